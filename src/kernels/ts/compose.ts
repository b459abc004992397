// Decimal to binary: sets OPERAND to the value nearest DIGITS, or returns false when it takes big integers to tell.
import { LEAST_POWER, POWER_TABLE } from './power-table.js';
import { productError, TENS, TWOS } from './powers.js';
import { DIGITS, OPERAND } from './registers.js';

const operand = OPERAND;
const digits = DIGITS;
const table = POWER_TABLE;
const tens = TENS;
const twos = TWOS;

/**
 * Here DIGITS is its first nine digits, then `lowerCount` more. `fraction` is the digits after those, in units of
 * 10^-9 of the last.
 */
export function composeReal32(lowerCount: number, fraction: number, power: number): boolean {
  if (power < -80 || power > 60) return false;
  const whole = digits[0] * tens[324 + lowerCount] + digits[1];
  const estimate = (whole + fraction * 1e-9) * tens[324 + power];
  // The truth lies between these bounds; if both round alike, so does it.
  const below = Math.fround(estimate * (1 - 2 ** -50));
  operand[0] = below;
  if (below === Math.fround(estimate * (1 + 2 ** -50))) return true;
  // Ties are common in whole numbers, where the estimate is exact.
  if (fraction !== 0 || whole >= 2 ** 53 || Math.abs(power) > 22) return false;
  const exact = power < 0 ? whole / tens[324 - power] : estimate;
  operand[0] = Math.fround(exact);
  if (power >= 0) return productError(whole, tens[324 + power], exact) === 0;
  return exact * tens[324 - power] === whole && productError(exact, tens[324 - power], whole) === 0;
}

export function composeReal64(lowerCount: number, fraction: number, power: number): boolean {
  const upper = digits[0] * tens[324 + lowerCount];
  const head = upper + digits[1];
  if (head < 2 ** 53 && lowerCount < 9 && power >= -22 && power <= 22) {
    operand[0] = power < 0 ? head / tens[324 - power] : head * tens[324 + power];
    return true;
  }
  if (power < LEAST_POWER || power > 308) return false;
  const tail = digits[1] - (head - upper) + fraction * 1e-9;
  const at = 3 * (power - LEAST_POWER);
  const product = head * table[at];
  const correction = productError(head, table[at], product) + (head * table[at + 1] + tail * table[at]);
  // Digits past the 27th are unknown, which is worth up to 2^-86.
  const doubt = product * 2 ** -84;
  const below = product + (correction - doubt);
  const exponent = table[at + 2] | 0;
  // Two steps, because 2^exponent alone may not be a double.
  operand[0] = below * twos[1074 + (exponent >> 1)] * twos[1074 + exponent - (exponent >> 1)];
  if (below !== product + (correction + doubt)) return false;
  // A subnormal was rounded twice, which matters only if the first rounding made a tie.
  return operand[0] > 2 ** -1022 || head === 0 || (below * twos[2 * 1074 + exponent]) % 1 !== 0.5;
}
