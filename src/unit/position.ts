import { FortranIOError } from '../errors/errors.js';
import { endOfFile, type Framing, type WalkedFraming } from '../records/framing.js';
import { MarkedFraming } from '../records/marked/marked-framing.js';
import { isMarkerError } from '../records/marked/markers.js';
import { RecordIndex } from '../records/record-index.js';
import { TextFraming } from '../records/text/text-framing.js';
import type { BufferedFile } from '../storage/buffers/buffered-file.js';
import { SavedText } from '../storage/saved-text.js';
import { Char } from '../text/ascii.js';
import type { Connection } from './connection.js';
import { conflict } from './options.js';
import { checkPlace } from './statements/control-list.js';

function afterEndfile(statement: string): FortranIOError {
  const reason = `${statement} is not allowed after the end of file has been passed; backspace or rewind first`;
  return new FortranIOError('AFTER_ENDFILE', reason);
}

/** Where a unit is in its file (12.3.4), and the statements that move it. */
export class Position {
  readonly framing: Framing;
  readonly file: BufferedFile;
  /** Whether the endfile record has been read or written. */
  afterEndfile = false;
  /** The end that OPEN or REWIND last asked for. In an empty file nothing else tells the two apart. */
  sought: 'asis' | 'rewind' | 'append';
  /** Whether the record being written was left open by `$`, and so is never given a line end. */
  leftOpen = false;
  /** Whether a formatted stream may go on beyond what is being written. */
  private mayBeWithin = true;
  /** Where the unformatted records that are being written began. */
  private writtenFrom = 0;
  /** The column at which the WRITE in hand took a record over from a READ. */
  private interruptedRead: number | undefined = undefined;
  /** Whether the WRITE in hand began by giving the last line the line end that it lacked. */
  private endedLastLine = false;
  /** What seeks have learned since the file could last have changed. */
  private index: RecordIndex | undefined = undefined;

  constructor(private readonly connection: Connection) {
    this.framing = connection.newFraming();
    this.file = this.framing.file;
    this.sought = connection.specifiers.position;
    if (this.sought === 'append') this.append();
  }

  prepareRead(rec: number | undefined, pos: number | undefined): void {
    const { writer, reader } = this.framing;
    if (rec !== undefined || pos !== undefined || this.connection.access === 'direct')
      this.moveTo(rec, pos, reader.inRecord);
    else if (this.afterEndfile) throw afterEndfile('READ');
    if (writer.inRecord && this.connection.file.seekable) {
      if (this.connection.access !== 'stream')
        throw conflict("READ cannot follow a WRITE with advance 'no'; end the record first");
      writer.abandon();
    }
    this.file.startReading();
    this.forgetSharedInput();
  }

  prepareWrite(rec: number | undefined, pos: number | undefined): void {
    const { framing, file } = this;
    if (rec !== undefined || pos !== undefined || this.connection.access === 'direct') {
      this.moveTo(rec, pos, framing.writer.inRecord);
    } else if (this.afterEndfile) throw afterEndfile('WRITE');
    this.interruptedRead = this.index = undefined;
    this.endedLastLine = false;
    if (file.writing) return;
    this.mayBeWithin = true;
    if (!(framing instanceof TextFraming)) {
      if (framing.reader.inRecord) framing.reader.finish();
      // Records after a damaged one, or in another layout, could never be read.
      if (framing instanceof MarkedFraming && Number.isNaN(framing.counter.passed)) framing.checkRecordBefore();
      file.startWriting();
      this.writtenFrom = file.position;
    } else this.turnToWritingText(framing);
  }

  /** Takes back a WRITE that failed. */
  undoWrite(): void {
    const { framing } = this;
    framing.writer.restore();
    if (this.endedLastLine) {
      this.file.undoWrites(this.file.position - 1);
      this.file.startReading();
    }
    if (this.interruptedRead === undefined) return;
    framing.writer.abandon();
    this.file.startReading();
    (framing as TextFraming).reader.resume(this.interruptedRead);
  }

