// Runs long enough to reach the bulk kernels, with the odd field that they must hand back.
import { bitsOf, COMPLEXES, INTEGERS, plainReal, REALS, realValue } from '../values.js';
import { chooseModes } from './modes.js';
import { integerNumeral, realNumeral } from './numerals.js';
import { read, readNextLine, textFile } from './statements.js';

function numerals(random, type, count, decimal) {
  const digits = random.int(1, bitsOf(type) === 32 ? 9 : 17);
  const letter = random.pick('EEDe');
  const scientific = () => {
    const [mantissa, power] = realValue(random, type).toExponential(digits).split('e');
    return power ? `${mantissa}${letter}${power[0]}${power.slice(1).padStart(2, '0')}` : mantissa;
  };
  const regular = random.chance(0.7) ? scientific : () => plainReal(random, type).toFixed(digits);
  const oddness = random.pick([0, 0, 0.01, 1]);
  const texts = Array.from({ length: count }, () => {
    if (INTEGERS.includes(type)) return integerNumeral(random, type);
    if (random.chance(oddness)) return realNumeral(random, type, decimal);
    return decimal === 'comma' ? regular().replace('.', ',') : regular();
  });
  if (random.chance(0.04)) texts[random.int(0, count - 1)] = random.pick(['***', '1x']);
  if (random.chance(0.04)) texts.length = random.int(1, count);
  return texts;
}

function inLines(texts, perLine, separator) {
  const length = Math.ceil(texts.length / perLine);
  return Array.from({ length }, (_, i) => texts.slice(i * perLine, (i + 1) * perLine).join(separator));
}

function listLayout(random, texts, { decimal }) {
  const comma = decimal === 'comma' ? ';' : ',';
  const separator = random.pick([' ', '   ', '\t', comma, `${comma} `]);
  const repeats = random.pick([0, 0, 0.02]);
  const spelt = texts.map((text) => (random.chance(repeats) ? `${random.int(1, 9)}*${random.maybe(0.7, text)}` : text));
  return { fmt: '*', lines: inLines(spelt, random.pick([1, 3, 5, 8, 10_000]), separator) };
}

function fixedLayout(random, texts, type, prefix) {
  const w = Math.max(...texts.map((text) => text.length)) + random.int(0, 3);
  const edit = INTEGERS.includes(type) ? `I${w}` : `${random.pick(['F', 'E', 'ES', 'D', 'G'])}${w}.${random.int(1, 6)}`;
  const n = random.pick([1, 3, 5, 8, 10_000]);
  const blanks = random.pick([0, 0, 0.02]);
  const fields = texts.map((text) => (random.chance(blanks) ? '' : text).padStart(w));
  const [layout, lines] = random.weighted(
    [4, () => [`${n}${edit}`, inLines(fields, n, '')]],
    [1, () => [`${n}${edit}`, inLines(fields, n, '').map((line) => line.trimEnd())]],
    [1, () => [`${n}(${edit},1X)`, inLines(fields, n, '|')]],
    [1, () => [`3X,${n}${edit}`, inLines(fields, n, '').map((line) => `row${line}`)]],
    [1, () => [`*(${edit})`, [fields.join('')]]],
  );
  return { fmt: `(${prefix}${random.maybe(0.1, '1P,', '-2P,')}${layout})`, lines };
}

export function arrayIn(random) {
  const listDirected = random.chance(0.4);
  const type = random.pick([...INTEGERS, ...REALS, ...REALS, ...REALS, ...(listDirected ? [] : COMPLEXES)]);
  const { open, control, prefix, active } = chooseModes(
    random,
    { round: 0.1, decimal: 0.1, blank: 0.1 },
    { listDirected },
  );
  const items = random.list(1, 2, () => ({ type, count: random.int(100, random.pick([400, 3000])) }));
  const total = items.reduce((sum, { count }) => sum + count, 0) * (COMPLEXES.includes(type) ? 2 : 1);
  const texts = numerals(random, type, total, active.decimal);
  const { fmt, lines } = listDirected ? listLayout(random, texts, active) : fixedLayout(random, texts, type, prefix);
  return { open, before: textFile(random, [...lines, 'next']), steps: [read(fmt, items, control), readNextLine()] };
}
