import { kernels } from '../kernels/backend.js';
import { listOfLength, OBJECT_WEIGHT } from '../settings/limits.js';
import type { Column } from '../types/items.js';
import { Category, type Complex, type Kind, type NumericArray, type Values } from '../types/kinds.js';
import { sliceOf } from '../types/strided.js';

/** From this many bytes on, an array is worth a hint to the system, and too dear to copy just to trim it. */
const LARGE_ARRAY = 1 << 22;
const TOO_LARGE_TO_TRIM = 1 << 25;

export function allocate(kind: Kind, count: number): Values {
  const values = kind.allocate(count);
  if (!Array.isArray(values) && values.byteLength >= LARGE_ARRAY) kernels.expectFill(values);
  return values;
}

/** What each value of these columns counts as towards `limits.elements`. */
export function weightOf(kinds: readonly Kind[]): number {
  return kinds.some(({ category }) => category === Category.Derived || category === Category.Bytes) ? OBJECT_WEIGHT : 1;
}

/** Columns that are being read, a row at a time. It holds the progress, so that reading can resume. */
export class Destination {
  /** Values done, and values wanted. */
  index = 0;
  end: number;
  /** Bytes already in place of the element at `index`. */
  partial = 0;
  /** Whether the data may end early, and a line's missing fields are skipped and not read as zero. */
  lenient = false;
  /** Whether the values must be all of the file, with none of them null. */
  isWholeFile = false;
  /** How many values the caller looks for, where it does not insist on them. */
  expected = Number.POSITIVE_INFINITY;
  isTable = false;
  /** Whether complex values are being read as twice as many reals. */
  isSplit = false;

  constructor(
    public columns: readonly Column[],
    rows: number,
  ) {
    this.end = rows * columns.length;
  }

  get rows(): number {
    return Math.floor(this.index / this.columns.length);
  }

  /** Puts the next value in its place. A null value leaves the element alone. */
  store(value: unknown): void {
    const { kind, values } = this.columns[this.index % this.columns.length];
    const row = this.rows;
    this.index++;
    if (value === undefined) {
      // A plain array that grows with holes in it becomes a hash table.
      if (Array.isArray(values) && row === values.length) values.push(undefined);
      return;
    }
    if (kind.parts === 1) values[row] = value;
    else {
      values[2 * row] = (value as Complex).re;
      values[2 * row + 1] = (value as Complex).im;
    }
  }

  grow(rows: number): void {
    this.columns = this.columns.map(({ kind, values }) => {
      if (Array.isArray(values)) return { kind, values };
      const larger = allocate(kind, rows) as NumericArray;
      larger.set(values as never);
      return { kind, values: larger };
    });
    this.end = rows * this.columns.length;
  }

  /** The columns, cut to the rows that were read. */
  trimmed(): Values[] {
    return this.columns.map(({ kind, values }) => {
      const length = this.rows * kind.parts;
      if (Array.isArray(values)) return listOfLength(length, (i) => values[i]);
      if (length === values.length) return values;
      return length * values.BYTES_PER_ELEMENT < TOO_LARGE_TO_TRIM
        ? values.slice(0, length)
        : sliceOf(values, 0, length);
    });
  }
}
