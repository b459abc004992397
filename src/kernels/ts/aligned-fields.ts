// Under E, ES and D, nearly every field of a column has its sign, point and exponent in the same places. Nothing then
// needs finding, and a field is checked and converted four bytes at a time.
import { Char } from '../../text/ascii.js';
import { viewOf } from '../../types/kinds.js';
import type { Field } from '../field.js';
import { Stop } from '../kernels.js';
import { Cell } from '../plan.js';
import { composeReal32, composeReal64 } from './compose.js';
import { productError } from './product-error.js';
import { OPERAND, PARTS } from './registers.js';
import { TENS } from './tables.js';

const operand = OPERAND;
const parts = PARTS;
const tens = TENS;
const signs = Float64Array.of(1, -1);
const BLANKS = 0x20202020;
const ZEROS = 0x30303030;
/** Digits that always make an exact double, and those that do with four more kept apart. */
const EXACT_DIGITS = 15;
const MOST_DIGITS = 19;

/** Where the parts of a field such as `  -1.25000E+03` are, from its start. */
export interface Alignment {
  readonly width: number;
  /** One digit and the place for a sign come before it. */
  readonly pointAt: number;
  readonly point: number;
  readonly places: number;
  readonly letter: number;
  readonly exponentDigits: number;
}

/** The alignment of a field that has been read as a number, if it has one. */
export function alignmentOf(bytes: Uint8Array, start: number, { width, point }: Field): Alignment | undefined {
  const exponentDigits = bytes[start + width - 3] < Char.Zero ? 2 : 3;
  const letterAt = width - exponentDigits - 2;
  let pointAt = letterAt - 1;
  while (pointAt > 1 && bytes[start + pointAt] !== point) pointAt--;
  const places = letterAt - pointAt - 1;
  const letter = bytes[start + letterAt];
  if (pointAt < 2 || places >= MOST_DIGITS || !(letter > Char.Semicolon)) return undefined;
  return { width, pointAt, point, places, letter, exponentDigits };
}

/** Not zero unless every byte is from 0 to 9. Adding 0x76 sets the top bit of 10 and more: 0x0a + 0x76 is 0x80. */
function notDigits(four: number): number {
  return ((four + 0x76767676) | four) & 0x80808080;
}

/** 0x04030201 gives 1234: neighbours join into 0x0022000c, and times (100 << 16) + 1 the upper half is 12 * 100 + 34. */
function joined(four: number): number {
  return Math.imul((Math.imul(four, 10) + (four >> 8)) & 0x00ff00ff, 0x640001) >> 16;
}

/** Sets PARTS to `head * 10000 + four`, exactly. */
function setLong(head: number, four: number): void {
  const product = head * 1e4;
  const rest = productError(head, 1e4, product) + four;
  parts[0] = product + rest;
  parts[1] = product - parts[0] + rest;
}

/** Whether the bytes are all blanks. */
function areBlank(text: DataView, start: number, end: number): boolean {
  let wrong = 0;
  let at = start;
  for (; at + 4 <= end; at = (at + 4) | 0) wrong |= text.getInt32(at, true) ^ BLANKS;
  for (; at < end; at = (at + 1) | 0) wrong |= text.getUint8(at) ^ Char.Blank;
  return wrong === 0;
}

/**
 * Reads aligned fields into `values` from `row` on, from where `stop` says and cell `firstCell`, and returns how many. It
 * takes only lines that end right after their last field, and only blanks in skipped columns.
 */