  /** Cuts off the half record that a failed last flush may have left. */
  dropTornRecord(): void {
    const { connection, file } = this;
    if (!connection.hasMarkers || !connection.file.seekable || !file.writing || file.output.truncatesFirst) return;
    const framing = connection.newFraming() as MarkedFraming;
    framing.file.seek(this.writtenFrom);
    try {
      framing.skipRecords(Number.POSITIVE_INFINITY);
    } catch (error) {
      if (!isMarkerError(error)) throw error;
      framing.reader.abandonDamaged();
      framing.file.truncate();
    }
  }

  /** FLUSH, which also lets later reads see what others have written (12.9). */
  flush(): void {
    const { file } = this;
    this.index = undefined;
    file.flush();
    if (!file.writing && file.file.seekable && !this.framing.reader.inRecord) file.input.reset(file.position);
  }

  /** A WRITE that ends a record makes it the last of a formatted stream (12.3.4.4). */
  endStreamHere(): void {
    if (!this.mayBeWithin || !this.connection.file.seekable || this.connection.specifiers.shared) return;
    this.file.truncate();
    this.mayBeWithin = false;
  }

  /** Ends a record that `advance: 'no'` has left open. */
  endOpenRecord(): void {
    const { writer } = this.framing;
    const { access, specifiers } = this.connection;
    // In a shared stream, the next byte may be another process's.
    if (writer.inRecord && !this.leftOpen && !(specifiers.shared && access === 'stream')) writer.finish();
    writer.abandon();
  }

  rewind(): void {
    if (this.connection.access === 'direct') throw conflict('a direct-access unit cannot be rewound; give rec instead');
    this.endOpenRecord();
    this.jumpTo(0);
    this.sought = 'rewind';
    this.flush();
    // What was learned of a text file's first bytes is no longer true of them.
    if (this.connection.file.uncoverStart?.() && this.file.file instanceof SavedText) this.file.file.reset();
  }

  append(): void {
    this.endOpenRecord();
    this.sought = 'append';
    if (this.connection.file.seekable) this.jumpTo(this.file.size());
  }

  backspace(): void {
    const framing = this.walked('backspace');
    if (this.afterEndfile) {
      this.afterEndfile = false;
      return;
    }
    this.endOpenRecord();
    this.forgetSharedInput();
    if (framing.reader.inRecord) framing.reader.finish();
    const { position } = this.file;
    if (position === 0) return;
    let start = position;
    try {
      start = this.connection.file.keepsNothing ? 0 : framing.recordBefore(position);
      framing.counter.passed = start === 0 ? 0 : framing.counter.passed - 1;
    } finally {
      this.file.seek(start);
    }
  }

  endfile(): void {
    const { access, action } = this.connection;
    if (access === 'direct') throw conflict('a direct-access unit has no endfile record');
    if (action === 'read') throw new FortranIOError('BAD_ACTION', "ENDFILE would change a unit whose action is 'read'");
    if (this.connection.specifiers.shared) throw conflict('ENDFILE would cut off what others wrote to a shared file');
    if (this.afterEndfile) throw afterEndfile('ENDFILE');
    this.endOpenRecord();
    if (this.framing.reader.inRecord) this.framing.reader.finish();
    this.index = undefined;
    this.file.startReading();
    this.file.truncate();
    this.afterEndfile = access === 'sequential';
  }

  seekRecord(record: number): void {
    if (this.connection.access === 'direct') {
      this.moveTo(record, undefined, false);
      return;
    }
    const framing = this.walked('seekRecord');
    this.endOpenRecord();
    const index = this.approach(record - 1);
    this.afterEndfile = false;
    this.file.startReading();
    this.forgetSharedInput();
    index.walkTo(framing, record - 1);
    const { passed } = framing.counter;
    if (passed < record - 1) throw endOfFile().locate({ record }, `: the file has only ${passed} records`);
  }

  /** The records in the whole file, or in what is left of a pipe. */
  countRecords(): number {
    const { connection, file } = this;
    if (connection.access === 'direct') return Math.ceil(file.size() / (connection.recl as number));
    const own = this.walked('countRecords');
    file.flush();
    const framing = connection.file.seekable ? (connection.newFraming() as typeof own) : own;
    try {
      return framing.skipRecords(Number.POSITIVE_INFINITY);
    } catch (error) {
      throw error instanceof FortranIOError ? error.locate({ record: framing.counter.passed + 1 }) : error;
    } finally {
      if (framing !== own) framing.file.release();
    }
  }

