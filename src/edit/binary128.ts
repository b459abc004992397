// IEEE binary128, which holds every double exactly.
import { bitLength, decompose, isNegative, nearestBinary } from './rounding.js';

const FRACTION = 112n;
const BIAS = 16383;
const TOP_EXPONENT = 0x7fffn;

export function toBinary128(value: number): bigint {
  const sign = isNegative(value) ? 1n << 127n : 0n;
  if (value === 0) return sign;
  if (!Number.isFinite(value))
    return sign | (TOP_EXPONENT << FRACTION) | (Number.isNaN(value) ? 1n << (FRACTION - 1n) : 0n);
  const { significand, exponent } = decompose(value);
  const length = bitLength(significand);
  const fraction = BigInt.asUintN(Number(FRACTION), significand << (FRACTION + 1n - BigInt(length)));
  return sign | (BigInt(exponent + length - 1 + BIAS) << FRACTION) | fraction;
}

/** The nearest double, with ties to even. */
export function fromBinary128(bits: bigint): number {
  const sign = bits >> 127n === 0n ? 1 : -1;
  const biased = (bits >> FRACTION) & TOP_EXPONENT;
  const fraction = BigInt.asUintN(Number(FRACTION), bits);
  if (biased === TOP_EXPONENT) return fraction === 0n ? sign * Number.POSITIVE_INFINITY : Number.NaN;
  const exponent = Number(biased) - BIAS;
  const significand = fraction | (1n << FRACTION);
  if (exponent < -1080) return sign * 0;
  // Number rounds a bigint correctly, and the scaling is then exact unless the result is subnormal.
  if (exponent >= -1022) return sign * (Number(significand) / 2 ** 112) * 2 ** exponent;
  return sign * nearestBinary(significand, 1n << BigInt(112 - exponent), 8, 'nearest', false);
}
