import { type Command, Option } from 'commander';
import { checkHeld } from '../../settings/limits.js';
import type { OpenFile } from '../../storage/open-file.js';
import { decodeText } from '../../text/encoding.js';
import { ASSUMED, REAL64, type Values } from '../../types/kinds.js';
import { type ArraySource, openSource } from '../support/array-source.js';
import { withInput, withOutput } from '../support/files.js';
import { addLayoutFlags, addSourceFlags, examples, parsing, type SourceFlags } from '../support/flags.js';
import { GUESSED_FROM, guessLayout } from '../support/guess.js';
import { checkVariable, formOf } from '../support/input-form.js';
import { fitLayout, type LayoutItem, lengthOf, parseLayout, spellLayout } from '../support/layout.js';
import { RecordFile } from '../support/record-file.js';
import { elementsOf } from '../support/spelling.js';
import { Table } from '../support/table.js';
import { openText, withEncoding } from '../support/text-file.js';

interface Flags extends SourceFlags {
  layout?: LayoutItem[];
  json?: boolean;
  csv?: boolean;
  output: string;
  force?: boolean;
}

/** Each kind of remark is made once, on standard error, so that the data stays clean. */
function remarker(): (key: string, remark: () => string) => void {
  const made = new Set<string>();
  return (key, remark) => {
    if (made.has(key) || made.size >= 20) return;
    made.add(key);
    console.error(`fortran-io: ${remark()}`);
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

function dumpRecords(file: OpenFile, flags: Flags, table: Table): void {
  const records = new RecordFile(file, flags);
  const given = flags.layout ?? (flags.type && [{ kind: flags.type, count: ASSUMED }]);
  const remark = remarker();
  for (const length of records.enter(flags.records)) {
    const items = records.within(() => fitLayout(given ?? guessedLayout(file, records, length), length));
    const unread = length - lengthOf(items);
    if (!given && length > 0)
      remark(spellLayout(items), () => `record ${records.number} is a guess: --layout '${spellLayout(items)}'`);
    if (unread > 0) remark('unread', () => `the layout leaves ${unread} bytes of record ${records.number} unread`);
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
function dumpFields(file: OpenFile, flags: Flags, table: Table): void {
  const { unit, framing } = openText(file, withEncoding(file, flags));
  const { reader } = framing;
  while (reader.tryBegin()) {
    if (reader.restIsBlank()) reader.finish();
    else {
      for (const value of unit.read(flags.fmt)) table.value(REAL64, value);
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

function dump(file: OpenFile, flags: Flags, table: Table): void {
  const form = flags.layout ? 'unformatted' : formOf(file, flags);
  checkVariable(form, flags);
  if (form === 'unformatted' && !flags.shape) dumpRecords(file, flags, table);
  else if (form === 'text' && flags.fmt !== undefined && flags.fmt !== '*' && !flags.shape && !flags.type)
    dumpFields(file, flags, table);
  else {
    const source = openSource(file, form, flags);
    (source.isText ? dumpStrings : dumpArray)(source, table);
  }
}

export function addDump(program: Command): void {
  const command = program
    .command('dump')
    .description('print records, fixed-width text or an array as text, JSON or CSV')
    .argument('<file>', "the file, or '-' for standard input")
    .addOption(
      new Option('-l, --layout <items>', 'what each record holds; left out, it is guessed')
        .argParser(parsing(parseLayout))
        .conflicts(['type', 'shape', 'fmt', 'from']),
    )
    .option('-f, --fmt <format>', 'format of text input; each pass over it is a row');
  addLayoutFlags(addSourceFlags(command))
    .addOption(new Option('--json', 'print a JSON array of rows').conflicts('csv'))
    .option('--csv', 'print CSV')
    .option('-o, --output <file>', 'write to a file', '-')
    .option('--force', 'overwrite the output')
    .addHelpText(
      'after',
      examples(
        "dump fort.10 --records 1 --layout 'integer*4, character*16, real*8(*)'",
        "dump table.txt --fmt '(I5,3F8.3,A8)' --skip-lines 1 --csv",
        'dump run.nc --variable t --json',
      ),
    )
    .action((path: string, flags: Flags) =>
      withInput(path, (file) =>
        withOutput(flags.output, flags, (output) => {
          const table = new Table(output, flags.json ? 'json' : flags.csv ? 'csv' : 'text');
          try {
            dump(file, flags, table);
          } finally {
            table.flush();
          }
          table.end();
        }),
      ),
    );
}
