// Binary to decimal: the digits of OPERAND times a power of ten.

import { HOST_IS_LITTLE_ENDIAN } from '../../settings/byte-order.js';
import { LEAST_POWER, MOST_POWER } from './power-table.js';
import { productError } from './product-error.js';
import { DIGITS, OPERAND } from './registers.js';
import { DECADE_STARTS, POWER_TABLE, TENS, TWOS } from './tables.js';

// V8 folds a module's own constants into optimized code, but not its imports.
const operand = OPERAND;
const digits = DIGITS;
const table = POWER_TABLE;
const tens = TENS;
const twos = TWOS;
const decadeStarts = DECADE_STARTS;
const words = new Int32Array(OPERAND.buffer);
const UPPER = HOST_IS_LITTLE_ENDIAN ? 1 : 0;

/** What was cut off below the last digit: a half bit and a sticky bit, which decide every ROUND mode. */
export const enum Rest {
  Undecided = -1,
  None,
  BelowHalf,
  Half,
  AboveHalf,
}

/** floor(log2 |OPERAND|), for a finite value that is not zero. */
function binaryExponent(): number {
  // The upper word of 6.0 is 0x40180000, so this is 0x401, and 1025 - 1023 is 2.
  const biased = (words[UPPER] >> 20) & 0x7ff;
  if (biased !== 0) return biased - 1023;
  const upper = words[UPPER] & 0xfffff;
  // A subnormal goes by its highest bit: 5e-324 has only the lowest, and -1043 - 31 is -1074.
  return upper !== 0 ? -1011 - Math.clz32(upper) : -1043 - Math.clz32(words[1 - UPPER]);
}

/** floor(log10 |OPERAND|), for a finite value that is not zero. */
export function decade(): number {
  // 78913 / 2^18 is about log10(2). From 512 to 1023, 9 * 78913 >> 18 is 2; those from 1000 on get one more.
  const estimate = (binaryExponent() * 78913) >> 18;
  return estimate + +(Math.abs(operand[0]) >= decadeStarts[estimate + 325]);
}

export function signBit(): number {
  return words[UPPER] >>> 31;
}

/** Whether twice |OPERAND| times 10^power is whole. `mantissa` is in [1, 2). */
function isWholeOrHalf(mantissa: number, exponent: number, power: number): boolean {
  if (power < -22 || (power < 0 && (mantissa * 2 ** 52) % (tens[324 - power] * twos[1074 + power]) !== 0)) return false;
  const shift = exponent + power + 1;
  return shift >= 52 || (shift >= 0 && Number.isInteger(mantissa * twos[1074 + shift]));
}

/** Sets DIGITS to floor(|OPERAND| * 10^power), for a finite value that is not zero. Undecided past 18 digits. */
export function truncate(power: number): Rest {
  if (power < LEAST_POWER || power > MOST_POWER) return Rest.Undecided;
  const at = 3 * (power - LEAST_POWER);
  const exponent = binaryExponent();
  const shift = (exponent + table[at + 2]) | 0;
  if (shift > 59) return Rest.Undecided;
  if (shift < -3) {
    digits[0] = digits[1] = 0;
    return Rest.BelowHalf;
  }
  const mantissa = Math.abs(operand[0]) / twos[1074 + exponent];
  const product = mantissa * table[at];
  const head = product * twos[1074 + shift];
  const tail = (productError(mantissa, table[at], product) + mantissa * table[at + 1]) * twos[1074 + shift];
  let upper = Math.floor(head * 1e-9);
  const remainder = head - upper * 1e9;
  let lower = Math.floor(remainder);

  // Counted in halves, so that one test finds both a near-whole and a near-tie.
  const halves = 2 * (remainder - lower);
  const nearest = Math.floor(halves + 2 * tail + 0.5);
  const excess = halves - nearest + 2 * tail;
  const close = Math.abs(excess) < head * 2 ** -96;
  if (close && !isWholeOrHalf(mantissa, exponent, power)) return Rest.Undecided;
  const whole = (nearest - +(excess < 0 && !close)) | 0;
  lower += whole >> 1;
  if (lower < 0 || lower >= 1e9) {
    upper += Math.sign(lower);
    lower -= Math.sign(lower) * 1e9;
  }
  if (upper >= 1e9) return Rest.Undecided;
  digits[0] = upper;
  digits[1] = lower;
  // The half bit, then the sticky bit: 2.5 is exactly 5 halves, 0b10 or Half; 2.7 is more, 0b11 or AboveHalf.
  return ((whole & 1) << 1) | +!close;
}

function roundWide(power: number): boolean {
  const rest = truncate(power);
  if (rest === Rest.Undecided) return false;
  // Up if the half bit is set, with the sticky bit or an odd digit: 2.5 stays 2, while 2.7 and 3.5 go up.
  digits[1] += (rest >> 1) & (rest | digits[1]) & 1;
  if (digits[1] === 1e9) {
    digits[0]++;
    digits[1] = 0;
  }
  return true;
}

/** Sets DIGITS to |OPERAND| * 10^power, rounded to nearest with ties to even. False if it takes big integers. */
export function roundToNearest(power: number): boolean {
  if (power > 308 || power < -307) return roundWide(power);
  // Two roundings leave the product within 2^-52 of the truth, which settles all but near-ties.
  const product = Math.abs(operand[0]) * tens[324 + power];
  const nearest = Math.floor(product + 0.5);
  if (!(0.5 - Math.abs(product - nearest) > product * 2 ** -51)) return roundWide(power);
  const upper = nearest < 1e9 ? 0 : Math.floor(nearest / 1e9);
  digits[0] = upper;
  digits[1] = nearest - upper * 1e9;
  return true;
}
