// One plainly spelled number. Each routine returns the index after it, or DECLINED.

import { Char } from '../../text/ascii.js';
import { Element, type NumericArray } from '../../types/kinds.js';
import { composeReal32, composeReal64 } from './compose.js';
import { OPERAND, PARTS } from './registers.js';
import { TENS } from './tables.js';

const operand = OPERAND;
const parts = PARTS;
const tens = TENS;
const DECLINED = -1;
/** Digits that always make an exact double. */
const EXACT_DIGITS = 15;

/** How a real is spelled. A `Field` is one. */
export interface Spelling {
  /** Digits after an implied point. */
  readonly digits: number;
  readonly scale: number;
  readonly point: number;
}

/** 1 or 0, without a branch: the signs of data are a coin toss. */
function equals(byte: number, char: Char): number {
  // Only equal bytes give 0, and only 0 - 1 has the top bit: '-' ^ '-' gives 1, and '+' ^ '-', which is 6, gives 0.
  return ((byte ^ char) - 1) >>> 31;
}

function scanSpecial(text: DataView, start: number, end: number, sign: number): number {
  const spells = (word: string): boolean =>
    start + word.length <= end && [...word].every((char, i) => text.getUint8(start + i) === char.charCodeAt(0));
  // 'N' is 0x4e and 'a' is 0x61.
  const notANumber = end - start >= 3 && text.getUint16(start) === 0x4e61 && text.getUint8(start + 2) === 0x4e;
  operand[0] = notANumber ? Number.NaN : sign * Number.POSITIVE_INFINITY;
  if (notANumber) return start + 3;
  return spells('Infinity') ? start + 8 : spells('Inf') ? start + 3 : DECLINED;
}

/** Sets PARTS from a significand too long for one double. Returns the number of digits beyond the first part. */
function splitLong(text: DataView, start: number, end: number): number {
  let head = 0;
  let tail = 0;
  let beyond = 0;
  for (let at = start; at < end; at++) {
    const digit = text.getUint8(at) - Char.Zero;
    if (digit < 0) continue;
    if (head < 1e14) head = head * 10 + digit;
    else if (++beyond <= EXACT_DIGITS) tail = tail * 10 + digit;
    else if (digit !== 0 && tail % 1 === 0) tail += 0.5;
  }
  parts[0] = head;
  parts[1] = tail / tens[324 + Math.min(beyond, EXACT_DIGITS)];
  return beyond;
}

/** Sets OPERAND to the nearest real32 if `single`, else real64. */
function scanReal(text: DataView, from: number, to: number, spelling: Spelling, single: boolean): number {
  // Tells V8 once that these are small integers.
  const start = from | 0;
  const end = to | 0;
  let byte = text.getUint8(start);
  const negative = equals(byte, Char.Minus);
  const first = (start + (negative | equals(byte, Char.Plus))) | 0;
  let at = first;
  let whole = 0;
  for (; at < end; at = (at + 1) | 0) {
    byte = text.getUint8(at);
    // A byte below '0' wraps round: '/' gives 255.
    if (((byte - Char.Zero) & 0xff) > 9) break;
    whole = whole * 10 + (byte - Char.Zero);
  }
  let count = (at - first) | 0;
  let power = (0 - spelling.digits) | 0;
  if (at < end && byte === spelling.point) {
    const fraction = ++at;
    for (; at + 4 <= end; at = (at + 4) | 0) {
      // "1234" becomes 0x04030201. A byte of 10 or more gets its top bit from adding 0x76, and one that was below
      // '0' has it already.
      const four = (text.getInt32(at, true) - 0x30303030) | 0;
      if (((four + 0x76767676) | four) & 0x80808080) break;
      // Neighbours join into 0x0022000c, or 34 and 12. Times (100 << 16) + 1, the upper half is 12 * 100 + 34.
      whole = whole * 1e4 + (Math.imul((Math.imul(four, 10) + (four >> 8)) & 0x00ff00ff, 0x640001) >> 16);
    }
    for (; at < end; at = (at + 1) | 0) {
      byte = text.getUint8(at);
      if (((byte - Char.Zero) & 0xff) > 9) break;
      whole = whole * 10 + (byte - Char.Zero);
    }
    power = (fraction - at) | 0;
    count = (count - power) | 0;
  }
  if (count === 0) return at === first ? scanSpecial(text, first, end, 1 - 2 * negative) : DECLINED;
  if (count > EXACT_DIGITS) power = (power + splitLong(text, first, at)) | 0;
  else {
    parts[0] = whole;
    parts[1] = 0;
  }

  const exponentAt = at;
  if (at < end) {
    // 'e' is 0x65, and 'E' is 0x45.
    const letter = byte & ~Char.CaseBit;
    if ((letter === Char.E || letter === Char.D || letter === Char.Q) && ++at < end) byte = text.getUint8(at);
    const down = equals(byte, Char.Minus);
    at = (at + (down | equals(byte, Char.Plus))) | 0;
    if (at > exponentAt) {
      const digitsAt = at;
      let exponent = 0;
      for (; at < end && exponent <= 999; at = (at + 1) | 0) {
        byte = text.getUint8(at);
        if (((byte - Char.Zero) & 0xff) > 9) break;
        exponent = (Math.imul(exponent, 10) + byte - Char.Zero) | 0;
      }
      if (at === digitsAt || exponent > 999) return DECLINED;
      // Negates without a branch: (5 ^ -1) + 1 is -5, and (5 ^ 0) + 0 is 5.
      power = (power + (exponent ^ (0 - down)) + down) | 0;
    }
  }
  if (at === exponentAt) power = (power - spelling.scale) | 0;
  if (!(single ? composeReal32(power) : composeReal64(power))) return DECLINED;
  operand[0] *= 1 - 2 * negative;
  return at;
}

