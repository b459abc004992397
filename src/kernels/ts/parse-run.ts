import { Char } from '../../text/ascii.js';
import { type Element, type Kind, kindOfArray, type NumericArray } from '../../types/kinds.js';
import { Field } from '../field.js';
import { ListOption, type Run, Stop } from '../kernels.js';
import { Cell, type Plan } from '../plan.js';
import { alignmentOf, readAligned } from './aligned-fields.js';
import { scanField, scanNumber, store } from './scan-number.js';

/** Values to read one by one before looking again for an alignment that has just failed. */
const ALIGNMENT_PAUSE = 64;

function elementsOf(columns: readonly NumericArray[]): Element[] {
  return columns.map((column) => (kindOfArray(column) as Kind).element);
}

function lineEnd(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  while (at < end && bytes[at] !== Char.LineFeed && bytes[at] !== Char.Return) at++;
  return at;
}

/** The start of the next line; `end` if that is not yet known. */
function nextLine(bytes: Uint8Array, start: number, end: number): number {
  const at = lineEnd(bytes, start, end);
  if (at + 1 >= end) return end;
  return bytes[at] === Char.Return && bytes[at + 1] === Char.LineFeed ? at + 2 : at + 1;
}

function report(stop: Int32Array, index: number, lines: number, lineStart: number): void {
  stop[Stop.Index] = index;
  stop[Stop.Lines] = lines;
  stop[Stop.LineStart] = lineStart;
}

export function parseRun(
  { cells, fields }: Plan,
  phase: number,
  { columns, from, count }: Run,
  bytes: Uint8Array,
  start: number,
  end: number,
  stop: Int32Array,
): number {
  const elements = elementsOf(columns);
  const text = new DataView(bytes.buffer, bytes.byteOffset, end);
  let cell = phase * Cell.Slots;
  let column = (from % columns.length) | 0;
  let row = Math.floor(from / columns.length);
  let at = start;
  let lines = 0;
  let lineStart = start;
  let done = 0;
  const [only] = columns;
  const reals = only instanceof Float32Array || only instanceof Float64Array ? only : undefined;
  let alignsFrom = reals && columns.length === 1 && fields.length === 1 ? 0 : count;
  report(stop, at, lines, lineStart);
  for (; done < count; done++) {
    if ((cells[cell + Cell.Lines] | cells[cell + Cell.Skip]) !== 0) {
      for (let i = cells[cell + Cell.Lines]; i > 0; i--, lines++) lineStart = at = nextLine(bytes, at, end);
      const skipped = (at + cells[cell + Cell.Skip]) | 0;
      if (skipped > end || lineEnd(bytes, at, skipped) < skipped) break;
      at = skipped;
    }
    const field = fields[cells[cell + Cell.Field]];
    const element = elements[column];
    const fieldEnd = (at + field.width) | 0;
    if (fieldEnd > end) break;
    // A blank field, which may be the padding of a short line, is also the caller's to judge.
    if (!scanField(text, at, fieldEnd, field, element) || !store(columns[column], row, element)) break;
    at = fieldEnd;
    report(stop, at, lines, lineStart);
    cell += Cell.Slots;
    if (cell === cells.length) cell = 0;
    if (++column === columns.length) {
      column = 0;
      row++;
    }
    if (!reals || done < alignsFrom) continue;
    const alignment = alignmentOf(bytes, at - field.width, field);
    const aligned = alignment ? readAligned(alignment, cells, cell, text, reals, row, count - done - 1, stop) : 0;
    done += aligned;
    row += aligned;
    cell = (cell + aligned * Cell.Slots) % cells.length;
    at = stop[Stop.Index];
    lines = stop[Stop.Lines];
    lineStart = stop[Stop.LineStart];
    if (aligned < 4) alignsFrom = done + ALIGNMENT_PAUSE;
  }
  return done;
}

export function parseList(
  options: number,
  { columns, from, count }: Run,
  bytes: Uint8Array,
  start: number,
  end: number,
  stop: Int32Array,
): number {
  const elements = elementsOf(columns);
  const text = new DataView(bytes.buffer, bytes.byteOffset, end);
  const separator = options & ListOption.DecimalComma ? Char.Semicolon : Char.Comma;
  const spelling = new Field();
  if (separator === Char.Semicolon) spelling.point = Char.Comma;
  let column = (from % columns.length) | 0;
  let row = Math.floor(from / columns.length);
  let at = start;
  let lines = 0;
  let lineStart = start;
  let done = 0;
  report(stop, at, lines, lineStart);
  for (; done < count; done++) {
    let separated = column === 0 && (options & ListOption.RowPerLine) !== 0;
    if (separated) at = lineEnd(bytes, at, end);
    while (at < end) {
      const byte = bytes[at];
      if (byte === Char.Blank || byte === Char.Tab) at++;
      else if (byte === Char.LineFeed || byte === Char.Return) {
        lineStart = at = nextLine(bytes, at, end);
        lines++;
      } else if (byte === separator && !separated) {
        separated = true;
        at++;
      } else break;
    }
    if (at >= end) break;
    at = scanNumber(text, at, end, spelling, elements[column]);
    if (at < 0 || at >= end) break;
    const next = bytes[at];
    if (
      next !== Char.Blank &&
      next !== Char.LineFeed &&
      next !== separator &&
      next !== Char.Return &&
      next !== Char.Tab
    ) {
      break;
    }
    if (!store(columns[column], row, elements[column])) break;
    report(stop, at, lines, lineStart);
    if (++column === columns.length) {
      column = 0;
      row++;
    }
  }
  return done;
}
