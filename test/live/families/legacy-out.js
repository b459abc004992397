import { outputItem, plainReal, stringValue } from '../values.js';
import { write } from './statements.js';

/** Hollerith text, `$`, a bare X, blanks inside descriptors, and the commas that old programs leave out. */
export function legacyOut(random) {
  const items = [];
  const data = (type, ...texts) => {
    items.push(outputItem(random, type, undefined, plainReal));
    return random.pick(texts);
  };
  const hollerith = (text) => `${text.length}${random.pick('Hh')}${text}`;
  const piece = () =>
    random.weighted(
      [3, () => hollerith(stringValue(random) + random.maybe(0.2, '(', ')'))],
      [2, () => random.pick(['X', '1X', '3X', "'ab'", '"c"', '/', '//', ':'])],
      [2, () => data('int16', 'I6', 'i7', 'I 1 0', '(I6)')],
      [2, () => data('real64', 'F9.2', '1PE12.4', '0PF9.2', '1P1D12.3', 'F 9 . 2', '2pg13.4')],
      [1, () => data('character', 'A4', 'a12')],
    );
  // With no comma, two numbers or two strings would run together, as would a letter and what follows it.
  const runsOn = (left, right) =>
    (/\d$/.test(left) && /^\d/.test(right)) || (/['"]$/.test(left) && left.at(-1) === right[0]);
  const body = random
    .list(1, 6, piece)
    .reduce((left, right) => left + (runsOn(left, right) || random.chance(0.5) ? ',' : '') + right);
  const fmt = `${random.maybe(0.1, '  ')}(${body}${random.maybe(0.25, ',$', '$')})${random.maybe(0.1, ' ignored')}`;
  return { open: {}, steps: [write(fmt, items), ...random.list(0, 1, () => write("('next')", []))] };
}
