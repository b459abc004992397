// Why text is no value, where that shows in its line or its file and not in the text itself.
import { MISSING } from '../edit/bad-value.js';
import { signatureOf } from '../records/signature.js';
import type { TextFraming } from '../records/text/text-framing.js';
import { decodeLatin1, decodeText } from '../text/encoding.js';

/** Each has its own way to skip lines: a unit's statements, `parse`, and what loads a whole file. */
export type Caller = 'unit' | 'parse' | 'loader';

/** Bytes in which the end of a header is looked for. */
const LONGEST_HEADER = 1 << 16;
/** The start of a number, however badly it is spelled. */
const NUMERAL = /^["'([]*[<>=~≈≤≥±\p{Sc}]{0,2}[-+\u2010-\u2015\u2212]?(\.?\p{Nd}|∞|nan$|inf(inity)?$)|^\*+$/iu;

function cellsOf(line: string): string[] {
  return line.split(/[\s,;]+/).filter((cell) => cell !== '');
}

function isValue(cell: string): boolean {
  return NUMERAL.test(cell) || (MISSING.test(cell) && cell.length < 8);
}

/** A spreadsheet's #N/A starts as a comment does. */
function isComment(line: string): boolean {
  return /^\s*[#!%]/.test(line) && !MISSING.test(cellsOf(line)[0]);
}

/** `Step 10` is a title above `1 2 3`, but above `1 2` or `Oslo 12` it may as well be a row. */
function isHeader(line: string, next: string): boolean {
  const cells = cellsOf(line);
  if (cells.length === 0 || isComment(line) || /^[\s=_-]*[=_-]{3}[\s=_-]*$/.test(line.slice(0, 200))) return true;
  if (NUMERAL.test(cells[0])) return false;
  const values = cells.filter(isValue).length;
  if (2 * values < cells.length) return true;
  const below = cellsOf(next);
  return !isValue(cells[0]) && below.length !== cells.length && NUMERAL.test(below[0] ?? '');
}

/** `start` is the first bytes of a line, one character each. */
function encodingCause(start: string): string | undefined {
  if (/^(\xff\xfe|\xfe\xff)/.test(start)) return 'the file is UTF-16; convert it with `iconv -f UTF-16 -t UTF-8`';
  const order = /^([\t -~]\0)+$/.test(start) ? 'LE' : /^(\0[\t -~])+\0?$/.test(start) ? 'BE' : undefined;
  return order && `the file is UTF-16 with no byte-order mark; convert it with \`iconv -f UTF-16${order} -t UTF-8\``;
}

/** What a unit's formatted and list-directed input know between them, for the hint in an error. */
export class LineHints {
  caller: Caller = 'unit';
  /** Once a number has been read, to skip the first lines would drop it. */
  sawValue = false;

  constructor(private readonly framing: TextFraming) {}

  /** For text in the record in hand; undefined if only the text itself can tell. */
  cause(isList: boolean): string | undefined {
    const { bytes, column } = this.framing.reader.surroundings();
    const cause = this.fileCause(bytes) ?? (this.sawValue ? undefined : this.headerCause(column, isList));
    if (cause) return cause;
    const line = decodeLatin1(bytes, 0, bytes.length);
    return isComment(line) ? `this line is a comment; remove the lines that start with '${line.trim()[0]}'` : undefined;
  }

  private fileCause(line: Uint8Array): string | undefined {
    const text = decodeLatin1(line, 0, line.length);
    const isFirst = this.framing.counter.passed === 0;
    if (isFirst && text.startsWith('\xef\xbb\xbf'))
      return "the file starts with UTF-8's byte-order mark; leave out encoding: 'latin1'";
    const signature = isFirst ? signatureOf(line) : undefined;
    if (signature && signature.name !== 'text') return `the file looks like ${signature.description}`;
    if (!line.some((byte) => byte < 9 || (byte > 13 && byte < 26))) return undefined;
    const mend = this.caller === 'unit' ? "; if Fortran wrote it, open it with form: 'unformatted'" : '';
    return encodingCause(text) ?? `the file is binary, not text${mend}`;
  }

  /** Only if values follow the header, or there would be nothing to mend. */
  private headerCause(column: number, isList: boolean): string | undefined {
    const { reader, counter } = this.framing;
    if (reader.recl !== undefined || Number.isNaN(counter.passed)) return undefined;
    const { bytes, end } = reader.buffer;
    const start = reader.index - column;
    const lines = decodeText(bytes, start, Math.min(end, start + LONGEST_HEADER)).split(/\r\n?|\n/);
    const count = lines.findIndex((line, i) => !isHeader(line, lines[i + 1] ?? ''));
    if (count <= 0) return undefined;
    // A list that is all numbers cannot take the labels of its rows either.
    if (isList && this.caller === 'loader' && !isValue(cellsOf(lines[count])[0])) return undefined;
    const total = counter.passed + count;
    const first = total === 1 ? 'the first line' : `the first ${total} lines`;
    const mend = {
      unit: `skip this line${count > 1 ? ` and the next ${count - 1}, each` : ''} with an empty read('*')`,
      parse: `leave out ${first}`,
      loader: `skip ${first} with skipLines`,
    };
    return `it is in a title or header; ${mend[this.caller]}`;
  }
}
