import { Rows, Tagged } from '../../types/items.js';
import { kindOfArray, type NumericArray } from '../../types/kinds.js';
import { isStrided } from '../../types/strided.js';

/** The caller's typed arrays in a statement that pauses. In a pause, their memory may be detached or resized. */
export class LentArrays {
  private readonly lengths = new Map<NumericArray, number>();

  constructor(items: readonly unknown[]) {
    this.collect(items, new Set());
  }

  get isEmpty(): boolean {
    return this.lengths.size === 0;
  }

  /** To be called after each pause. */
  check(): void {
    for (const [array, length] of this.lengths) {
      if (array.length === length) continue;
      throw new TypeError(
        `an array of ${length} elements was detached or resized during the transfer; leave it alone until that ends`,
      );
    }
  }

  private collect(item: unknown, seen: Set<unknown>): void {
    if (typeof item !== 'object' || item === null) return;
    if (kindOfArray(item)) this.lengths.set(item as NumericArray, (item as NumericArray).length);
    else if (item instanceof Tagged) this.collect(item.value, seen);
    else if (item instanceof Rows) {
      for (const column of item.columns) if ('values' in column) this.collect(column.values, seen);
    } else if (isStrided(item)) this.collect(item.data, seen);
    else if (Array.isArray(item) && !seen.has(item)) {
      seen.add(item);
      for (const inner of item) this.collect(inner, seen);
    }
  }
}