/** Sets OPERAND to a safe integer. */
function scanInteger(text: DataView, start: number, end: number): number {
  const sign = text.getUint8(start);
  const negative = equals(sign, Char.Minus);
  const first = (start + (negative | equals(sign, Char.Plus))) | 0;
  let at = first;
  let value = 0;
  for (; at < end; at++) {
    const digit = text.getUint8(at) - Char.Zero;
    if (digit >>> 0 > 9) break;
    value = value * 10 + digit;
  }
  // Adding zero turns -0 into 0.
  operand[0] = value * (1 - 2 * negative) + 0;
  return at === first || value > Number.MAX_SAFE_INTEGER ? DECLINED : at;
}

/** `start` is before `end`. */
export function scanNumber(text: DataView, start: number, end: number, spelling: Spelling, element: Element): number {
  if (element !== Element.Real32 && element !== Element.Real64) return scanInteger(text, start, end);
  return scanReal(text, start, end, spelling, element === Element.Real32);
}

/** Whether a fixed-width field is one number between blanks. */
export function scanField(text: DataView, start: number, end: number, spelling: Spelling, element: Element): boolean {
  let at = start;
  // Four at a time, and without a branch that depends on the number's length.
  // Blanks become zero bytes: "  12" gives 0x00001112, whose 19 leading zeros are two whole bytes.
  let found = 4;
  for (; found === 4 && at + 4 <= end; at = (at + found) | 0) found = Math.clz32(text.getInt32(at) ^ 0x20202020) >> 3;
  while (found === 4 && at < end && text.getUint8(at) === Char.Blank) at++;
  if (at === end) return false;
  at = scanNumber(text, at, end, spelling, element);
  if (at === DECLINED) return false;
  while (at < end && text.getUint8(at) === Char.Blank) at++;
  return at === end;
}

const LEAST = [-128, 0, 0, -32768, 0, -(2 ** 31), 0];
const MOST = [127, 255, 255, 32767, 65535, 2 ** 31 - 1, 2 ** 32 - 1];

/** Puts OPERAND in a column, if it is in range. Each branch keeps its element access to few array classes. */
export function store(column: NumericArray, row: number, element: Element): boolean {
  const value = operand[0];
  if (element === Element.Real32) column[row] = value;
  else if (element === Element.Real64) column[row] = value;
  else if (element >= Element.Int64) {
    if (element === Element.Uint64 && value < 0) return false;
    column[row] = BigInt(value);
  } else if (value < LEAST[element] || value > MOST[element]) return false;
  else if (element === Element.Int32) column[row] = value;
  else column[row] = value;
  return true;
}
