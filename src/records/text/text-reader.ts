import { checkHeld } from '../../settings/limits.js';
import type { BufferedFile } from '../../storage/buffers/buffered-file.js';
import type { ReadBuffer } from '../../storage/buffers/read-buffer.js';
import { Char } from '../../text/ascii.js';
import { endOfFile, noSuchRecord, type RecordCounter, type RecordCursor } from '../framing.js';

export const END_OF_RECORD = -1;

/** How far past what is asked for a line is scanned, so that a short line takes one scan and a huge one many. */
const LOOKAHEAD = 256;
/** A direct-access record is fetched in pieces of this size, since `recl` may be far more than the file has. */
const FETCHED_AT_ONCE = 1 << 16;

function isBlank(byte: number): boolean {
  return byte === Char.Blank || byte === Char.Tab;
}

/**
 * Formatted records on their way in: lines, or under direct access `recl` bytes each. A line need not fit in memory:
 * only the part from the last `release` on is kept. After a suspension, any call may be made again.
 */
export class TextReader implements RecordCursor {
  readonly buffer: ReadBuffer;
  inRecord = false;
  /** False where the bytes of a UTF-8 mark are three characters like any others. */
  skipsByteOrderMark = true;
  /** Where the next character comes from, from 0. It may lie beyond the record. */
  column = 0;
  /** The column of the buffer's first unread byte. */
  private released = 0;
  /** Columns known to be in the record, and whether those are all. */
  private known = 0;
  private complete = false;
  /** What `restIsBlank` has found: a column that is not blank, and one from which all are. */
  private filled = -1;
  private blankFrom = -1;
  /** The `runLength` that has not returned, and how far it has got. */
  private run: ((byte: number) => boolean) | undefined = undefined;
  private runDone = 0;

  constructor(
    private readonly file: BufferedFile,
    private readonly counter: RecordCounter,
    /** The length of every record; undefined for lines. */
    readonly recl: number | undefined,
  ) {
    this.buffer = file.input;
  }

  /** The column's index in the buffer, valid until the next call that looks further. */
  get index(): number {
    return this.buffer.index + (this.column - this.released);
  }

  /** The column's place in the file. */
  get offset(): number {
    return this.buffer.position + (Math.min(this.column, this.known) - this.released);
  }

  /** How far a field or a move has gone past what is known of the record. */
  get columnsBeyondEnd(): number {
    return Math.max(0, this.column - this.known);
  }

  /** Enters the next record unless within one. False if there is none. */
  tryBegin(): boolean {
    if (this.inRecord) return true;
    const { buffer, recl } = this;
    buffer.fill(recl === undefined ? 1 : Math.min(recl, FETCHED_AT_ONCE));
    if (recl === undefined && buffer.position === 0 && this.skipsByteOrderMark) this.skipByteOrderMark();
    if (buffer.index === buffer.end) return false;
    this.inRecord = true;
    this.complete = false;
    this.known = 0;
    return true;
  }

  begin(): void {
    if (!this.tryBegin()) throw this.recl === undefined ? endOfFile() : noSuchRecord(this.file, this.recl);
  }

  /** How many of the next `width` columns the record has. They are then in the buffer from `index` on. */
  available(width: number): number {
    const end = this.column + width;
    while (this.known < end && !this.complete) {
      this.scan(end);
      checkHeld(Math.min(end, this.known) - this.released, 'the part of the line that must be in memory');
    }
    return Math.max(0, Math.min(end, this.known) - this.column);
  }

  rest(): number {
    return this.available(Number.MAX_SAFE_INTEGER);
  }

  /** The byte `ahead` columns on, or END_OF_RECORD. */
  peek(ahead = 0): number {
    if (this.column + ahead >= this.known && this.available(ahead + 1) <= ahead) return END_OF_RECORD;
    return this.buffer.bytes[this.index + ahead];
  }

  /** How many bytes from the column on pass `test`. After a suspension it goes on from where it was. */
  runLength(test: (byte: number) => boolean): number {
    if (this.run !== test) this.runDone = 0;
    this.run = test;
    while (test(this.peek(this.runDone))) this.runDone++;
    this.run = undefined;
    return this.runDone;
  }

