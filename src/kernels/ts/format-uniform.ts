// The usual dump: one fixed-width field, over and over. The blanks and literals are copied in
// beforehand, and the digits go in four at a time, all in one function so that V8 keeps them in registers.

import { HOST_IS_LITTLE_ENDIAN } from '../../settings/byte-order.js';
import { Char } from '../../text/ascii.js';
import { DEFAULT_EXPONENT, Family, type Field } from '../field.js';
import { Cell, type Plan } from '../plan.js';
import { DIGITS, OPERAND } from './registers.js';
import { roundToNearest } from './scale.js';
import { QUADS, TENS } from './tables.js';

const tens = TENS;
const quads = QUADS;
const operand = OPERAND;
const parts = DIGITS;

/** Between these, the power of ten that a value needs is a double. */
const SMALLEST = 1e-290;
const LARGEST = 1e300;
/** Below 2^30, two roundings move a product by less than 2^-22. */
const NEAR_TIE = 0.5 - 2 ** -21;

/** The values in hand, as doubles whatever their kind. */
export const STAGED = new Float64Array(1 << 10);
const staged = STAGED;
const stagedWords = new Int32Array(STAGED.buffer);
const UPPER = HOST_IS_LITTLE_ENDIAN ? 1 : 0;

/** For each biased exponent: the decade that its binade starts in, and the upper word of the next power of ten. */
const DECADES = new Int32Array(2 * 2048);

/** A sign alone, and then each number below 1000, first as it is and then negative. */
const HEADS = new Int32Array(2002);

/** The last four characters of a field, for each exponent from -330 on: with three digits, and then by default. */
const TAILS = new Int32Array(2 * 660);

/** Four characters as a word, first one lowest: "-12" is " -12", or 0x32312d20. */
function packed(text: string): number {
  return [...text.padStart(4)].reduce((word, char, i) => word | (char.charCodeAt(0) << (8 * i)), 0);
}

/** Only a program that dumps an array on this back end waits for these. */
function fillOwnTables(): void {
  for (let biased = 1; biased < 2047; biased++) {
    // 78913 / 2^18 is about log10(2): for 2^10, 10 * 78913 >> 18 is 3.
    DECADES[2 * biased] = ((biased - 1023) * 78913) >> 18;
    staged[0] = tens[325 + DECADES[2 * biased]];
    // A value with that very word counts as beyond it only if it must be.
    DECADES[2 * biased + 1] =
      stagedWords[UPPER] - +(stagedWords[1 - UPPER] === 0 && Math.abs(DECADES[2 * biased]) < 20);
  }
  for (let i = 0; i < HEADS.length; i++) HEADS[i] = packed((i & 1 ? '-' : '') + (i < 2 ? '' : (i >> 1) - 1));
  for (let i = 0; i < TAILS.length; i++) {
    const exponent = (i >> 1) - 330;
    const digits = String(Math.abs(exponent)).padStart(3 - (i & 1), '0');
    TAILS[i] = packed(((exponent < 0 ? '-' : '+') + digits).padStart(4, 'E'));
  }
}

export type Filler = (plan: Plan, out: DataView, progress: Progress, count: number) => void;

/** The routine here that fills in such fields, if there is one. It stops before a value that needs more care. */
export function fillerFor(field: Field): Filler | undefined {
  const { family, width, digits, scale, exponentDigits } = field;
  if (width < 4 || field.plus) return undefined;
  if (TAILS[0] === 0) fillOwnTables();
  if (family === Family.Integer) return digits === 1 ? putShortFields : undefined;
  const isShort = digits + scale <= 9 && digits <= 9;
  if (field.zeroWithin < width) return undefined;
  if (family === Family.Fixed) return isShort ? putShortFields : undefined;
  const tailed = exponentDigits === DEFAULT_EXPONENT || exponentDigits === 3 || (exponentDigits === 2 && field.single);
  if (!tailed || field.letter !== Char.E) return undefined;
  if (family === Family.General) return isShort && field.significant <= 9 ? putShortFields : undefined;
  return width >= digits + 7 + +(exponentDigits === 3) ? putExponentialFields : undefined;
}

