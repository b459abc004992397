// Decimal to binary: sets OPERAND to the value nearest PARTS times a power of ten, or returns false when it takes big
// integers to tell.

import { LEAST_POWER } from './power-table.js';
import { productError } from './product-error.js';
import { OPERAND, PARTS } from './registers.js';
import { POWER_TABLE, TENS, TWOS } from './tables.js';

const operand = OPERAND;
const parts = PARTS;
const table = POWER_TABLE;
const tens = TENS;
const twos = TWOS;

export function composeReal32(power: number): boolean {
  if (power < -80 || power > 60) return false;
  const estimate = (parts[0] + parts[1]) * tens[324 + power];
  // The truth lies between these bounds; if both round alike, so does it.
  const below = Math.fround(estimate * (1 - 2 ** -50));
  operand[0] = below;
  return below === Math.fround(estimate * (1 + 2 ** -50)) || composeExactReal32(power);
}

/** Ties are common in whole numbers, which a double holds exactly. */
function composeExactReal32(power: number): boolean {
  if (parts[1] !== 0 || Math.abs(power) > 22) return false;
  const whole = parts[0];
  const ten = tens[324 + Math.abs(power)];
  const exact = power < 0 ? whole / ten : whole * ten;
  operand[0] = Math.fround(exact);
  if (power >= 0) return productError(whole, ten, exact) === 0;
  return exact * ten === whole && productError(exact, ten, whole) === 0;
}

export function composeReal64(power: number): boolean {
  if (parts[1] !== 0 || power < -22 || power > 22) return composeWideReal64(power);
  // Both operands are exact, so the one rounding is the right one.
  operand[0] = power < 0 ? parts[0] / tens[324 - power] : parts[0] * tens[324 + power];
  return true;
}

function composeWideReal64(power: number): boolean {
  if (power < LEAST_POWER || power > 308) return false;
  const head = parts[0];
  const at = 3 * (power - LEAST_POWER);
  const product = head * table[at];
  const correction = productError(head, table[at], product) + (head * table[at + 1] + parts[1] * table[at]);
  // Digits past the 29th are unknown, which is worth up to 2^-96.
  const doubt = product * 2 ** -93;
  const below = product + (correction - doubt);
  const exponent = table[at + 2] | 0;
  // Two steps, because 2^exponent alone may not be a double.
  operand[0] = below * twos[1074 + (exponent >> 1)] * twos[1074 + exponent - (exponent >> 1)];
  if (below !== product + (correction + doubt)) return false;
  // A subnormal was rounded twice, which matters only if the first rounding made a tie.
  return operand[0] > 2 ** -1022 || head === 0 || (below * twos[2 * 1074 + exponent]) % 1 !== 0.5;
}
