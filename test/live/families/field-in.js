// One fixed-width field, then whatever follows it in the record and in the file.
import { bitsOf, INTEGERS, inputItem, REALS, stringValue } from '../values.js';
import { chooseModes } from './modes.js';
import { integerNumeral, logicalText, realNumeral, withStray } from './numerals.js';
import { read, readNextLine, textFile } from './statements.js';

/** Puts `text` in a field that is full, cut short by the record's end, or ended by a separator. */
function fieldCase(random, { open, control, prefix, active }, descriptor, item, text) {
  const field = ' '.repeat(random.int(0, 4)) + text + random.maybe(0.25, ' ', '  ');
  const exact = Math.max(field.length, 1);
  const [w, line] = random.weighted(
    [14, () => [exact, `${field.padEnd(exact)}789`]],
    [2, () => [exact, field]],
    [2, () => [exact + random.int(1, 5), field]],
    [1, () => [exact + random.int(1, 5), `${field}${active.decimal === 'comma' ? ';' : ','}789`]],
  );
  const rest = random.chance(0.4) ? [{ type: 'character', length: 2 }] : [];
  const steps = [read(`(${prefix}${descriptor(w)},A)`, [item, ...rest], control), readNextLine()];
  return { open, before: textFile(random, random.chance(0.9) ? [line, 'next'] : [line]), steps };
}

function damaged(random, text, badFields) {
  return random.weighted(
    [30, () => text],
    [4, () => withStray(random, text, ' ')],
    [1, () => ''],
    [1, () => withStray(random, text, 'x*.-+E/\t')],
    [1, () => random.pick(badFields)],
  );
}

export function realIn(random) {
  const modes = chooseModes(random, { blank: 0.3, round: 0.25, decimal: 0.1, pad: 0.1 });
  const type = random.pick(REALS);
  const scale = random.maybe(0.2, `${random.int(-5, 5)}P,`);
  const letters = random.pick(['F', 'F', 'E', 'D', 'ES', 'EN', 'G']);
  const descriptor = (w) => `${scale}${letters}${w}.${random.int(letters === 'G' ? 1 : 0, 8)}`;
  const numeral = realNumeral(random, type, modes.active.decimal);
  const text = damaged(random, numeral, [
    '****',
    '+',
    '-',
    '.',
    'E5',
    '1E',
    '1E+',
    '1.2.3',
    '--1',
    'Infinit',
    '1E99999',
  ]);
  return fieldCase(random, modes, descriptor, { type }, text);
}

export function integerIn(random) {
  const modes = chooseModes(random, { blank: 0.3, pad: 0.1 });
  const type = random.pick(INTEGERS);
  const letter = random.pick('IIIIGBOZ');
  const radix = { B: 2, O: 8, Z: 16 }[letter];
  const limit = 1n << BigInt(bitsOf(type) - 1);
  const numeral = radix
    ? BigInt.asUintN(random.int(1, bitsOf(type)), random.uint64()).toString(radix)
    : integerNumeral(random, type);
  const tooLarge = [limit, -limit - 1n, 2n * limit].map((value) => value.toString(radix ?? 10));
  const text = damaged(random, random.chance(0.6) ? numeral.toUpperCase() : numeral, [
    '***',
    '+',
    '-',
    '1.0',
    ...tooLarge,
  ]);
  const descriptor = (w) => `${letter}${w}${letter === 'G' ? '.1' : random.maybe(0.1, '.1')}`;
  return fieldCase(random, modes, descriptor, { type }, text);
}

export function textIn(random) {
  const modes = chooseModes(random, { pad: 0.2 });
  if (random.chance(0.4)) {
    const text = damaged(random, logicalText(random), ['.', '1', '..T', 'yes']);
    return fieldCase(random, modes, (w) => random.pick([`L${w}`, `G${w}.1`]), { type: 'logical' }, text);
  }
  const descriptor = (w) => random.pick(['A', `A${w}`, `A${w}`, `G${w}.1`]);
  return fieldCase(random, modes, descriptor, inputItem(random, 'character'), stringValue(random, 0, 10));
}
