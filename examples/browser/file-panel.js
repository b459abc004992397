import { open } from 'fortran-io/browser';
import { describeFile } from './describe-file.js';

const $ = (selector) => document.querySelector(selector);
let current;

/** A file's content is only ever text here, never markup. */
function row(tag, cells) {
  const line = document.createElement('tr');
  for (const cell of cells) line.appendChild(document.createElement(tag)).textContent = cell;
  return line;
}

async function show(file) {
  if (!file) return;
  current = file;
  let table;
  try {
    table = describeFile(new Uint8Array(await file.arrayBuffer()), $('#type').value);
  } catch (error) {
    table = { summary: 'not readable', heading: [], rows: [], problem: error.message };
  }
  // A later file may have been read sooner.
  if (file !== current) return;
  $('#summary').textContent = `${file.name}: ${table.summary}`;
  $('thead').replaceChildren(row('th', table.heading));
  $('tbody').replaceChildren(...table.rows.map((cells) => row('td', cells)));
  $('#problem').textContent = table.problem ?? '';
  $('#kind').hidden = !table.isUntyped;
  $('#result').hidden = false;
}

function sample() {
  const unit = open(new Uint8Array(0), { form: 'unformatted', convert: 'big_endian' });
  for (let step = 1; step <= 4; step++) unit.write(Float32Array.from({ length: 50 * step }, (_, i) => step / (i + 1)));
  unit.close();
  return new File([unit.contents()], 'sample.dat');
}

$('#choose').addEventListener('click', () => $('#file').click());
$('#sample').addEventListener('click', () => show(sample()));
$('#type').addEventListener('change', () => show(current));
$('#file').addEventListener('change', ({ target }) => {
  show(target.files[0]);
  // So that the same file can be chosen again.
  target.value = '';
});

// On the whole page, since a near miss would make the browser leave it for the file.
for (const name of ['dragover', 'dragleave', 'drop']) {
  document.addEventListener(name, (event) => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    $('#drop').classList.toggle('over', name === 'dragover');
    if (name === 'drop') show(event.dataTransfer.files[0]);
  });
}
