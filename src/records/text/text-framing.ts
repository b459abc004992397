// Formatted records: lines, or under direct access a fixed number of characters.
// The reader and the writer keep the column, and need not hold a whole line in memory.
import type { BufferedFile } from '../../storage/buffers/buffered-file.js';
import { Char } from '../../text/ascii.js';
import { type Framing, RecordCounter, type WalkedFraming } from '../framing.js';
import { TextReader } from './text-reader.js';
import { TextWriter } from './text-writer.js';

const BACKWARD_STEP = 1 << 10;

/** Formatted records. Lines are written with LF, and end on input at LF, CRLF or CR. */
export class TextFraming implements Framing<TextReader, TextWriter>, WalkedFraming {
  readonly counter = new RecordCounter();
  readonly reader: TextReader;
  readonly writer: TextWriter;

  constructor(
    readonly file: BufferedFile,
    recl: number | undefined,
    direct: boolean,
  ) {
    this.reader = new TextReader(file, this.counter, direct ? recl : undefined);
    this.writer = new TextWriter(file, this.counter, recl, direct);
  }

  recordBefore(offset: number): number {
    this.file.startReading();
    let end = offset;
    if (end > 0 && this.byteAt(end - 1) === Char.LineFeed) end--;
    if (end > 0 && this.byteAt(end - 1) === Char.Return) end--;
    const { input } = this.file;
    while (end > 0) {
      const start = Math.max(0, end - BACKWARD_STEP);
      this.file.seek(start);
      input.fill(end - start);
      const block = input.bytes.subarray(input.index, Math.min(input.end, input.index + end - start));
      const last = Math.max(block.lastIndexOf(Char.LineFeed), block.lastIndexOf(Char.Return));
      if (last >= 0) return start + last + 1;
      end = start;
    }
    return 0;
  }

  skipRecords(limit: number): number {
    let count = 0;
    for (; count < limit && this.reader.tryBegin(); count++) this.reader.finish();
    return count;
  }

  /** Whether the position follows a last line that has no line end. */
  followsUnterminatedLine(): boolean {
    const { position } = this.file;
    if (position === 0 || !this.file.file.seekable || position !== this.file.size()) return false;
    const last = this.byteAt(position - 1);
    this.file.seek(position);
    return last !== Char.LineFeed && last !== Char.Return;
  }

  private byteAt(offset: number): number {
    const { input } = this.file;
    this.file.seek(offset);
    return input.fill(1) ? input.bytes[input.index] : -1;
  }
}
