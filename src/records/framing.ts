// How records lie in a file: lines, markers, a fixed length, or none at all.
// Each framing gives a reader and a writer behind the interface here, and knows nothing of values.
import { FortranIOError } from '../errors/errors.js';
import type { BufferedFile } from '../storage/buffers/buffered-file.js';

/** Counts shared by the reader and the writer of one file. */
export class RecordCounter {
  /** Whole records before the position; NaN after a jump to a place whose number is not known. */
  passed = 0;
  written = 0;
}

/** What a unit needs of a record reader or writer between statements. */
export interface RecordCursor {
  /** Whether a record has been begun and not finished. */
  readonly inRecord: boolean;
  /** Passes the rest of the record, or ends it. */
  finish(): void;
  /** Forgets the record, because the position is about to change. */
  abandon(): void;
}

export interface RecordWriter extends RecordCursor {
  /** Notes the state that `restore` goes back to if the statement fails. */
  save(): void;
  restore(): void;
}

/** How records lie in a file. */
export interface Framing<Reader extends RecordCursor = RecordCursor, Writer extends RecordWriter = RecordWriter> {
  readonly file: BufferedFile;
  readonly counter: RecordCounter;
  readonly reader: Reader;
  readonly writer: Writer;
}

/** Records whose places are found by walking from one to the next. */
export interface WalkedFraming {
  /** The offset of the record that ends at `offset`, which is not 0. */
  recordBefore(offset: number): number;
  /** Passes up to `limit` records, and returns how many there were. */
  skipRecords(limit: number): number;
}

export function endOfFile(): FortranIOError {
  return new FortranIOError('END_OF_FILE', 'end of file');
}

export function noSuchRecord(file: BufferedFile, recl: number): FortranIOError {
  const count = Math.ceil(file.size() / recl);
  const reason = `there is no such record: the file holds ${count} of ${recl} bytes each`;
  return new FortranIOError('NO_SUCH_RECORD', reason);
}

/** gfortran's IOSTAT depends on the kind of unit. */
export function recordOverflow(needed: number, recl: number, iostat: number): FortranIOError {
  const reason = `the record needs at least ${needed} bytes, but recl is ${recl}`;
  return new FortranIOError('RECORD_OVERFLOW', reason, { iostat });
}
