import { format, parseNamelist } from 'fortran-io/browser';

const [fmt, values, output] = ['format', 'values', 'output'].map((id) => document.getElementById(id));

function update() {
  try {
    const items = values.value.trim() ? [parseNamelist('').setText('a.values', values.value).get('a.values')] : [];
    output.textContent = format(fmt.value, ...items.flat());
    output.className = '';
  } catch (error) {
    output.textContent = error.message;
    output.className = 'error';
  }
}

fmt.addEventListener('input', update);
values.addEventListener('input', update);
update();
