import type { Field } from '../kernels/field.js';
import { asterisks, justify, nonFiniteText, signOf } from './real-output.js';
import { bitLength, decompose, type Round, roundedQuotient } from './rounding.js';

/** Digits after the point that hold any double exactly. */
const EXACT_DIGITS = 13;

/** EX editing (13.7.2.3.6). The first digit is left to the processor; as in flang, it is from 8 to F. */
export function hexadecimalText(value: number, field: Field, round: Round): string {
  if (!Number.isFinite(value)) return nonFiniteText(value, field);
  const count = Math.min(field.digits || EXACT_DIGITS, EXACT_DIGITS);
  let digits = '0'.repeat(count + 1);
  let exponent = 0;
  if (value !== 0) {
    const parts = decompose(value);
    const length = bitLength(parts.significand);
    let rounded = roundedQuotient(parts.significand << BigInt(4 * count + 4), 1n << BigInt(length), round, value < 0);
    exponent = parts.exponent + length - 4;
    if (bitLength(rounded) > 4 * count + 4) {
      rounded >>= 1n;
      exponent++;
    }
    digits = rounded.toString(16).toUpperCase();
  }
  const fraction = field.digits === 0 ? digits.slice(1).replace(/0+$/, '') : digits.slice(1).padEnd(field.digits, '0');
  const power = String(Math.abs(exponent)).padStart(field.exponentDigits, '0');
  const significand = digits[0] + String.fromCharCode(field.point) + fraction;
  const text = `${signOf(value, field)}0X${significand}P${exponent < 0 ? '-' : '+'}${power}`;
  const overflows = field.exponentDigits > 0 && power.length > field.exponentDigits;
  return overflows ? asterisks(field.width || text.length) : justify(text, field.width);
}
