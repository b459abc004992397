import { Rest } from '../kernels/ts/scale.js';
import { TWOS } from '../kernels/ts/tables.js';
import type { Modes } from './modes.js';

export type Round = Modes['round'];

/** Whether a magnitude that was cut off, leaving `rest`, goes up by one (13.7.2.3.8). */
export function roundsUp(round: Round, rest: Rest, negative: boolean, odd: boolean): boolean {
  switch (round) {
    case 'up':
      return rest !== Rest.None && !negative;
    case 'down':
      return rest !== Rest.None && negative;
    case 'zero':
      return false;
    case 'compatible':
      return rest >= Rest.Half;
    default:
      return rest === Rest.AboveHalf || (rest === Rest.Half && odd);
  }
}

export function roundedQuotient(numerator: bigint, denominator: bigint, round: Round, negative: boolean): bigint {
  const quotient = numerator / denominator;
  const twice = 2n * (numerator - quotient * denominator);
  const rest = (twice >= denominator ? Rest.Half : Rest.None) | +(twice !== 0n && twice !== denominator);
  return roundsUp(round, rest, negative, (quotient & 1n) === 1n) ? quotient + 1n : quotient;
}

const scratch = new DataView(new ArrayBuffer(8));

/** A finite magnitude as `significand * 2 ** exponent`. */
export function decompose(value: number): { significand: bigint; exponent: number } {
  scratch.setFloat64(0, Math.abs(value));
  const bits = scratch.getBigUint64(0);
  const biased = Number(bits >> 52n);
  const fraction = bits & 0xf_ffff_ffff_ffffn;
  return { significand: biased === 0 ? fraction : fraction | (1n << 52n), exponent: Math.max(biased, 1) - 1075 };
}

export function isNegative(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

export function bitLength(value: bigint): number {
  const hex = value.toString(16);
  return 4 * hex.length - (Math.clz32(Number.parseInt(hex[0], 16)) - 28);
}

/** The magnitude `numerator / denominator` as a real32 if `size` is 4, else as a double. */
export function nearestBinary(
  numerator: bigint,
  denominator: bigint,
  size: number,
  round: Round,
  negative: boolean,
): number {
  if (numerator === 0n) return 0;
  const [precision, least, largest] = size === 4 ? [24, -149, 2 ** 128 - 2 ** 104] : [53, -1074, Number.MAX_VALUE];
  let top = bitLength(numerator) - bitLength(denominator);
  if (numerator << BigInt(Math.max(-top, 0)) < denominator << BigInt(Math.max(top, 0))) top--;
  const last = Math.max(top - precision + 1, least);
  const [up, down] = [BigInt(Math.max(-last, 0)), BigInt(Math.max(last, 0))];
  const value = Number(roundedQuotient(numerator << up, denominator << down, round, negative)) * TWOS[last + 1074];
  if (value <= largest) return value;
  return roundsUp(round, Rest.AboveHalf, negative, true) ? Number.POSITIVE_INFINITY : largest;
}
