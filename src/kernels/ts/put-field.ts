// One numeric field, rounded to nearest. The caller has room for MAX_WIDTH bytes.

import { Char } from '../../text/ascii.js';
import { Family, type Field } from '../field.js';
import { DIGITS, OPERAND } from './registers.js';
import { decade, roundToNearest, signBit } from './scale.js';
import { QUADS, TENS } from './tables.js';

const operand = OPERAND;
const digits = DIGITS;
const tens = TENS;

/** What the field routines return for a value that is left to the general path. */
export const DECLINED = -1;

const SMALL_TENS = Int32Array.from({ length: 10 }, (_, i) => 10 ** i);

const quads = QUADS;

/** Writes the last `count` digits of `value`, ending before `end`. */
function putDigits(out: DataView, end: number, value: number, count: number): void {
  let at = end;
  let rest = value;
  let left = count;
  for (; left >= 4; left -= 4) {
    const higher = (rest / 10000) | 0;
    at -= 4;
    out.setInt32(at, quads[rest - higher * 10000], true);
    rest = higher;
  }
  // The last character is the top byte: 42 is 0x32343030, which gives '2' and then, shifted, '4'.
  for (let quad = quads[rest]; left > 0; left--, quad <<= 8) out.setUint8(--at, quad >>> 24);
}

function putWhole(out: DataView, end: number, count: number): void {
  if (count > 9) putDigits(out, end - 9, digits[0], count - 9);
  putDigits(out, end, digits[1], Math.min(count, 9));
}

function lengthOf(value: number): number {
  // 1233 / 2^12 is about log10(2): 999 and 1000 have 10 bits, 10 * 1233 >> 12 is 3, and only 1000 gets one more.
  const estimate = ((32 - Math.clz32(value)) * 1233) >> 12;
  return estimate + +(value >= SMALL_TENS[estimate]);
}

/** The number of digits in DIGITS; none for zero. */
function wholeLength(): number {
  return digits[0] === 0 ? lengthOf(digits[1]) : 9 + lengthOf(digits[0]);
}

function fill(out: DataView, start: number, end: number, byte: number): number {
  for (let at = start; at < end; at++) out.setUint8(at, byte);
  return end;
}

/** Writes the blanks and the sign before a body of `length` bytes. Returns where the body ends, or DECLINED. */
function putLead(out: DataView, at: number, width: number, length: number, negative: number, plus: number): number {
  const signed = negative | plus;
  const room = width === 0 ? signed : width - length;
  if (room < signed) return DECLINED;
  if (room > 0) {
    // The whole field, since a loop whose length depends on the value is often mispredicted.
    let blank = at;
    for (; blank + 4 <= at + width; blank += 4) out.setInt32(blank, 0x20202020);
    fill(out, blank, at + room - 1, Char.Blank);
    // A blank is 32, '+' is 32 + 11, and '-' is 32 + 11 + 2.
    out.setUint8(at + room - 1, Char.Blank + 11 * signed + 2 * negative);
  }
  return at + room + length;
}

/** Writes DIGITS with `before` digits, a point and `after` digits, and leaves `extra` bytes for what follows. */
function putDecimal(out: DataView, at: number, field: Field, before: number, after: number, extra: number): number {
  const negative = signBit();
  const { width, plus } = field;
  let length = before + 1 + after + extra;
  const zero = before === 0 && (after === 0 || length + (negative | plus) < field.zeroWithin);
  if (zero) length++;
  const end = putLead(out, at, width, length, negative, plus);
  if (end === DECLINED) return DECLINED;
  const point = end - extra - after - 1;
  putWhole(out, end - extra, before + after);
  for (let i = point - before; i < point; i++) out.setUint8(i, out.getUint8(i + 1));
  if (zero) out.setUint8(point - 1, Char.Zero);
  out.setUint8(point, field.point);
  return end;
}

const UNDECIDED = 1000;

/** Rounds to `count` significant digits, and returns the power of ten of the first, or UNDECIDED. */
function roundSignificant(count: number): number {
  if (operand[0] === 0) {
    digits[0] = digits[1] = 0;
    return 0;
  }
  const power = decade();
  if (!roundToNearest(count - 1 - power)) return UNDECIDED;
  if (count < 9 ? digits[1] !== SMALL_TENS[count] : digits[0] !== SMALL_TENS[count - 9]) return power;
  digits[0] = count > 9 ? SMALL_TENS[count - 10] : 0;
  digits[1] = count > 9 ? 0 : SMALL_TENS[count - 1];
  return power + 1;
}

