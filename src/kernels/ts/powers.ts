import { LEAST_POWER, POWER_TABLE } from './power-table.js';

/** 2^n at index n + 1074. */
export const TWOS = new Float64Array(2098);
TWOS[0] = Number.MIN_VALUE;
for (let i = 1; i < TWOS.length; i++) TWOS[i] = 2 * TWOS[i - 1];

/** The double nearest 10^n at index n + 324. */
export const TENS = Float64Array.from({ length: 634 }, (_, i) => Number(`1e${i - 324}`));

/** The least double that is not below 10^n, at index n + 324. */
export const DECADE_STARTS = TENS.map((nearest, i) => {
  const at = 3 * (i - 324 - LEAST_POWER);
  const exponent = POWER_TABLE[at + 2];
  if (exponent < -1022) return Math.ceil(POWER_TABLE[at] * TWOS[exponent + 2 * 1074]) * Number.MIN_VALUE;
  return POWER_TABLE[at + 1] > 0 ? nearest + TWOS[exponent - 52 + 1074] : nearest;
});

/** The rounding error of `product`, which is `a * b`, by Dekker's splitting. */
export function productError(a: number, b: number, product: number): number {
  const splitA = 134217729 * a;
  const splitB = 134217729 * b;
  const highA = splitA - (splitA - a);
  const highB = splitB - (splitB - b);
  const lowA = a - highA;
  const lowB = b - highB;
  return highA * highB - product + highA * lowB + lowA * highB + lowA * lowB;
}
