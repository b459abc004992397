import { checkHeld } from '../../settings/limits.js';
import type { BufferedFile } from '../../storage/buffers/buffered-file.js';
import type { WriteBuffer } from '../../storage/buffers/write-buffer.js';
import { Char } from '../../text/ascii.js';
import { type RecordCounter, type RecordWriter, recordOverflow } from '../framing.js';

/** Formatted records on their way out: lines, or under direct access `recl` bytes padded with blanks. */
export class TextWriter implements RecordWriter {
  readonly buffer: WriteBuffer;
  inRecord = false;
  /** Where the next character goes, from 0. */
  column = 0;
  /** The record's length so far. Moving beyond it writes nothing by itself (13.8.1.1). */
  furthest = 0;
  /** Where this statement began in the record. */
  leftTabLimit = 0;
  private tabs = false;
  private holds = false;
  /** What lay to the right of the column, where the statement may write over it. */
  private savedTail: Uint8Array | undefined = undefined;
  private savedPosition = 0;
  private savedLength = 0;
  private savedInRecord = false;
  private savedPassed = 0;
  private savedWritten = 0;

  constructor(
    private readonly file: BufferedFile,
    private readonly counter: RecordCounter,
    readonly recl: number | undefined,
    private readonly direct: boolean,
  ) {
    this.buffer = file.output;
  }

  /** Starts a statement. If it `tabs`, its record stays in memory, since it may be written over. */
  begin(tabs: boolean): void {
    this.inRecord = true;
    this.tabs = tabs;
    this.leftTabLimit = this.column;
    if (tabs) this.hold();
  }

  /** Goes on with a record of which `length` bytes are already in the file. */
  resume(length: number): void {
    this.inRecord = true;
    this.column = this.furthest = length;
  }

  /** Whether what is written next simply goes at the end of the buffer, with no limit to check. */
  get appends(): boolean {
    return this.column >= this.furthest && this.recl === undefined;
  }

  /** Writes the blanks that moving right has left due. */
  catchUp(): void {
    if (this.column <= this.furthest) return;
    this.checkLength(this.column);
    this.buffer.appendRepeated(Char.Blank, this.column - this.furthest);
    this.furthest = this.column;
  }

  /** Accounts for bytes that the caller has put in the buffer up to `end`, with `lines` line ends among them. */
  appended(end: number, lines: number): void {
    const { buffer } = this;
    if (lines === 0) {
      this.checkLength(this.column + end - buffer.length);
      this.column += end - buffer.length;
    } else {
      this.column = end - buffer.bytes.lastIndexOf(Char.LineFeed, end - 1) - 1;
      this.leftTabLimit = 0;
      this.counter.passed += lines;
      this.counter.written += lines;
    }
    this.furthest = this.column;
    buffer.length = end;
  }

  /** Writes at the column, over anything that is there. Returns the index in the buffer for the caller to fill. */
  claim(length: number): number {
    const { buffer } = this;
    const end = this.column + length;
    this.checkLength(end);
    this.catchUp();
    if (end > this.furthest) {
      buffer.reserve(end - this.furthest);
      buffer.length += end - this.furthest;
      this.furthest = end;
    }
    this.column = end;
    return buffer.length - (this.furthest - end) - length;
  }

  write(source: Uint8Array, length = source.length): void {
    const at = this.claim(length);
    const { bytes } = this.buffer;
    if (length > 32) bytes.set(source.subarray(0, length), at);
    else for (let i = 0; i < length; i++) bytes[at + i] = source[i];
  }

  /** Writes text of one byte a character: its characters up to `length`, then blanks. */
  writeAscii(text: string, length = text.length): void {
    const at = this.claim(length);
    const { bytes } = this.buffer;
    const kept = Math.min(length, text.length);
    for (let i = 0; i < kept; i++) bytes[at + i] = text.charCodeAt(i);
    for (let i = kept; i < length; i++) bytes[at + i] = Char.Blank;
  }

  nextRecord(): void {
    this.finish();
    this.begin(this.tabs);
  }

  finish(): void {
    const { buffer } = this;
    this.letGo();
    if (this.direct) buffer.appendRepeated(Char.Blank, (this.recl as number) - this.furthest);
    else {
      buffer.reserve(1);
      buffer.bytes[buffer.length++] = Char.LineFeed;
    }
    this.counter.passed++;
    this.counter.written++;
    this.abandon();
  }

  /** Ends a statement but not its record. */
  pause(): void {
    this.catchUp();
    // After a tab to the left, the next statement writes over what follows.
    if (this.column < this.furthest) this.hold();
    else this.letGo();
  }

  abandon(): void {
    this.letGo();
    this.inRecord = false;
    this.column = this.furthest = this.leftTabLimit = 0;
  }

  save(): void {
    this.savedPosition = this.buffer.position;
    this.savedLength = this.furthest;
    const { bytes, length } = this.buffer;
    this.savedTail =
      this.column < this.furthest ? bytes.slice(length - (this.furthest - this.column), length) : undefined;
    this.savedInRecord = this.inRecord;
    this.savedPassed = this.counter.passed;
    this.savedWritten = this.counter.written;
  }

  restore(): void {
    this.resume(this.savedLength);
    this.inRecord = this.savedInRecord;
    this.counter.passed = this.savedPassed;
    this.counter.written = this.savedWritten;
    const tail = this.savedTail;
    this.file.undoWrites(this.savedPosition - (tail?.length ?? 0));
    if (!tail) return;
    this.furthest = this.column -= tail.length;
    this.hold();
    this.write(tail);
    this.column -= tail.length;
  }

  private hold(): void {
    this.buffer.holdFrom = this.buffer.position - (this.furthest - this.column);
    this.holds = true;
  }

  private letGo(): void {
    if (this.holds) this.buffer.holdFrom = Number.POSITIVE_INFINITY;
    this.holds = false;
  }

  private checkLength(length: number): void {
    if (this.recl !== undefined && length > this.recl) throw recordOverflow(length, this.recl, -2);
    if (this.holds) checkHeld(length - this.leftTabLimit, 'a line that T or TL keeps in memory');
  }
}
