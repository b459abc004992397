// A file's values as rows: one for each record, pass over a format, or run of an array's first extent.
// table.ts writes the rows as text, JSON or CSV.
import type { ArrayForm } from '../../arrays/options.js';
import { checkHeld } from '../../settings/limits.js';
import type { OpenFile } from '../../storage/open-file.js';
import { decodeText } from '../../text/encoding.js';
import { ASSUMED, REAL64, type Values } from '../../types/kinds.js';
import { GUESSED_FROM, guessLayout } from '../guess/guess.js';
import type { ArraySource, Remark, SourceOptions } from '../pieces/array-source.js';
import { openSource } from '../pieces/open-source.js';
import { openText, withEncoding } from '../pieces/text-source.js';
import { fitLayout, type LayoutItem, lengthOf, spellLayout } from '../records/layout.js';
import { RecordFile } from '../records/record-file.js';
import { elementsOf } from '../spelling.js';
import type { Table } from './table.js';

export interface DumpOptions extends SourceOptions {
  /** What each record holds. Left out, it is guessed. */
  layout?: LayoutItem[];
}

/** Each kind of remark is made once. */
function remarker(remark: Remark): (key: string, text: () => string) => void {
  const made = new Set<string>();
  return (key, text) => {
    if (made.has(key) || made.size >= 20) return;
    made.add(key);
    remark(text());
  };
}

function guessedLayout(file: OpenFile, records: RecordFile, length: number): LayoutItem[] {
  const { buffer } = records.framing.reader;
  const sample = new Uint8Array(Math.min(length, GUESSED_FROM));
  if (buffer.end - buffer.index >= sample.length)
    sample.set(buffer.bytes.subarray(buffer.index, buffer.index + sample.length));
  else file.read(sample, 0, sample.length, buffer.position);
  return guessLayout(sample, length, records.layout.littleEndian);
}

function dumpRecords(file: OpenFile, options: DumpOptions, table: Table, remark: Remark): void {
  const records = new RecordFile(file, options);
  const given = options.layout ?? (options.type && [{ kind: options.type, count: ASSUMED }]);
  const remarkOnce = remarker(remark);
  for (const length of records.enter(options.records)) {
    const items = records.within(() => fitLayout(given ?? guessedLayout(file, records, length), length));
    const unread = length - lengthOf(items);
    if (!given && length > 0)
      remarkOnce(spellLayout(items), () => `record ${records.number} is a guess: layout '${spellLayout(items)}'`);
    if (unread > 0) remarkOnce('unread', () => `the layout leaves ${unread} bytes of record ${records.number} unread`);
    for (const { kind, count } of items) {
      if (count !== undefined) table.array(kind, records.pieces(kind, count));
      else
        for (const piece of records.pieces(kind, 1))
          for (const value of elementsOf(kind, piece)) table.value(kind, value);
    }
    table.endRow();
  }
}

/** A row for each pass over the format. A blank line would only make a row of zeros. */
function dumpFields(file: OpenFile, options: DumpOptions, table: Table): void {
  const { unit, framing } = openText(file, withEncoding(file, options));
  const { reader } = framing;
  while (reader.tryBegin()) {
    if (reader.restIsBlank()) reader.finish();
    else {
      for (const value of unit.read(options.fmt)) table.value(REAL64, value);
      table.endRow();
    }
  }
}

function dumpStrings({ shape = [], pieces }: ArraySource, table: Table): void {
  if (shape.includes(0)) return;
  checkHeld(shape[0] ?? 1, 'each string');
  const bytes = new Uint8Array(shape[0] ?? 1);
  let filled = 0;
  for (const [piece] of pieces()) {
    for (const byte of piece) {
      bytes[filled++] = Number(byte);
      if (filled < bytes.length) continue;
      // C pads with zeros where Fortran pads with blanks.
      table.value(REAL64, decodeText(bytes, 0, bytes.findLastIndex((each) => each !== 0) + 1));
      table.endRow();
      filled = 0;
    }
  }
}

function dumpArray({ kind, shape = [], pieces }: ArraySource, table: Table): void {
  const perRow = shape.length > 1 ? shape[0] : 1;
  let done = 0;
  for (const [piece] of pieces()) {
    for (const value of elementsOf(kind, piece as Values)) {
      table.value(kind, value);
      if (++done % perRow === 0) table.endRow();
    }
  }
}

export function dumpFile(file: OpenFile, form: ArrayForm, options: DumpOptions, table: Table, remark: Remark): void {
  const { fmt, shape, type } = options;
  if (form === 'unformatted' && !shape) dumpRecords(file, options, table, remark);
  else if (form === 'text' && fmt !== undefined && fmt !== '*' && !shape && !type) dumpFields(file, options, table);
  else {
    const source = openSource(file, form, options, remark);
    (source.isText ? dumpStrings : dumpArray)(source, table);
  }
}
