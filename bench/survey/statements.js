// The survey's statements. Each depends only on the seed and its own number, so any one can be made again alone.
import { createHash } from 'node:crypto';
import { array, rowsOf, scalar, typeOf } from '../statements/statement.js';
import { randomFormat } from './formats.js';

const LONGEST_RUN = 1_000_000;
/** A statement is repeated until gfortran would take about this long, which dwarfs opening and closing the file. */
const PASS_NS = 15e6;

const INTEGER_DIGITS = { int8: 2, int16: 4, int32: 9, int64: 18 };
const TYPES = [
  ...['int8', 'int16', 'int32', 'int32', 'int32', 'int64'],
  ...['real32', 'real32', 'real32', 'real64', 'real64', 'real64', 'complex32', 'complex64'],
  ...['logical', 'character', 'character'],
];

function randomSource(seed, number) {
  let drawn = 0;
  const fraction = () => createHash('sha256').update(`${seed} ${number} ${drawn++}`).digest().readUInt32LE() / 2 ** 32;
  const integer = (least, most) => least + Math.floor(fraction() * (most - least + 1));
  return {
    fraction,
    integer,
    chance: (odds) => fraction() < odds,
    pick: (choices) => choices[integer(0, choices.length - 1)],
  };
}

function randomColumn(random) {
  const type = random.pick(TYPES);
  if (type === 'character') return { type, width: random.integer(2, 20), distinct: random.pick([5, 100_000]) };
  return type in INTEGER_DIGITS ? { type, digits: random.integer(1, INTEGER_DIGITS[type]) } : { type };
}

/** The number of values in a run is as likely to be of one order of magnitude as of another. */
function randomItems(random, scale) {
  const columns = (least, most) => Array.from({ length: random.integer(least, most) }, () => randomColumn(random));
  const length = Math.round(Math.max(1, LONGEST_RUN * scale) ** random.fraction());
  const shape = random.pick(['scalars', 'array', 'rows', 'mixed']);
  if (shape === 'scalars') return columns(1, 7).map(scalar);
  if (shape !== 'rows')
    return [...(shape === 'mixed' ? columns(1, 3) : []).map(scalar), array(randomColumn(random), length)];
  const row = columns(2, 6);
  return [rowsOf(row, Math.ceil(length / row.length))];
}

function unformatted(random) {
  return {
    open: { ...(random.chance(0.25) && { access: 'stream' }), ...(random.chance(0.2) && { convert: 'big_endian' }) },
  };
}

/** Half of the input has commas, unless there are complex values, which a format would write with no parentheses. */
function listDirected(random, statement, op) {
  const columns = statement.items.flatMap((item) => item.columns);
  if (op === 'write' || columns.some(({ type }) => type.startsWith('complex')) || random.chance(0.5))
    return { fmt: '*' };
  const perLine = statement.items.at(-1).shape === 'array' ? random.integer(1, 10) : columns.length;
  return { fmt: '*', writtenBy: { ...statement, fmt: `(${perLine}(G0,:,","))` } };
}

function formatted(random, statement, op) {
  const { write, read } = randomFormat(random, statement.items, op);
  return op === 'write' ? { fmt: write } : { fmt: read, writtenBy: { ...statement, fmt: write } };
}

/** An estimate, and not a measurement, so that a seed gives the same files on any machine. */
function estimatedNs(items, values, form) {
  if (form !== unformatted) return 300 + 200 * values;
  const { shape, columns } = items.at(-1);
  // A block of numbers takes less than this, but the file must stay small.
  const isBlock = shape === 'array' && typeOf(columns[0]).TypedArray;
  return 100 + (isBlock ? 5 : 30) * values;
}

/** A workload, as harness/measure.js takes one. */
export function randomWorkload(seed, number, scale) {
  const random = randomSource(seed, number);
  const op = random.pick(['read', 'write']);
  const form = random.pick([formatted, formatted, formatted, listDirected, unformatted]);
  const items = randomItems(random, scale);
  const values = items.reduce((sum, { columns, length }) => sum + columns.length * length, 0);
  const repeats = Math.ceil((PASS_NS * scale) / estimatedNs(items, values, form));
  const statement = { items, repeats, ...form(random, { items, repeats }, op) };
  return {
    number,
    id: `#${number}`,
    per: 'value',
    name: String(number),
    layout: 'statement',
    op,
    statement,
    count: values * repeats,
  };
}
