import { FortranIOError } from '../errors/errors.js';
import { limitExceeded, OBJECT_WEIGHT, raise } from '../settings/limits.js';
import { settings } from '../settings/settings.js';
import type { ReadBuffer } from '../storage/buffers/read-buffer.js';
import { Category, type Kind, type NumericArray } from '../types/kinds.js';
import { Destination, weightOf } from './destination.js';
import { Transfer } from './transfer.js';

/** Values that may come of blank padding, or of reading columns again, where nothing else says when to stop. */
const MOST_UNBACKED = 1 << 20;

function gapIn({ category }: Kind): FortranIOError {
  const advice = `to make it NaN, read it ${category === Category.Integer ? 'as real64 ' : ''}with empty: 'nan'`;
  return new FortranIOError('BAD_VALUE', `a value is missing here, and an array cannot have gaps; ${advice}`);
}

/**
 * Records on their way to the input list of one statement. Subclasses edit the values. When the buffer suspends, the
 * interrupted call is made again, so each step takes effect only once it has all its bytes.
 */
export abstract class InputTransfer extends Transfer {
  /** What has been read of a compound value, which is given again when the value is resumed. */
  private readonly parts: unknown[] = [];
  private partsTaken = 0;
  /** The value of the field in which the record ended, if padding gave it one. */
  protected padded: unknown = undefined;

  constructor(readonly buffer: ReadBuffer) {
    super();
  }

  /** Forgets what a failed statement left half read. */
  reset(): void {
    this.parts.length = 0;
    this.padded = undefined;
  }

  /** One value that is not compound; undefined for a null value. */
  protected abstract scalar(kind: Kind): unknown;

  /** Moves to the next value of a lenient destination. False if the data has ended. */
  protected abstract hasMore(destination: Destination): boolean;

  /** Ends the statement, and passes the rest of its record if it `advances`. */
  abstract finish(advances: boolean): void;

  /** Bytes that an array with no shape may yet take, if that can be known. */
  abstract bytesLeft(): number | undefined;

  /** What the statement does before its first target. */
  enter(): void {}

  /** How many rows to make room for at first, when reading all that remains. */
  firstGuess(_rowSize: number): number {
    return 1 << 10;
  }

  /** The error to come, if it is plain that `length` more bytes of values are not there before room is made for them. */
  shortfall(_length: number): FortranIOError | undefined {
    return undefined;
  }

  /** Blank padding, null values, repeat counts and values of no length can fill any number of rows from nothing. */
  checkRows(rows: number, kinds: readonly Kind[]): void {
    const { elements } = settings.limits;
    const count = rows * kinds.length;
    const left = count * OBJECT_WEIGHT > elements ? this.bytesLeft() : undefined;
    if (left === undefined || (count - left) * weightOf(kinds) <= elements) return;
    throw limitExceeded(`${count} values are asked for, and only ${left} bytes remain; ${raise('elements')}`);
  }

  /** Rises by at least one for each value that the data really holds. */
  progress(): number {
    return this.buffer.position;
  }

  /** Stops a read with no count that has given `count` values since `progress` was `start`, if it might never end. */
  checkProgress(count: number, start: number): void {
    const most = Math.min(MOST_UNBACKED, settings.limits.elements);
    if (count - (this.progress() - start) <= most) return;
    const source = most < MOST_UNBACKED ? ' (limits.elements)' : '';
    throw limitExceeded(
      `the read has given over ${most}${source} more values than it has taken bytes; check the format's repeat counts and tabs, or say how many values to read`,
    );
  }

  /** Fills a short array at once, where that is quicker than a Destination. */
  fillShort(_kind: Kind, _values: NumericArray): boolean {
    return false;
  }

  /** Whether a lenient destination that is full has more to come. */
  continues(destination: Destination): boolean {
    if (destination.isTable) this.startRow();
    return this.hasMore(destination);
  }

  value(kind: Kind): unknown {
    if (!this.isCompound(kind)) return this.scalar(kind);
    this.partsTaken = 0;
    const value = this.compound(kind, true);
    this.parts.length = 0;
    return value;
  }

  /** What there is of the value in which the file or the record ended. A compound one may lack its last parts. */
  unfinishedValue(kind: Kind): { value: unknown; isWhole: boolean } {
    const { parts, padded } = this;
    if (!this.isCompound(kind)) return { value: padded, isWhole: padded !== undefined };
    if (padded !== undefined) parts.push(padded);
    if (parts.length === 0) return { value: undefined, isWhole: false };
    this.partsTaken = 0;
    const value = this.compound(kind, false);
    return { value, isWhole: this.partsTaken === parts.length };
  }

  /** Reads on until the destination is full or, if it is lenient, the data ends. */
  fill(destination: Destination): void {
    const { columns, isTable, lenient } = destination;
    const bulky = this.isBulky(columns, destination.end - destination.index);
    while (destination.index < destination.end) {
      const column = destination.index % columns.length;
      this.valuesDone = destination.index;
      const startsRow = column === 0 && this.parts.length === 0;
      if (startsRow && isTable) this.startRow();
      if (startsRow && lenient && !this.hasMore(destination)) return;
      const value = this.value(columns[column].kind);
      if (value === undefined && destination.isWholeFile) throw gapIn(columns[column].kind);
      destination.store(value);
      if (bulky && this.backoff.isDue(destination.end - destination.index)) this.bulk(destination);
    }
  }

  /** Called before each row of a table that the general path starts. */
  protected startRow(): void {}

  /** Hands values to a kernel, just after the general path did the one before. */
  protected bulk(_destination: Destination): void {}

  private isCompound({ category }: Kind): boolean {
    return category === Category.Derived || (category === Category.Complex && this.splitsComplex);
  }

  /** Unless it `reads`, it has only the parts that were read before. */
  private compound(kind: Kind, reads: boolean): object {
    if (kind.category === Category.Complex) return { re: this.part(kind.part, reads), im: this.part(kind.part, reads) };
    const entries = kind.components.map(({ name, kind: inner, count }) => {
      if (count === undefined) return [name, this.part(inner, reads)];
      const destination = new Destination([{ kind: inner, values: inner.allocate(count) }], count);
      while (destination.index < count) {
        const value = this.part(inner, reads);
        if (this.partsTaken > this.parts.length)
          return [name, destination.index > 0 ? destination.trimmed()[0] : undefined];
        destination.store(value);
      }
      return [name, destination.columns[0].values];
    });
    return Object.fromEntries(entries);
  }

  private part(kind: Kind, reads: boolean): unknown {
    if (this.isCompound(kind)) return this.compound(kind, reads);
    if (reads && this.partsTaken === this.parts.length) this.parts.push(this.scalar(kind));
    return this.parts[this.partsTaken++];
  }
}