  /** It scans each blank once, however many fields ask. */
  restIsBlank(): boolean {
    this.begin();
    if (this.column <= this.filled) return false;
    if (this.blankFrom >= 0 && this.column >= this.blankFrom) return true;
    const blanks = this.runLength(isBlank);
    const isAll = this.peek(blanks) === END_OF_RECORD;
    if (isAll) this.blankFrom = this.column;
    else this.filled = this.column + blanks;
    return isAll;
  }

  /** Lets go of what lies before the column. */
  release(): void {
    const column = Math.min(this.column, this.known);
    this.buffer.index += column - this.released;
    this.released = column;
  }

  /** Accounts for a kernel having read up to `index`, past `lines` line ends of which the last ends at `lineStart`. */
  jump(index: number, lines: number, lineStart: number): void {
    if (lines === 0) this.column += index - this.index;
    else this.column = index - lineStart;
    if (lines > 0 || this.known < this.column) {
      this.known = this.column;
      this.complete = false;
    }
    this.filled = this.blankFrom = -1;
    this.counter.passed += lines;
    this.released = this.column;
    this.buffer.index = index;
  }

  /** Goes on with a line of which `column` bytes lie before the file's position. */
  resume(column: number): void {
    this.inRecord = true;
    this.column = this.released = this.known = column;
    this.filled = this.blankFrom = -1;
    this.complete = false;
  }

  /** Accounts for a whole line that the caller has passed in the buffer. */
  countLine(): void {
    this.counter.passed++;
  }

  finish(): void {
    this.begin();
    const { buffer } = this;
    for (;;) {
      this.column = this.known;
      this.release();
      if (this.complete) break;
      this.scan(Number.POSITIVE_INFINITY);
    }
    if (this.recl === undefined && buffer.index < buffer.end) {
      const pair = buffer.bytes[buffer.index] === Char.Return && buffer.fill(2);
      buffer.index += pair && buffer.bytes[buffer.index + 1] === Char.LineFeed ? 2 : 1;
    }
    this.counter.passed++;
    this.abandon();
  }

  abandon(): void {
    this.inRecord = false;
    this.column = this.released = this.known = 0;
    this.filled = this.blankFrom = -1;
    this.run = undefined;
  }

  /** The part of the record around the column that is still in the buffer, for an error's excerpt. */
  surroundings(): { bytes: Uint8Array; column: number } {
    const { bytes, end } = this.buffer;
    const at = Math.min(this.index, this.buffer.index + (this.known - this.released));
    const from = Math.max(0, at - Math.min(this.column, this.known, 200));
    let to = at;
    const limit = Math.min(end, at + 200, this.recl === undefined ? end : at + this.known - this.column);
    while (to < limit && bytes[to] !== Char.LineFeed && bytes[to] !== Char.Return) to++;
    return { bytes: bytes.subarray(from, to), column: at - from };
  }

  private skipByteOrderMark(): void {
    const { buffer } = this;
    if (buffer.index === buffer.end || buffer.bytes[buffer.index] !== 0xef) return;
    buffer.fill(4);
    if (buffer.end - buffer.index >= 3 && buffer.view.getUint16(buffer.index + 1) === 0xbbbf) buffer.index += 3;
  }

  private scan(wanted: number): void {
    const { buffer, recl } = this;
    const held = this.known - this.released;
    if (recl !== undefined) {
      const isThere = buffer.fill(held + Math.min(recl - this.known, FETCHED_AT_ONCE));
      this.known = Math.min(recl, this.released + buffer.end - buffer.index);
      this.complete = !isThere || this.known === recl;
      return;
    }
    if (!buffer.fill(held + 1)) {
      this.complete = true;
      return;
    }
    const { bytes } = buffer;
    const from = buffer.index + held;
    const to = Math.min(buffer.end, from + (wanted - this.known) + LOOKAHEAD) | 0;
    let at = from;
    while (at < to && (bytes[at] > Char.Return || (bytes[at] !== Char.LineFeed && bytes[at] !== Char.Return))) at++;
    this.known += at - from;
    this.complete = at < to;
  }
}
