// A hole in a file reads as zeros. So a file that has holes ends in a bookmark, which says how far each variable has
// been written. Other libraries ignore what follows the data, and the writer cuts it off when the holes are filled.
//
//   data ... | table: a length for each variable | footer: SIGNATURE, and the table's offset

import { FortranIOError } from '../errors/errors.js';
import type { OpenFile } from '../storage/open-file.js';
import { readFully } from '../storage/source.js';
import { decodeLatin1, encodeText } from '../text/encoding.js';
import { endOfData, type Header, type Variable } from './header/header.js';
import { statedRecords } from './header/read-header.js';

const SIGNATURE = 'fortran-io: unfinished\r\n';
const ENTRY = 8;
/** Footers and entries are aligned to their size. None spans two pages, so a kill leaves each whole or absent. */
const FOOTER = SIGNATURE.length + ENTRY;
/** The table of a footer that has none yet. */
const NO_TABLE = 0;
/** How often a reader looks again at a file that is changing its size. */
const MOST_LOOKS = 8;

/** For each variable, how many of its own bytes, from the first on, hold data or fill values. */
export type Written = Map<Variable, number>;

function aligned(offset: number): number {
  return FOOTER * Math.ceil(offset / FOOTER);
}

function encoded(numbers: readonly number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(ENTRY * numbers.length));
  for (const [i, number] of numbers.entries()) view.setFloat64(ENTRY * i, number);
  return new Uint8Array(view.buffer);
}

/** What a file with no holes has. */
export function allWritten({ variables }: Header, records: number): Written {
  return new Map(variables.map((each) => [each, each.size * (each.isRecord ? records : 1)]));
}

/** How many records have been begun. */
export function recordsBegun({ recordVariables }: Header, written: Written): number {
  return recordVariables.reduce((most, each) => Math.max(most, Math.ceil((written.get(each) ?? 0) / each.size)), 0);
}

export class Bookmark {
  private readonly entries: Map<Variable, number>;

  constructor(
    private readonly file: OpenFile,
    readonly written: Written,
    private table = NO_TABLE,
  ) {
    this.entries = new Map(Array.from(written.keys(), (variable, i) => [variable, ENTRY * i]));
  }

  /** Moves it out of the way of data that runs to `end`, with `slack` bytes to spare. It is valid after each write. */
  keepBeyond(end: number, slack: number): void {
    if (end <= this.table) return;
    const entries = encoded([...this.written.values()]);
    const table = aligned(Math.max(end + slack, this.file.size()));
    const footer = aligned(table + entries.length);
    this.writeFooter(footer, this.table);
    this.file.write(entries, 0, entries.length, table);
    this.writeFooter(footer, table);
    this.table = table;
  }

  /** Comes after the bytes themselves are in the file. */
  note(variable: Variable, length: number): void {
    if (this.table === NO_TABLE) return;
    this.file.write(encoded([length]), 0, ENTRY, this.table + (this.entries.get(variable) as number));
  }

  private writeFooter(offset: number, table: number): void {
    this.file.write(Uint8Array.of(...encodeText(SIGNATURE), ...encoded([table])), 0, FOOTER, offset);
  }
}

function damaged(offset: number): FortranIOError {
  const reason = 'the file was left unfinished, and its list of what had been written is damaged';
  return new FortranIOError('BAD_HEADER', reason, { offset });
}

function bookmarkAt(file: OpenFile, header: Header, offset: number): Bookmark | FortranIOError | undefined {
  const records = statedRecords(file, header) ?? 0;
  if (offset <= 0 || offset % FOOTER !== 0 || offset < endOfData(header, records)) return undefined;
  const footer = new Uint8Array(FOOTER);
  if (readFully(file, footer, offset) < FOOTER || decodeLatin1(footer, 0, SIGNATURE.length) !== SIGNATURE)
    return undefined;
  const table = new DataView(footer.buffer).getFloat64(SIGNATURE.length);
  const written = allWritten(header, records);
  if (table === NO_TABLE) return new Bookmark(file, written);
  const entries = new DataView(new ArrayBuffer(ENTRY * written.size));
  if (!(table > 0 && table % FOOTER === 0 && table + entries.byteLength <= offset)) return damaged(offset);
  readFully(file, new Uint8Array(entries.buffer), table);
  for (const [i, variable] of header.variables.entries()) {
    const { isRecord, size, type } = variable;
    const length = entries.getFloat64(ENTRY * i);
    if (!(length >= 0 && length % type.kind.size === 0 && (isRecord || length <= size))) return damaged(offset);
    written.set(variable, isRecord ? Math.max(length, records * size) : length);
  }
  return endOfData(header, recordsBegun(header, written)) > table
    ? damaged(offset)
    : new Bookmark(file, written, table);
}

/** The bookmark of a file whose writer is still at work, or was killed. */
export function readBookmark(file: OpenFile, header: Header): Bookmark | undefined {
  for (let look = 1; ; look++) {
    const size = file.size();
    const found = bookmarkAt(file, header, size - FOOTER);
    if (look < MOST_LOOKS && file.size() !== size) continue;
    if (found instanceof FortranIOError) throw found;
    return found;
  }
}

/** Whether a variable can be read up to byte `end` of its own. The record count never covers a hole. */
export function isWritten(bookmark: Bookmark | undefined, variable: Variable, end: number): boolean {
  return !bookmark || variable.isRecord || end <= (bookmark.written.get(variable) as number);
}

export function notWritten({ name }: Variable): FortranIOError {
  const reason = `not all of '${name}' has been written; if its writer is no longer running, \`fortran-io repair\` puts fill values in the rest`;
  return new FortranIOError('TRUNCATED_RECORD', reason);
}
