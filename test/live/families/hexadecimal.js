// EX editing, which gfortran 12 lacks: these cases are played against flang.
import { bitsOf, REALS, realValue } from '../values.js';
import { chooseModes } from './modes.js';
import { read, write } from './statements.js';

/** Infinity is left out because flang spells it "Inf" at any width, and the package as gfortran does. */
function finiteItem(random) {
  const type = random.pick(REALS);
  const value = realValue(random, type);
  return { type, values: [Number.isFinite(value) ? value : 1] };
}

/** flang 19 rounds a subnormal at the wrong digit, and writes "Inf" for a value that rounds up past the largest. */
function roundableItem(random) {
  const item = finiteItem(random);
  const limit = 2 ** (item.type === 'real32' ? 126 : 1022);
  const size = Math.abs(item.values[0]);
  return size === 0 || (size >= 1 / limit && size <= limit) ? item : roundableItem(random);
}

export function hexadecimalOut(random) {
  const { open, control, prefix } = chooseModes(random, { round: 0.4, sign: 0.15, decimal: 0.1 });
  const d = random.chance(0.25) ? 0 : random.int(1, 16);
  const w = random.chance(0.3) ? 0 : (d || random.int(0, 16)) + random.int(7, 18);
  const edit = `${random.maybe(0.1, '2P,')}EX${w}.${d}${random.maybe(0.3, 'E0', 'E1', 'E2', 'E4')}`;
  const item = d === 0 ? finiteItem(random) : roundableItem(random);
  return { open, steps: [write(`(${prefix}${edit},'|')`, [item], control)] };
}

/** EX0.0 loses nothing, so what it writes must read back as the same value. */
export function hexadecimalExact(random) {
  return { open: {}, steps: [write('(EX0.0)', [finiteItem(random)])] };
}

export function hexadecimalIn(random) {
  const { open, control, prefix } = chooseModes(random, { round: 0.4 });
  const type = random.pick(REALS);
  const hex = (low, high) => random.text(low, high, '0123456789ABCDEF008');
  // Well inside the range: flang makes an error of overflow, where gfortran and the package give Infinity.
  const power = random.int(0, random.chance(0.7) ? 20 : bitsOf(type) === 32 ? 100 : 990);
  const significand = `${random.pick('123456789ABCDEF')}${hex(0, 2)}.${hex(0, 18)}`;
  const numeral = `${random.maybe(0.4, '-', '+')}0X${significand}P${random.pick('+-')}${power}`;
  const field = ' '.repeat(random.int(0, 3)) + (random.chance(0.3) ? numeral.toLowerCase() : numeral);
  const edit = `${random.pick(['EX', 'EX', 'F', 'E'])}${field.length}.${random.int(1, 6)}`;
  return { open, before: `${field}\n`, steps: [read(`(${prefix}${edit})`, [{ type }], control)] };
}