/**
 * floor(log10) of the value whose upper word this is. Right at a decade's start it may be one short, and the digits
 * then overflow. A branch here would be a coin toss.
 */
function roughDecade(upper: number): number {
  // Twice the biased exponent. For 1001, whose upper word is 0x408f4800, the table has the decade 2 and 0x408f3fff,
  // just below the word of 1000. The difference is negative, and its sign bit makes the decade 3.
  const at = (upper >> 19) & 0xffe;
  return (DECADES[at] + ((DECADES[at + 1] - (upper & 0x7fffffff)) >>> 31)) | 0;
}

/** Writes the last `count` digits, at most nine, of `whole`. Up to three bytes to their left are spoiled. */
function putGroups(out: DataView, end: number, whole: number, count: number): void {
  const higher = (whole / 10000) | 0;
  const highest = (whole / 100000000) | 0;
  if (count > 0) out.setInt32(end - 4, quads[(whole - Math.imul(higher, 10000)) | 0], true);
  if (count > 4) out.setInt32(end - 8, quads[(higher - Math.imul(highest, 10000)) | 0], true);
  if (count > 8) out.setUint8(end - 9, Char.Zero + highest);
}

/** Lays down the literals and blank fields of `count` values, and returns their end; -1 if they do not fit. */
export function putFrame(plan: Plan, phase: number, count: number, bytes: Uint8Array, start: number): number {
  const { cells, text, period } = plan;
  const { width } = plan.fields[0];
  let at = start;
  let rest = 0;
  for (let i = 0; i < period; i++) {
    if (i === count % period) rest = at - start;
    const cell = ((phase + i) % period) * Cell.Slots;
    if (at + cells[cell + Cell.TextLength] + width > bytes.length) return -1;
    for (let k = 0; k < cells[cell + Cell.TextLength]; k++) bytes[at++] = text[cells[cell + Cell.TextStart] + k];
    for (let k = 0; k < width; k++) bytes[at++] = Char.Blank;
  }
  const end = start + Math.floor(count / period) * (at - start) + rest;
  if (end > bytes.length) return -1;
  for (; at < end; at += at - start) bytes.copyWithin(at, start, Math.min(at, start + end - at));
  return end;
}

/** Where a filler is: the staged value, its cell, and the end of the field before it. */
export class Progress {
  index = 0;
  cell = 0;
  at = 0;
}

/** E and ES with any number of digits. */
function putExponentialFields(plan: Plan, out: DataView, progress: Progress, count: number): void {
  const { cells } = plan;
  const { width, digits, scale, point, exponentDigits } = plan.fields[0];
  const leading = (digits + scale) | 0;
  const lower = leading > 9 ? 9 : 0;
  const wide = +(exponentDigits === 3);
  const top = tens[324 + leading - lower] | 0;
  const toLead = tens[324 - digits + lower];
  let { index, cell, at } = progress;
  for (; index < count; index++) {
    const end = (at + cells[cell + Cell.TextLength] + width) | 0;
    const digitsEnd = (end - 4 - wide) | 0;
    const magnitude = Math.abs(staged[index]);
    const upper = stagedWords[2 * index + UPPER];
    if (!(magnitude <= LARGEST) || (magnitude < SMALLEST && (magnitude !== 0 || lower !== 0))) break;
    const power = magnitude === 0 ? scale - 1 : roughDecade(upper);
    let whole = 0;
    if (lower === 0) {
      const product = magnitude * tens[323 + leading - power];
      whole = (product + 0.5) | 0;
      if (!(Math.abs(product - whole) < NEAR_TIE)) break;
    } else {
      operand[0] = magnitude;
      if (!roundToNearest(leading - 1 - power)) break;
      whole = parts[0];
      putGroups(out, digitsEnd, parts[1], 9);
    }
    if (whole >= top) break;
    out.setInt32(end - 4, TAILS[(2 * (power + 331 - scale) + 1 - wide) | 0], true);
    if (wide) out.setUint8(digitsEnd, Char.E);
    putGroups(out, digitsEnd - lower, whole, digits - lower);
    const pointAt = (digitsEnd - digits - 1) | 0;
    // The digit before the point, and the point: 12345 with four places gives 1.23455, which `|` cuts to 1, so "1.".
    out.setUint16(pointAt - 1, (point << 8) | Char.Zero | ((whole + 0.5) * toLead), true);
    // A blank is 32, and '-' is 32 + 13.
    out.setUint8(pointAt - 2, Char.Blank + 13 * (upper >>> 31));
    at = end;
    cell = cell + Cell.Slots === cells.length ? 0 : (cell + Cell.Slots) | 0;
  }
  progress.index = index;
  progress.cell = cell;
  progress.at = at;
}

