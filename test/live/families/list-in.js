import { ALL_TYPES, COMPLEXES, INTEGERS, inputItem, NUMBERS, REALS, stringValue } from '../values.js';
import { chooseModes } from './modes.js';
import { integerNumeral, logicalText, realNumeral } from './numerals.js';
import { read, readNextLine, textFile } from './statements.js';

function stringText(random) {
  if (random.chance(0.35)) return random.pick('abXY') + random.text(0, 11, "abc019.-_'*");
  const quote = random.pick(`'"`);
  const part = () => stringValue(random, 0, 7).replaceAll(quote, quote + quote);
  return `${quote}${part()}${random.maybe(0.1, '\n')}${part()}${quote}`;
}

function valueText(random, type, decimal) {
  if (random.chance(0.015)) return random.pick(['1.5', 'x', '1x', '-', '0*1', '(1', '99999999999999999999']);
  if (INTEGERS.includes(type)) return integerNumeral(random, type);
  if (REALS.includes(type)) return realNumeral(random, type, decimal);
  if (COMPLEXES.includes(type)) {
    const part = () => realNumeral(random, type, decimal);
    const gap = (...more) => random.maybe(0.2, ' ', ' ', ...more);
    return `(${gap()}${part()}${gap('\n')}${decimal === 'comma' ? ';' : ','}${gap('\n')}${part()}${gap()})`;
  }
  return type === 'logical' ? logicalText(random) : stringText(random);
}

export function listIn(random) {
  const { open, control, active } = chooseModes(random, { decimal: 0.2, round: 0.1 }, { listDirected: true });
  const comma = active.decimal === 'comma' ? ';' : ',';
  const separator = () =>
    random.pick([
      ' ',
      ' ',
      '   ',
      '\t',
      comma,
      comma,
      `${comma} `,
      ` ${comma} `,
      '\n',
      `${comma}\n`,
      ' \n\n ',
      `\n${comma}`,
    ]);

  const items = [];
  let text = random.maybe(0.3, ' ', '  ', '\t', '\n');
  for (let left = random.int(0, 6); left > 0; left--) {
    const type = random.pick(ALL_TYPES);
    const value = () => valueText(random, type, active.decimal);
    const n = random.int(1, 4);
    const [count, spelt] = random.weighted(
      [12, () => [1, value() + separator()]],
      [2, () => [n, Array.from({ length: n }, () => value() + separator()).join('')]],
      [3, () => [n, `${n}*${value()}${separator()}`]],
      [1, () => [n, `${n}*${separator()}`]],
      [1, () => [1, value() + random.pick(['/', ' / ', '/ 5\n'])]],
    );
    text += spelt;
    if (count > 1 && NUMBERS.includes(type) && random.chance(0.5)) items.push(inputItem(random, type, count));
    else items.push(...Array.from({ length: count }, () => inputItem(random, type)));
    // A separator after a separator is a null value.
    if (random.chance(0.1) && text.trimEnd().endsWith(comma)) {
      text += comma;
      items.push(inputItem(random, type));
    }
  }
  if (random.chance(0.05)) {
    text = comma + text;
    items.unshift(inputItem(random, random.pick(ALL_TYPES)));
  }
  if (random.chance(0.1)) items.pop();
  if (random.chance(0.1)) items.push(inputItem(random, 'int32'));

  const lines = [...text.split('\n'), ...(random.chance(0.85) ? ['8 9', 'next'] : [])];
  return { open, before: textFile(random, lines), steps: [read('*', items, control), readNextLine()] };
}
