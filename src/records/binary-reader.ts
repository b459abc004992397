import { FortranIOError } from '../errors/errors.js';
import type { BufferedFile } from '../storage/buffers/buffered-file.js';
import type { ReadBuffer } from '../storage/buffers/read-buffer.js';
import { STRADDLES } from './binary-writer.js';
import type { RecordCounter, RecordCursor } from './framing.js';

/** Unformatted data on its way in. Subclasses frame it. After a suspension, any call may be made again. */
export abstract class BinaryReader implements RecordCursor {
  readonly buffer: ReadBuffer;
  inRecord = false;
  /** Bytes that may be read before `extend` has to be asked. */
  protected left = 0;

  constructor(
    protected readonly file: BufferedFile,
    protected readonly counter: RecordCounter,
  ) {
    this.buffer = file.input;
  }

  /** Enters the next record unless within one. */
  abstract begin(): void;

  abstract finish(): void;

  /** Bytes of the record that have been read. */
  abstract consumed(): number;

  /** Bytes that are yet to be read, if that can be known. */
  abstract remaining(): number | undefined;

  /** Raises `left` if the record goes on. */
  protected abstract extend(): boolean;

  /** The error for a file that ends where the record should go on. */
  protected abstract cutShort(): FortranIOError;

  /** The index in the buffer of the next `length` bytes, which are then consumed; or STRADDLES. */
  take(length: number): number {
    const { buffer } = this;
    if (length > this.left || !buffer.fill(length)) return STRADDLES;
    this.left -= length;
    const at = buffer.index;
    buffer.index = at + length;
    return at;
  }

  /** Like `take` for the start of the next record, which is then passed; STRADDLES if it is not so simple. */
  takeRecord(_length: number): number {
    return STRADDLES;
  }

  hasMore(): boolean {
    while (this.left === 0) if (!this.extend()) return false;
    return true;
  }

  /** Reads some of `length` bytes, and returns how many: 0 only at the end of the record. */
  readSome(target: Uint8Array, start: number, length: number): number {
    if (!this.hasMore()) return 0;
    const count = this.buffer.readInto(target, start, Math.min(length, this.left));
    if (count === 0) throw this.cutShort();
    this.left -= count;
    return count;
  }

  /** The error for a record that ends, after `unread` more bytes, `missing` bytes too soon. */
  exhausted(missing: number, unread = 0): FortranIOError {
    const length = this.consumed() + unread;
    return new FortranIOError(
      'SHORT_RECORD',
      `the record holds ${length} bytes, but the items need at least ${length + missing}; check their kinds and counts`,
    );
  }

  abandonDamaged(): void {
    this.abandon();
  }

  abandon(): void {
    this.inRecord = false;
  }
}
