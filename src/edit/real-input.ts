// Real input in any spelling and ROUND mode, rounded once, straight to the item's kind (13.7.2.3.2).
import type { Field } from '../kernels/field.js';
import { Char } from '../text/ascii.js';
import type { Kind } from '../types/kinds.js';
import { badValue } from './bad-value.js';
import { withoutBlanks } from './integer-input.js';
import { nearestBinary, type Round } from './rounding.js';

const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[edq]([+-]?\d+)|([+-]\d+))?$/i;
const HEXADECIMAL = /^([+-]?)0x([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)$/i;
const NON_FINITE = /^[ \t]*(?:([+-])[ \t]*)?(?:(inf|infinity)|nan(?:\([^()]*\))?)[ \t]*$/i;

/** Every tie between doubles is told apart within this many significant digits. */
const DECISIVE_DIGITS = 800;

/** `digits * base ** power`, where each digit is worth `span` powers of the base. */
function magnitude(digits: string, hexadecimal: boolean, power: number): [bigint, bigint] {
  const [base, span, reach] = hexadecimal ? [2n, 4, 1200] : [10n, 1, 400];
  let kept = digits.replace(/^0+/, '');
  let exponent = power;
  if (kept.length > DECISIVE_DIGITS) {
    exponent += span * (kept.length - DECISIVE_DIGITS - 1);
    kept = kept.slice(0, DECISIVE_DIGITS) + (/[^0]/.test(kept.slice(DECISIVE_DIGITS)) ? '1' : '0');
  }
  // Anything further out overflows or underflows just the same.
  exponent = Math.max(-reach - span * kept.length, Math.min(reach, exponent));
  const whole = BigInt((hexadecimal ? '0x0' : '0') + kept);
  const factor = base ** BigInt(Math.abs(exponent));
  return exponent < 0 ? [whole, factor] : [whole * factor, 1n];
}

/** A point is no part of a number under DECIMAL='COMMA', so it becomes what is none here. */
function withPointForComma(text: string): string {
  return text.includes('.') ? ',' : text.replace(',', '.');
}

/** In a fixed field the digits may be missing, as in '.' or '+', which old programs read as zero. */
export function parseReal(
  text: string,
  kind: Kind,
  field: Field,
  round: Round,
  blankZero: boolean,
  needsDigits: boolean,
): number {
  const special = NON_FINITE.exec(text);
  if (special) return special[2] ? Number(`${special[1] ?? ''}Infinity`) : Number.NaN;
  const pointed = field.point === Char.Comma ? withPointForComma(text) : text;
  // Blanks before an exponent's sign lead its digits, and so are no zeros.
  const compact = withoutBlanks(blankZero ? pointed.replace(/([edq])[ \t]+(?=[+-])/i, '$1') : pointed, blankZero);
  const hexadecimal = HEXADECIMAL.exec(compact);
  const match = hexadecimal ?? DECIMAL.exec(compact);
  if (!match) throw badValue(text, kind);
  const [, sign, before, after, lettered, bare] = match;
  const digits = before + (after ?? '');
  if (digits === '' && (needsDigits || hexadecimal)) throw badValue(text, kind);
  if (/^[+-]$/.test(compact)) return 0;
  const exponent = lettered ?? bare;
  // gfortran's limit in a field; and blanks that count as zeros are no exponent by themselves.
  if (!needsDigits && (Math.abs(Number(exponent)) > 9999 || (/[edq][ \t]+$/i.test(text) && blankZero)))
    throw badValue(text, kind);
  const places = hexadecimal ? 4 * (after?.length ?? 0) : (after?.length ?? field.digits);
  const power = (exponent === undefined ? -field.scale : Number(exponent)) - places;
  const value = nearestBinary(...magnitude(digits, hexadecimal !== null, power), kind.size, round, sign === '-');
  return sign === '-' ? -value : value;
}