  /** Whether a record, or a part of one, lies ahead. */
  hasRecord(): boolean {
    const { connection, file } = this;
    if (connection.access !== 'direct') this.walked('records');
    if (this.afterEndfile) return false;
    if (this.framing.reader.inRecord) return true;
    if (connection.access === 'direct') return file.position < file.size();
    this.prepareRead(undefined, undefined);
    return file.input.fill(1);
  }

  /** Goes to the nearest known place that has at most `count` records before it. */
  private approach(count: number): RecordIndex {
    const { counter, reader } = this.framing;
    const { file, specifiers } = this.connection;
    const size = file.seekable && !specifiers.shared ? this.file.size() : Number.NaN;
    const index = this.index?.fileSize === size ? this.index : new RecordIndex(size);
    const { offset, passed } = index.placeBefore(count);
    if (!(counter.passed >= passed && counter.passed <= count) || reader.inRecord) {
      this.rewind();
      this.file.seek(offset);
      counter.passed = passed;
    }
    this.index = index;
    return index;
  }

  /** Others may have changed a shared file since its bytes were fetched. */
  private forgetSharedInput(): void {
    const { framing, file } = this;
    if (!this.connection.specifiers.shared || file.writing || !file.file.seekable) return;
    if (!(framing instanceof TextFraming && framing.reader.inRecord)) {
      file.input.reset(file.position);
      return;
    }
    // A direct record that is read in pieces was fetched whole, and nothing beyond it.
    if (this.connection.access === 'direct') return;
    const { reader } = framing;
    const { column, columnsBeyondEnd } = reader;
    reader.release();
    file.input.reset(file.position);
    reader.resume(column - columnsBeyondEnd);
    reader.column = column;
  }

  private walked(statement: string): Framing & WalkedFraming {
    const { access, form } = this.connection;
    if (access === 'direct') throw conflict(`${statement} is not for a direct-access unit; give rec instead`);
    if (access === 'stream' && form === 'unformatted')
      throw conflict(`${statement} needs records, and an unformatted stream has none`);
    return this.framing as Framing & WalkedFraming;
  }

  private moveTo(rec: number | undefined, pos: number | undefined, continues: boolean): void {
    const { access, recl } = this.connection;
    checkPlace({ rec, pos }, access);
    if (pos !== undefined) {
      if (pos - 1 === this.file.position) return;
      this.framing.writer.abandon();
      this.jumpTo(pos - 1);
    } else if (rec !== undefined) {
      const offset = (rec - 1) * (recl as number);
      if (offset > Number.MAX_SAFE_INTEGER) throw new RangeError(`record ${rec} lies beyond what a file can hold`);
      if (this.framing.writer.inRecord) this.endOpenRecord();
      this.framing.reader.abandon();
      if (this.file.writing) this.file.seek(offset);
      else this.file.input.reset(offset);
      this.framing.counter.passed = rec - 1;
    } else if (!continues) throw conflict('a direct-access unit needs rec, as in { rec: 1 }');
  }

  private jumpTo(offset: number): void {
    const { framing } = this;
    this.file.seek(offset);
    framing.reader.abandon();
    const counted = offset === 0 && (this.connection.form === 'formatted' || this.connection.access === 'sequential');
    framing.counter.passed = counted ? 0 : Number.NaN;
    this.afterEndfile = false;
    this.mayBeWithin = true;
  }

  private turnToWritingText(framing: TextFraming): void {
    const { reader, writer } = framing;
    const { access, file } = this.connection;
    if (reader.inRecord && file.seekable) {
      // The WRITE goes on in the record that a READ left off in.
      this.interruptedRead = reader.column - reader.columnsBeyondEnd;
      writer.resume(this.interruptedRead);
      reader.abandon();
    }
    // A new record must not run on from a last line that lacks its line end.
    this.endedLastLine = access === 'sequential' && !writer.inRecord && framing.followsUnterminatedLine();
    this.file.startWriting();
    if (this.endedLastLine) this.file.output.appendRepeated(Char.LineFeed, 1);
  }
}
