import { DIGITS, OPERAND } from '../kernels/ts/registers.js';
import { decade, Rest, truncate } from '../kernels/ts/scale.js';
import { decompose, type Round, roundedQuotient, roundsUp } from './rounding.js';

/** No double has a digit other than zero beyond this decimal place. */
const LAST_PLACE = 1074;

function exactDigits(value: number, power: number, round: Round): string {
  if (power > LAST_PLACE) return exactDigits(value, LAST_PLACE, round) + '0'.repeat(power - LAST_PLACE);
  const { significand, exponent } = decompose(value);
  const tens = 10n ** BigInt(Math.min(Math.abs(power), LAST_PLACE));
  const numerator = (significand << BigInt(Math.max(exponent, 0))) * (power > 0 ? tens : 1n);
  const denominator = (power < 0 ? tens : 1n) << BigInt(Math.max(-exponent, 0));
  const rounded = roundedQuotient(numerator, denominator, round, value < 0);
  return rounded === 0n ? '' : String(rounded);
}

/** The digits of |value| * 10^power, rounded to a whole number; none for zero. */
export function scaledDigits(value: number, power: number, round: Round): string {
  if (value === 0) return '';
  OPERAND[0] = value;
  const rest = truncate(power);
  if (rest === Rest.Undecided) return exactDigits(value, power, round);
  let upper = DIGITS[0];
  let lower = DIGITS[1] + +roundsUp(round, rest, value < 0, (DIGITS[1] & 1) === 1);
  if (lower === 1e9) [upper, lower] = [upper + 1, 0];
  if (upper > 0) return upper + String(lower).padStart(9, '0');
  return lower > 0 ? String(lower) : '';
}

/** floor(log10 |value|); 0 for zero. */
export function decadeOf(value: number): number {
  OPERAND[0] = value;
  return value === 0 ? 0 : decade();
}

/** `count` significant digits, and the power of ten of the first. */
export function significantDigits(value: number, count: number, round: Round): { digits: string; power: number } {
  const power = decadeOf(value);
  const digits = scaledDigits(value, count - 1 - power, round).padStart(count, '0');
  return digits.length > count ? { digits: digits.slice(0, count), power: power + 1 } : { digits, power };
}
