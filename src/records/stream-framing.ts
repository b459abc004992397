import { FortranIOError } from '../errors/errors.js';
import type { BufferedFile } from '../storage/buffers/buffered-file.js';
import { BinaryReader } from './binary-reader.js';
import { BinaryWriter } from './binary-writer.js';
import { type Framing, RecordCounter } from './framing.js';

/** A stream has no limit, so `left` is topped up by this much whenever it runs out. */
const COUNTED_AT_ONCE = 2 ** 30;

class StreamWriter extends BinaryWriter {
  begin(): void {
    this.left = COUNTED_AT_ONCE;
  }

  finish(): void {}

  protected extend(): void {
    this.left = COUNTED_AT_ONCE;
  }
}

class StreamReader extends BinaryReader {
  private statementAt = 0;

  begin(): void {
    if (this.inRecord) return;
    this.inRecord = true;
    this.statementAt = this.buffer.position;
    this.left = COUNTED_AT_ONCE;
  }

  finish(): void {
    this.inRecord = false;
  }

  consumed(): number {
    return this.buffer.position - this.statementAt;
  }

  remaining(): number | undefined {
    const { file } = this.file;
    return file.seekable ? Math.max(0, file.size() - this.buffer.position) : undefined;
  }

  override hasMore(): boolean {
    return this.buffer.fill(1) && super.hasMore();
  }

  override readSome(target: Uint8Array, start: number, length: number): number {
    return this.buffer.readInto(target, start, length);
  }

  override exhausted(missing: number, unread = 0): FortranIOError {
    const found = this.consumed() + unread;
    const reason = `end of file after ${found} bytes, where the items need ${found + missing}`;
    return new FortranIOError('END_OF_FILE', reason);
  }

  protected extend(): boolean {
    this.left = COUNTED_AT_ONCE;
    return true;
  }

  protected cutShort(): FortranIOError {
    return this.exhausted(1);
  }
}

/** Unformatted stream access: bytes with no records. */
export class StreamFraming implements Framing<BinaryReader, BinaryWriter> {
  readonly counter = new RecordCounter();
  readonly reader: BinaryReader;
  readonly writer: BinaryWriter;

  constructor(readonly file: BufferedFile) {
    this.counter.passed = Number.NaN;
    this.reader = new StreamReader(file, this.counter);
    this.writer = new StreamWriter(file, this.counter);
  }
}
