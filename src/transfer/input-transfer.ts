import type { ReadBuffer } from '../storage/read-buffer.js';
import { Category, type Kind, type NumericArray } from '../types/kinds.js';
import { Filling } from './filling.js';
import { Transfer } from './transfer.js';

/**
 * Records on their way to the input list of one statement. Subclasses edit the values. When the buffer suspends, the
 * interrupted call is made again, so each step takes effect only once it has all its bytes.
 */
export abstract class InputTransfer extends Transfer {
  constructor(readonly buffer: ReadBuffer) {
    super();
  }

  /** One value that is not of a derived type; undefined for a null value. */
  protected abstract scalar(kind: Kind): unknown;

  /** Moves to the next value of a lenient filling. False if the data has ended. */
  protected abstract hasMore(filling: Filling): boolean;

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

  /** Throws if it is already plain that `length` more bytes of values are not there, before room is made for them. */
  checkLength(_length: number): void {}

  /** Fills a short array at once, where that is quicker than a Filling. */
  fillShort(_kind: Kind, _values: NumericArray): boolean {
    return false;
  }

  /** Whether a lenient filling that is full has more to come. */
  continues(filling: Filling): boolean {
    if (filling.isTable) this.startRow();
    return this.hasMore(filling);
  }

  value(kind: Kind): unknown {
    return kind.category === Category.Derived ? this.whole(() => this.structure(kind)) : this.scalar(kind);
  }

  /** Reads on until the filling is full or, if it is lenient, the data ends. */
  fill(filling: Filling): void {
    const { columns, isTable, lenient } = filling;
    const bulky = this.isBulky(columns, filling.end - filling.index);
    while (filling.index < filling.end) {
      const column = filling.index % columns.length;
      this.valuesDone = filling.index;
      if (column === 0 && isTable) this.startRow();
      if (column === 0 && lenient && !this.hasMore(filling)) return;
      filling.store(this.value(columns[column].kind));
      if (bulky && this.pace.isDue(filling.end - filling.index)) this.bulk(filling);
    }
  }

  /** Called before each row of a table that the general path starts. */
  protected startRow(): void {}

  /** Hands values to a kernel, just after the general path did the one before. */
  protected bulk(_filling: Filling): void {}

  /** Reads a value of several parts, which could not be resumed halfway. */
  protected whole<T>(read: () => T): T {
    if (!this.buffer.suspends) return read();
    this.buffer.prime();
    return this.buffer.blocking(read);
  }

  private structure({ components }: Kind): object {
    const entries = components.map(({ name, kind, count }) => {
      if (count === undefined) return [name, this.value(kind)];
      const filling = new Filling([{ kind, values: kind.allocate(count) }], count);
      while (filling.index < count) filling.store(this.value(kind));
      return [name, filling.columns[0].values];
    });
    return Object.fromEntries(entries);
  }
}
