import { FortranIOError } from '../errors/errors.js';
import type { BufferedFile } from '../storage/buffers/buffered-file.js';
import { BinaryReader } from './binary-reader.js';
import { BinaryWriter, STRADDLES } from './binary-writer.js';
import { type Framing, noSuchRecord, RecordCounter, recordOverflow } from './framing.js';

/** A record up to this long is fetched whole, in one read. */
const FETCHED_WHOLE = 1 << 16;

class FixedWriter extends BinaryWriter {
  constructor(
    file: BufferedFile,
    counter: RecordCounter,
    private readonly recl: number,
  ) {
    super(file, counter);
  }

  begin(): void {
    if (!this.inRecord) this.left = this.recl;
    this.inRecord = true;
  }

  finish(): void {
    this.buffer.appendRepeated(0, this.left);
    this.countRecord();
  }

  override checkRoom(length: number): void {
    if (length > this.left) this.extend(length);
  }

  protected extend(needed: number): never {
    throw recordOverflow(this.recl - this.left + needed, this.recl, 5015);
  }
}

class FixedReader extends BinaryReader {
  constructor(
    file: BufferedFile,
    counter: RecordCounter,
    private readonly recl: number,
  ) {
    super(file, counter);
  }

  begin(): void {
    if (this.inRecord) return;
    const { buffer, recl } = this;
    if (!buffer.fill(Math.min(recl, FETCHED_WHOLE)) && buffer.index === buffer.end) throw noSuchRecord(this.file, recl);
    this.left = recl;
    this.inRecord = true;
  }

  finish(): void {
    if (this.left > 0) this.buffer.skip(this.left);
    this.inRecord = false;
    this.counter.passed++;
  }

  override takeRecord(length: number): number {
    const { buffer, recl } = this;
    if (this.inRecord || length > recl || recl > FETCHED_WHOLE || !buffer.fill(recl)) return STRADDLES;
    buffer.index += recl;
    this.counter.passed++;
    return buffer.index - recl;
  }

  consumed(): number {
    return this.recl - this.left;
  }

  remaining(): number {
    return this.left;
  }

  protected extend(): boolean {
    return false;
  }

  protected cutShort(): FortranIOError {
    const reason = `the file ends ${this.consumed()} bytes into a record of ${this.recl}; it was cut short, or recl differs`;
    return new FortranIOError('TRUNCATED_RECORD', reason);
  }
}

/** Direct-access unformatted records: `recl` bytes each, padded with zeros. */
export class FixedFraming implements Framing<BinaryReader, BinaryWriter> {
  readonly counter = new RecordCounter();
  readonly reader: BinaryReader;
  readonly writer: BinaryWriter;

  constructor(
    readonly file: BufferedFile,
    recl: number,
  ) {
    this.reader = new FixedReader(file, this.counter, recl);
    this.writer = new FixedWriter(file, this.counter, recl);
  }
}
