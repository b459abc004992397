import type { NumericArray } from '../types/kinds.js';

/** The least and the greatest of the finite values seen, and how many were not finite. */
export class Range {
  least = Number.POSITIVE_INFINITY;
  most = Number.NEGATIVE_INFINITY;
  nonFinite = 0;

  get isEmpty(): boolean {
    return this.least > this.most;
  }

  add(values: NumericArray): void {
    for (let i = 0; i < values.length; i++) {
      const value = Number(values[i]);
      if (!Number.isFinite(value)) this.nonFinite++;
      else {
        if (value < this.least) this.least = value;
        if (value > this.most) this.most = value;
      }
    }
  }
}

export function brief(value: number): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e10) return String(value);
  const rounded = Number(value.toPrecision(6));
  return Math.abs(rounded) >= 1e7 || Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}
