// Numbers as they may be spelt in an input file.
import { bitsOf, integerValue } from '../values.js';

/** The exact decimal expansion of a point halfway between two reals, or one just off it: the hardest to round. */
function halfway(random, type) {
  const precision = bitsOf(type) === 32 ? 24 : 53;
  const odd = (1n << BigInt(precision)) | BigInt.asUintN(precision, random.uint64()) | 1n;
  const places = random.int(0, precision + 10);
  const digits = String(odd * 5n ** BigInt(places) * 1000n + BigInt(random.int(-1, 1))).padStart(places + 4, '0');
  return `${digits.slice(0, -places - 3)}.${digits.slice(-places - 3)}`;
}

function exponent(random, type) {
  const limit = bitsOf(type) === 32 ? 46 : 325;
  const size = random.weighted(
    [8, () => random.int(0, 12)],
    [2, () => random.int(0, limit)],
    [1, () => limit - random.int(0, 20)],
  );
  const lead = random.pick(['E', 'E+', 'E-', 'E-', 'e', 'e-', 'D+', 'D-', 'd', '+', '-', 'Q+']);
  return lead + String(size).padStart(random.int(1, 3), '0');
}

export function realNumeral(random, type, decimal = 'point') {
  const body = random.weighted(
    [14, () => `${random.digits(1, 5)}.${random.digits(0, 9)}${random.maybe(0.5, exponent(random, type))}`],
    [3, () => `.${random.digits(1, 9)}${random.maybe(0.5, exponent(random, type))}`],
    [5, () => `${random.digits(1, 9)}${random.maybe(0.3, exponent(random, type))}`],
    [3, () => `${random.digits(1, 2)}.${random.digits(14, 30)}${random.maybe(0.5, exponent(random, type))}`],
    [2, () => halfway(random, type)],
    [1, () => random.pick(['0', '0.0', 'Inf', 'INFINITY', 'inf', 'NaN', 'nan', 'NaN(1f)'])],
  );
  return random.maybe(0.45, '-', '-', '+') + (decimal === 'comma' ? body.replace('.', ',') : body);
}

export function integerNumeral(random, type) {
  const value = integerValue(random, type);
  return value < 0 ? String(value) : `${random.maybe(0.15, '+')}${random.maybe(0.1, '0', '00')}${value}`;
}

export function logicalText(random) {
  return random.pick(['T', 'F', 't', 'f', '.TRUE.', '.false.', '.T', 'True', 'Fred']);
}

/** The text with one of the characters put somewhere in it. */
export function withStray(random, text, characters) {
  const at = random.int(0, text.length);
  return text.slice(0, at) + random.pick(characters) + text.slice(at);
}