export function readAligned(
  alignment: Alignment,
  cells: Int32Array,
  firstCell: number,
  text: DataView,
  values: Float32Array | Float64Array,
  row: number,
  count: number,
  stop: Int32Array,
): number {
  const singles = values instanceof Float32Array ? viewOf(values, row, row + count) : undefined;
  const doubles = (singles ? undefined : viewOf(values, row, row + count)) as Float64Array;
  // `| 0` tells V8 once that these are small integers.
  const end = text.byteLength | 0;
  const width = alignment.width | 0;
  const places = alignment.places | 0;
  // The head is the word that ends with the point, and a blank starts it if the field has room for one.
  const headAt = (alignment.pointAt - 3) | 0;
  const headMarks = (alignment.point << 24) | 0x302020;
  const headChecked = headAt < 0 ? 0xff00ff00 | 0 : 0xff00ffff | 0;
  // The places after the point are some odd ones, and then whole words.
  const odd = places & 3;
  const oddMask = odd === 0 ? 0 : -1 << (32 - 8 * odd);
  const oddScale = tens[324 + odd];
  const isLong = places >= EXACT_DIGITS;
  const words = ((places >> 2) - +isLong) | 0;
  const letterAt = (width - alignment.exponentDigits - 2) | 0;
  const letterAndPlus = alignment.letter | (Char.Plus << 8);
  const exponentMask = -1 << (32 - 8 * alignment.exponentDigits);
  const most = count | 0;
  let cell = firstCell | 0;
  let at = stop[Stop.Index];
  let done = 0;
  for (; done < most; done++) {
    let start = at;
    let lineStart = -1;
    if ((cells[cell + Cell.Lines] | cells[cell + Cell.Skip]) !== 0) {
      if (cells[cell + Cell.Lines] > 1 || start + 2 >= end) break;
      if (cells[cell + Cell.Lines] === 1) {
        if (text.getUint8(start) === Char.Return) start++;
        if (text.getUint8(start++) !== Char.LineFeed) break;
        lineStart = start;
      }
      const skipped = (start + cells[cell + Cell.Skip]) | 0;
      if (skipped > end || !areBlank(text, start, skipped)) break;
      start = skipped;
    }
    const fieldEnd = (start + width) | 0;
    if (fieldEnd > end) break;
    let next = (start + headAt) | 0;
    if (headAt > 0 && !areBlank(text, start, next)) break;

    // From the lowest byte: the blank, the sign, the first digit and the point.
    const head = text.getInt32(next, true) ^ headMarks;
    // A minus differs from a blank by 13, so the lowest bit tells them apart and gives what the byte must be.
    const negative = (head >> 8) & 1;
    const first = (head >> 16) & 0xff;
    let wrong = ((head & headChecked) ^ Math.imul(negative, 13 << 8)) | ((9 - first) >> 31);
    let whole = first;
    next = (next + odd) | 0;
    if (odd !== 0) {
      const four = (text.getInt32(next, true) ^ ZEROS) & oddMask;
      wrong |= notDigits(four);
      whole = whole * oddScale + joined(four);
    }
    let left = words;
    for (; left > 1; left = (left - 2) | 0) {
      const upper = text.getInt32((next + 4) | 0, true) ^ ZEROS;
      next = (next + 8) | 0;
      const lower = text.getInt32(next, true) ^ ZEROS;
      wrong |= notDigits(upper) | notDigits(lower);
      whole = whole * 1e8 + ((Math.imul(joined(upper), 10000) + joined(lower)) | 0);
    }
    if (left === 1) {
      next = (next + 4) | 0;
      const four = text.getInt32(next, true) ^ ZEROS;
      wrong |= notDigits(four);
      whole = whole * 1e4 + joined(four);
    }
    // '+' and '-' are 0x2b and 0x2d, so less '+' the sign is 0 or 2.
    const marks = (text.getUint16((start + letterAt) | 0, true) - letterAndPlus) | 0;
    const digits = (text.getInt32((fieldEnd - 4) | 0, true) ^ ZEROS) & exponentMask;
    if ((wrong | (marks & ~0x200) | notDigits(digits)) !== 0) break;
    const power = (Math.imul(joined(digits), (1 - (marks >> 8)) | 0) - places) | 0;

    if (isLong) {
      const four = text.getInt32((next + 4) | 0, true) ^ ZEROS;
      if (notDigits(four) !== 0) break;
      setLong(whole, joined(four));
    } else {
      parts[0] = whole;
      parts[1] = 0;
    }
    if (singles) {
      if (!composeReal32(power)) break;
      singles[done] = operand[0] * signs[negative];
    } else {
      if (!composeReal64(power)) break;
      doubles[done] = operand[0] * signs[negative];
    }
    at = fieldEnd;
    if (lineStart >= 0) {
      stop[Stop.Lines]++;
      stop[Stop.LineStart] = lineStart;
    }
    cell = (cell + Cell.Slots) | 0;
    if (cell === cells.length) cell = 0;
  }
  stop[Stop.Index] = at;
  return done;
}
