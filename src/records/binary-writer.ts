import type { BufferedFile } from '../storage/buffers/buffered-file.js';
import type { WriteBuffer } from '../storage/buffers/write-buffer.js';
import type { RecordCounter, RecordWriter } from './framing.js';

export const STRADDLES = -1;

/** Unformatted data on its way out. Subclasses frame it. */
export abstract class BinaryWriter implements RecordWriter {
  readonly buffer: WriteBuffer;
  inRecord = false;
  /** Bytes that may be written before `extend` has to be asked. */
  left = 0;
  protected savedPosition = 0;
  private savedLeft = 0;
  private savedInRecord = false;
  private savedPassed = 0;
  private savedWritten = 0;

  constructor(
    private readonly file: BufferedFile,
    protected readonly counter: RecordCounter,
  ) {
    this.buffer = file.output;
  }

  /** Starts a record unless within one. Knowing its `length` lets it stream to a file that cannot be patched. */
  abstract begin(length?: number): void;

  abstract finish(): void;

  /** Raises `left`, or throws if the record cannot take `needed` more bytes. */
  protected abstract extend(needed: number): void;

  /** The index in the buffer of `length` new bytes for the caller to fill, or STRADDLES. */
  claim(length: number): number {
    if (length > this.left) return STRADDLES;
    const { buffer } = this;
    buffer.reserve(length);
    this.left -= length;
    const at = buffer.length;
    buffer.length = at + length;
    return at;
  }

  /** Like `claim` for a whole record between 4-byte markers; STRADDLES if it is not so simple. It cannot fail. */
  claimRecord(_length: number): number {
    return STRADDLES;
  }

  write(source: Uint8Array): void {
    let rest = source;
    while (rest.length > this.left) {
      const fits = this.left;
      if (fits > 0) this.buffer.append(rest.subarray(0, fits));
      this.left = 0;
      rest = rest.subarray(fits);
      this.extend(rest.length);
    }
    this.buffer.append(rest);
    this.left -= rest.length;
  }

  /** Throws now if `length` more bytes will not fit, so that a large item is not written in part. */
  checkRoom(_length: number): void {}

  abandon(): void {
    this.inRecord = false;
  }

  save(): void {
    this.savedPosition = this.buffer.position;
    this.savedLeft = this.left;
    this.savedInRecord = this.inRecord;
    this.savedPassed = this.counter.passed;
    this.savedWritten = this.counter.written;
  }

  restore(): void {
    this.left = this.savedLeft;
    this.inRecord = this.savedInRecord;
    this.counter.passed = this.savedPassed;
    this.counter.written = this.savedWritten;
    this.file.undoWrites(this.savedPosition);
  }

  protected countRecord(): void {
    this.inRecord = false;
    this.counter.passed++;
    this.counter.written++;
  }
}
