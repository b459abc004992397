// Tables for turning numbers into digits and back. They are filled when the first Field is made, and so before any use,
// since a program that reads only binary files should not wait for them.
import { LEAST_POWER, MOST_POWER, powerTable } from './power-table.js';

function powersOfTwo(): Float64Array {
  const twos = new Float64Array(2098).fill(Number.MIN_VALUE);
  for (let i = 1; i < twos.length; i++) twos[i] = 2 * twos[i - 1];
  return twos;
}

/** 2^n at index n + 1074. It is filled at once, since real128 needs it without a Field. */
export const TWOS = powersOfTwo();

/** Three numbers for each power of ten, which is (high + low) * 2^exponent to 106 bits, with high in [1, 2). */
export const POWER_TABLE = new Float64Array(3 * (MOST_POWER - LEAST_POWER + 1));

/** The double nearest 10^n at index n + 324. */
export const TENS = new Float64Array(634);

/** The least double that is not below 10^n, at index n + 324. */
export const DECADE_STARTS = new Float64Array(TENS.length);

/** The four characters of each number below 10000, first one lowest: 1234 gives 0x34333231. */
export const QUADS = new Int32Array(10000);

let isFilled = false;

function decadeStart(power: number, nearest: number): number {
  const at = 3 * (power - LEAST_POWER);
  const exponent = POWER_TABLE[at + 2];
  if (exponent < -1022) return Math.ceil(POWER_TABLE[at] * TWOS[exponent + 2 * 1074]) * Number.MIN_VALUE;
  return POWER_TABLE[at + 1] > 0 ? nearest + TWOS[exponent - 52 + 1074] : nearest;
}

export function fillTables(): void {
  if (isFilled) return;
  isFilled = true;
  POWER_TABLE.set(powerTable());
  for (let i = 0; i < TENS.length; i++) {
    TENS[i] = Number(`1e${i - 324}`);
    DECADE_STARTS[i] = decadeStart(i - 324, TENS[i]);
  }
  for (let n = 0; n < QUADS.length; n++)
    QUADS[n] = 0x30303030 | (n / 1000) | (((n / 100) % 10) << 8) | (((n / 10) % 10) << 16) | ((n % 10) << 24);
}
