// Random formats that fit their items. Each is made as { write, read }: input has no literals, and skips them instead.
import { typeOf } from '../statements/statement.js';

const both = (text) => ({ write: text, read: text });
const literal = (text) => ({ write: `"${text}"`, read: `${text.length}X` });
const wrap = (before, { write, read }, after) => ({ write: before + write + after, read: before + read + after });
const join = (parts) => ({
  write: parts.map(({ write }) => write).join(','),
  read: parts.map(({ read }) => read).join(','),
});

const MODES = ['SP', 'SS', '1P', '0P', 'BN', 'BZ', 'DC', 'DP', 'RU', 'RD', 'RZ', 'RN', 'RC'];
const LITERALS = [',', ' |', ' x =', '; ', ' value: '];

/** Wide enough for any value under any mode, so that the field can be read back. */
function realDescriptor(random, size) {
  const d = random.integer(1, size === 4 ? 8 : 16);
  const letters = random.pick(['F', 'F', 'F', 'ES', 'ES', 'E', 'E', 'G', 'D', 'EN']);
  if (letters === 'F') return { letters, width: Math.min(d, 10) + 7, rest: `.${Math.min(d, 10)}` };
  const exponent = letters !== 'D' && random.chance(0.15) ? 'E3' : '';
  return { letters, width: d + (letters === 'EN' ? 11 : 9), rest: `.${d}${exponent}` };
}

function integerDescriptor(random, size, digits) {
  const letters = random.chance(0.9) ? 'I' : random.pick(['Z', 'O', 'B']);
  const width = { I: digits + 1, Z: 2 * size, O: 3 * size, B: 8 * size }[letters];
  return { letters, width, rest: random.chance(0.15) ? `.${random.integer(1, digits)}` : '' };
}

/** The descriptors for one element, and their `width` if it is fixed. Only output may leave it to the value. */
function field(random, column, op) {
  const { size, parts } = typeOf(column);
  if (column.type === 'logical') {
    const width = random.integer(1, 5);
    return { ...both(`L${width}`), width };
  }
  if (column.type === 'character') {
    const width = random.chance(0.5) ? size : random.integer(1, size + 4);
    return { ...both(width === size ? 'A' : `A${width}`), width };
  }
  const { letters, rest, ...least } = column.digits
    ? integerDescriptor(random, size, column.digits)
    : realDescriptor(random, size);
  const repeat = parts === 2 ? '2' : '';
  if (op === 'write' && /^[IFG]$/.test(letters) && random.chance(0.25)) {
    return both(repeat + (letters === 'G' ? 'G0' : `${letters}0${rest}`));
  }
  const width = least.width + random.integer(0, 3);
  return { ...both(`${repeat}${letters}${width}${rest}`), width: parts * width };
}

/**
 * The fields from the start of a record, with at most one move, literal, slash or mode between two of them. No tab
 * follows another move, where gfortran is known to go wrong.
 */
function line(random, fields) {
  const parts = [];
  // NaN once a field's width depends on its value.
  let column = 1;
  const add = (part, width = Number.NaN) => {
    parts.push(part);
    column += width;
  };
  const odds = random.pick([0, 0.3, 0.7]);
  for (let i = 0; i < fields.length; i++) {
    const [next, after] = [fields[i], fields[i + 1]];
    const gap = random.integer(1, 4);
    const choice = random.chance(odds) && random.pick(['X', 'X', 'literal', 'literal', 'T', 'TL', 'slash', 'mode']);
    if (choice === 'TL' && next.width && after?.width) {
      // Two fields change places, and whatever follows starts beyond both.
      parts.push(both(`TR${after.width}`), next, both(`TL${next.width + after.width}`));
      add(after, next.width + after.width);
      i += 2;
      if (i === fields.length) break;
      parts.push(both(`TR${next.width}`));
    } else if (choice === 'X') add(both(`${gap}X`), gap);
    else if (choice === 'T' && column) add(both(`T${column + gap}`), gap);
    else if (choice === 'mode') add(both(random.pick(MODES)), 0);
    else if (choice === 'literal') {
      const text = random.pick(LITERALS);
      add(literal(text), text.length);
    } else if (choice === 'slash' && i > 0) {
      parts.push(both('/'));
      column = 1;
    }
    add(fields[i], fields[i].width);
  }
  return join(parts);
}

/** One descriptor for a whole array: repeated, in a group, unlimited, or spelt out along a line. */
function run(random, element) {
  const perLine = random.integer(1, 10);
  const style = random.pick(['repeat', 'repeat', 'group', 'unlimited', 'line']);
  if (style === 'line') return line(random, Array(Math.min(perLine, 4)).fill(element));
  if (style === 'unlimited') return wrap('*(', join([element, both(':'), literal(random.pick([',', ' ']))]), ')');
  if (style === 'repeat' && !/^\d/.test(element.write)) return wrap(String(perLine), element, '');
  return wrap(`${perLine}(`, join([random.pick([both('1X'), literal(random.pick(LITERALS))]), element]), ')');
}

/** For scalars, for rows, or for an array that scalars may precede on a line of their own. */
export function randomFormat(random, items, op) {
  const fields = items.flatMap(({ columns }) => columns.map((column) => field(random, column, op)));
  const mode = random.chance(0.15) ? [both(random.pick(MODES))] : [];
  if (items.at(-1).shape !== 'array') return wrap('(', join([...mode, line(random, fields)]), ')');
  const values = run(random, fields.pop());
  if (fields.length === 0) return wrap('(', join([...mode, values]), ')');
  // The group is where the format reverts to.
  const group = values.write.endsWith(')') ? values : wrap('(', values, ')');
  return wrap('(', join([...mode, line(random, fields), both('/'), group]), ')');
}
