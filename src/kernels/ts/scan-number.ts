// One plainly spelled number. Each routine returns the index after it, or DECLINED.
import { Char } from '../../types/ascii.js';
import { Element, type NumericArray } from '../../types/kinds.js';
import { composeReal32, composeReal64 } from './compose.js';
import { DIGITS, OPERAND } from './registers.js';

const operand = OPERAND;
const digits = DIGITS;
const DECLINED = -1;

/** How a real is spelled. A `Field` is one. */
export interface Spelling {
  /** Digits after an implied point. */
  readonly digits: number;
  readonly scale: number;
  readonly point: number;
}

function scanSpecial(bytes: Uint8Array, start: number, end: number, sign: number): number {
  const spells = (word: string): boolean => {
    for (let i = 0; i < word.length; i++) if (bytes[start + i] !== word.charCodeAt(i)) return false;
    return start + word.length <= end;
  };
  operand[0] = spells('NaN') ? Number.NaN : sign * Number.POSITIVE_INFINITY;
  if (spells('Infinity')) return start + 8;
  return spells('NaN') || spells('Inf') ? start + 3 : DECLINED;
}

/** Sets OPERAND to the nearest real32 if `single`, else real64. */
export function scanReal(bytes: Uint8Array, start: number, end: number, spelling: Spelling, single: boolean): number {
  let at = start;
  const negative = +(bytes[at] === Char.Minus);
  at += negative | +(bytes[at] === Char.Plus);
  const first = at;
  let pointAt = -1;
  let upper = 0;
  let lower = 0;
  let lowerCount = 0;
  let fraction = 0;
  let dropped = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - Char.Zero;
    if (digit >>> 0 > 9) {
      if (bytes[at] !== spelling.point || pointAt >= 0) break;
      pointAt = at;
    } else if (upper < 1e8) upper = (upper * 10 + digit) | 0;
    else if (lowerCount < 9) {
      lower = (lower * 10 + digit) | 0;
      lowerCount++;
    } else if (dropped++ < 9) fraction += digit * 10 ** (9 - dropped);
    else if (digit !== 0 && fraction === 0) fraction = 1;
  }
  if (at - first === +(pointAt >= 0)) return pointAt < 0 ? scanSpecial(bytes, first, end, 1 - 2 * negative) : DECLINED;
  let power = dropped - (pointAt < 0 ? spelling.digits : at - pointAt - 1);

  const exponentAt = at;
  const letter = at < end ? bytes[at] & ~Char.CaseBit : 0;
  if (letter === Char.E || letter === Char.D || letter === Char.Q) at++;
  const down = at < end ? +(bytes[at] === Char.Minus) : 0;
  if (at < end) at += down | +(bytes[at] === Char.Plus);
  if (at === exponentAt) power -= spelling.scale;
  else {
    const digitsAt = at;
    let exponent = 0;
    for (; at < end && (bytes[at] - Char.Zero) >>> 0 <= 9; at++) exponent = (exponent * 10 + bytes[at] - Char.Zero) | 0;
    if (at === digitsAt || at > digitsAt + 4 || exponent > 999) return DECLINED;
    power += (exponent ^ -down) + down;
  }
  digits[0] = upper;
  digits[1] = lower;
  if (!(single ? composeReal32(lowerCount, fraction, power) : composeReal64(lowerCount, fraction, power))) {
    return DECLINED;
  }
  operand[0] *= 1 - 2 * negative;
  return at;
}

/** Sets OPERAND to a safe integer. */
export function scanInteger(bytes: Uint8Array, start: number, end: number): number {
  let at = start;
  const negative = +(bytes[at] === Char.Minus);
  at += negative | +(bytes[at] === Char.Plus);
  const first = at;
  let value = 0;
  for (; at < end && (bytes[at] - Char.Zero) >>> 0 <= 9; at++) value = value * 10 + (bytes[at] - Char.Zero);
  // Adding zero turns -0 into 0.
  operand[0] = value * (1 - 2 * negative) + 0;
  return at === first || value > Number.MAX_SAFE_INTEGER ? DECLINED : at;
}

export function scanNumber(
  bytes: Uint8Array,
  start: number,
  end: number,
  spelling: Spelling,
  element: Element,
): number {
  if (element !== Element.Real32 && element !== Element.Real64) return scanInteger(bytes, start, end);
  return scanReal(bytes, start, end, spelling, element === Element.Real32);
}

/** Whether the whole of a fixed-width field is one number between blanks. */
export function scanField(
  bytes: Uint8Array,
  start: number,
  end: number,
  spelling: Spelling,
  element: Element,
): boolean {
  let at = start;
  while (at < end && bytes[at] === Char.Blank) at++;
  if (at === end) {
    operand[0] = 0;
    return true;
  }
  at = scanNumber(bytes, at, end, spelling, element);
  if (at === DECLINED) return false;
  while (at < end && bytes[at] === Char.Blank) at++;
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