function putAsterisks(out: DataView, at: number, field: Field): number {
  return field.width === 0 ? DECLINED : fill(out, at, at + field.width, Char.Asterisk);
}

function putExponential(out: DataView, at: number, field: Field, power: number): number {
  if (power === UNDECIDED) return DECLINED;
  const exponent = operand[0] === 0 ? 0 : power + 1 - field.scale;
  if (exponent === 0 && field.width === 0) return putDecimal(out, at, field, field.scale, field.digits, 0);
  const size = Math.abs(exponent);
  const needed = lengthOf(size | 1);
  let count = field.exponentDigits;
  let lettered = 1;
  if (count === 0) count = needed;
  else if (count < 0) {
    lettered = +(needed < 3);
    count = 3 - lettered;
  } else if (needed > count) return putAsterisks(out, at, field);
  const end = putDecimal(out, at, field, field.scale, field.digits, lettered + 1 + count);
  if (end === DECLINED) return putAsterisks(out, at, field);
  if (lettered) out.setUint8(end - count - 2, field.letter);
  // '-' is '+' + 2, and -5 >>> 31 is 1.
  out.setUint8(end - count - 1, Char.Plus + 2 * (exponent >>> 31));
  putDigits(out, end, size, count);
  return end;
}

function putFixed(out: DataView, at: number, field: Field): number {
  if (!roundToNearest(field.digits + field.scale)) return DECLINED;
  const before = Math.max(0, wholeLength() - field.digits);
  if (before + field.digits > 18) return DECLINED;
  const end = putDecimal(out, at, field, before, field.digits, 0);
  return end === DECLINED ? putAsterisks(out, at, field) : end;
}

/** Whether OPERAND is so near a value at which G changes its form that only the general path can say which it takes. */
function isBorderline({ significant, single }: Field, power: number): boolean {
  if (power < -2 || power > significant || operand[0] === 0) return false;
  // Past 1e10, gfortran's real32 bounds drift from the powers of ten.
  if (single && power >= 10) return true;
  const magnitude = Math.abs(operand[0]);
  const start = tens[324 + power];
  const bound = start * (1 - 0.5 * tens[324 - significant]);
  const margin = single ? 2 ** -21 : 2 ** -50;
  return magnitude < start ? magnitude < bound * (1 + margin) : magnitude > 10 * bound * (1 - margin);
}

function putGeneral(out: DataView, at: number, field: Field): number {
  const { significant, trailing } = field;
  const power = roundSignificant(significant);
  if (power === UNDECIDED || isBorderline(field, power)) return DECLINED;
  if (power < -1 || power >= significant) {
    const count = field.digits + field.scale;
    return putExponential(out, at, field, count === significant ? power : roundSignificant(count));
  }
  const before = operand[0] === 0 ? 0 : power + 1;
  const end = putDecimal(out, at, field, before, significant - 1 - power, trailing);
  return end === DECLINED ? putAsterisks(out, at, field) : fill(out, end - trailing, end, Char.Blank);
}

/** Writes OPERAND, which is finite, and returns the index after it. */
export function putReal(out: DataView, at: number, field: Field): number {
  if (field.family === Family.Fixed) return putFixed(out, at, field);
  if (field.family === Family.General) return putGeneral(out, at, field);
  return putExponential(out, at, field, roundSignificant(field.digits + field.scale));
}

function putMagnitude(out: DataView, at: number, field: Field, negative: number): number {
  const count = Math.max(wholeLength(), field.digits);
  const end = putLead(out, at, field.width, count, negative, field.plus);
  if (end === DECLINED) return putAsterisks(out, at, field);
  putWhole(out, end, count);
  return end;
}

/** Writes OPERAND, which is a safe integer, and returns the index after it. */
export function putInteger(out: DataView, at: number, field: Field): number {
  const size = Math.abs(operand[0]);
  const lower = size < 1e9 ? size : size - Math.floor(size / 1e9) * 1e9;
  digits[0] = (size - lower) / 1e9;
  digits[1] = lower;
  return putMagnitude(out, at, field, +(operand[0] < 0));
}

export function putBigInteger(out: DataView, at: number, field: Field, value: bigint): number {
  const size = value < 0n ? -value : value;
  if (size >= 1_000_000_000_000_000_000n) return DECLINED;
  digits[0] = Number(size / 1_000_000_000n);
  digits[1] = Number(size % 1_000_000_000n);
  return putMagnitude(out, at, field, +(value < 0n));
}