/** I, F and G with up to nine digits. */
function putShortFields(plan: Plan, out: DataView, progress: Progress, count: number): void {
  const { cells } = plan;
  const { family, width, digits, scale, significant, trailing, point, exponentDigits } = plan.fields[0];
  const leading = family === Family.General ? significant : digits + scale;
  const wide = +(exponentDigits === 3);
  // G leaves values next to a power of ten to the routine that knows its bounds.
  const ceiling = family === Family.General ? tens[324 + leading] * (1 - 2 ** -19) - 2 : 1e9;
  let { index, cell, at } = progress;
  for (; index < count; index++) {
    const start = (at + cells[cell + Cell.TextLength]) | 0;
    const magnitude = Math.abs(staged[index]);
    const upper = stagedWords[2 * index + UPPER];
    let end = (start + width) | 0;
    let whole = 0;
    if (family === Family.Integer) {
      if (magnitude >= 0x7fffffff) break;
      whole = magnitude | 0;
    } else {
      let power = 0;
      if (family !== Family.Fixed && magnitude !== 0) {
        if (!(magnitude >= SMALLEST && magnitude <= LARGEST)) break;
        power = roughDecade(upper);
      }
      const product = magnitude * tens[family === Family.Fixed ? 324 + leading : 323 + leading - power];
      whole = (product + 0.5) | 0;
      if (!(Math.abs(product - whole) < NEAR_TIE) || whole >= ceiling) break;
      let after = digits;
      const inRange = family === Family.General && power >= -1 && power < significant;
      if (inRange) {
        after = (significant - 1 - power) | 0;
        end = (end - trailing) | 0;
      } else if (family !== Family.Fixed) {
        if (leading !== digits + scale || width < 8) break;
        // Apart from the call, since V8 does not inline a DataView method whose arguments branch.
        const exponent = magnitude === 0 ? 0 : power + 1 - scale;
        out.setInt32(end - 4, TAILS[2 * (exponent + 330) + 1 - wide], true);
        end = (end - 4 - wide) | 0;
        if (wide) out.setUint8(end, Char.E);
      }
      // The point and the digits before it must cover what the groups spoil.
      if (end - after - start < 3) break;
      putGroups(out, end, whole, after);
      end = (end - after - 1) | 0;
      out.setUint8(end, point);
      // Divides by multiplying. The half keeps the product clear of whole numbers: 1200.5 * 0.01 is cut to 12.
      whole = ((whole + 0.5) * tens[324 - after]) | 0;
    }
    let head = (whole + 1) | 0;
    for (; head > 1000 && end - start >= 4; end = (end - 4) | 0) {
      const higher = (whole / 10000) | 0;
      out.setInt32(end - 4, quads[(whole - Math.imul(higher, 10000)) | 0], true);
      whole = higher;
      head = whole === 0 ? 0 : (whole + 1) | 0;
    }
    if (head > 1000) break;
    const word = HEADS[2 * head + (upper >>> 31)];
    if (end - start >= 4) out.setInt32(end - 4, word, true);
    else {
      // The bytes to the left of the field are not ours.
      // With three bytes of room the mask is 0x000000ff: " -12" fits, as its first byte is a blank, and "-123" does not.
      const outside = -1 >>> (8 * (end - start));
      if (end < 4 || (word & outside) !== (0x20202020 & outside)) break;
      out.setInt32(end - 4, (out.getInt32(end - 4, true) & outside) | (word & ~outside), true);
    }
    at = (start + width) | 0;
    cell = cell + Cell.Slots === cells.length ? 0 : (cell + Cell.Slots) | 0;
  }
  progress.index = index;
  progress.cell = cell;
  progress.at = at;
}
