// Exact conversion between binary and decimal, by multiplying with a 128-bit power of ten. The product is short of
// the truth by less than two units in its 128th bit, which matters only next to a tie.
#pragma once

#include <cmath>
#include <limits>
#include <type_traits>

#include "bits.h"
#include "power_table.h"

namespace fortran_io {

inline constexpr uint64_t kTens[] = {1,
                                     10,
                                     100,
                                     1000,
                                     10000,
                                     100000,
                                     1000000,
                                     10000000,
                                     100000000,
                                     1000000000,
                                     10000000000,
                                     100000000000,
                                     1000000000000,
                                     10000000000000,
                                     100000000000000,
                                     1000000000000000,
                                     10000000000000000,
                                     100000000000000000,
                                     1000000000000000000,
                                     10000000000000000000u};

// For powers from -64 to 64.
FORTRAN_IO_INLINE double TenTo(int power) { return kPowersAsDoubles[power + 64]; }

// floor(log2(10^power)) and floor(log10(2^exponent)), with log2(10) as 217706 / 2^16 and log10(2) as 78913 / 2^18.
// 3 * 217706 >> 16 is 9, for 512 <= 1000; and 10 * 78913 >> 18 is 3, for 1000 <= 1024.
FORTRAN_IO_INLINE int BinaryExponentOfTen(int power) { return (power * 217706) >> 16; }
FORTRAN_IO_INLINE int DecadeOfTwo(int exponent) { return (exponent * 78913) >> 18; }

// `significand * 2^exponent`, with the significand's top bit set.
struct Binary {
  uint64_t significand;
  int exponent;
};

// For a finite value that is not zero. The sign is dropped. 6.0 is stored as 0x4018000000000000, with a biased
// exponent of 1025, and becomes 0xc000000000000000 * 2^-61.
FORTRAN_IO_INLINE Binary Decompose(double value) {
  const uint64_t bits = BitCast<uint64_t>(value);
  const int biased = static_cast<int>(bits >> 52 & 0x7ff);
  if (biased != 0) return {bits << 11 | uint64_t{1} << 63, biased - 1086};
  const int shift = LeadingZeros(bits << 12);
  return {bits << 12 << shift, -1086 - shift};
}

// floor(log10(value)). Everything from 512 to 1023 has the estimate 2. The next power of ten, 1000, has the same binary
// exponent, so the significands decide: 999 stays at 2, and 1000 gets 3.
FORTRAN_IO_INLINE int Decade(Binary value) {
  const int top = value.exponent + 63;
  const int estimate = DecadeOfTwo(top);
  const Uint128& next = kPowerTable[estimate + 1 - kLeastPower];
  return estimate + ((BinaryExponentOfTen(estimate + 1) == top) & (value.significand >= next.high + (next.low != 0)));
}

// The leading words of `significand * 10^power`.
struct Product {
  uint64_t high;
  uint64_t middle;
  uint64_t low;
};

FORTRAN_IO_INLINE Product Scale(uint64_t significand, int power) {
  const Uint128& ten = kPowerTable[power - kLeastPower];
  const Uint128 upper = Multiply(significand, ten.high);
  const Uint128 lower = Multiply(significand, ten.low);
  const uint64_t middle = upper.low + lower.high;
  return {upper.high + (middle < lower.high), middle, lower.low};
}

enum class Side { kBelow, kTie, kAbove, kUnknown };

// For a product within two units of a tie. `reached` says that it is not below the tie.
FORTRAN_IO_RARE inline Side SideOfTie(uint64_t significand, int power, bool reached, uint64_t low) {
  // The table is exact up to 10^55.
  const bool exact = power >= 0 && power <= 55;
  if (reached) return exact && low == 0 ? Side::kTie : Side::kAbove;
  if (exact) return Side::kBelow;
  if (power > 0 || power < -27) return Side::kUnknown;
  uint64_t fives = 1;
  for (int i = power; i < 0; i++) fives *= 5;
  return significand % fives == 0 ? Side::kTie : Side::kUnknown;
}

// Drops the last `shift` bits, from 1 to 64, of the product's high word, rounding to nearest and ties to even.
// With a shift of 4, 0x2b is 2 and a rest of 11, past the half of 8, so it gives 3. Next to a tie are a rest of 8 with
// a middle word of 0, and a rest of 7 with one of -1 or -2; `middle + 2 <= 2` finds those three words.
FORTRAN_IO_INLINE bool Round(Product product, int shift, uint64_t significand, int power, uint64_t& result) {
  const uint64_t half = uint64_t{1} << (shift - 1);
  const uint64_t rest = product.high & (2 * half - 1);
  result = product.high >> (shift - 1) >> 1;
  if (product.middle + 2 <= 2 && rest + (product.middle != 0) == half) {
    const Side side = SideOfTie(significand, power, rest == half, product.low);
    result += side == Side::kAbove || (side == Side::kTie && (result & 1));
    return side != Side::kUnknown;
  }
  result += rest >= half;
  return true;
}

// `value * 10^power`, rounded. False if that takes big integers, or more than 63 bits.
FORTRAN_IO_INLINE bool ToWhole(Binary value, int power, uint64_t& whole) {
  const int shift = -(value.exponent + BinaryExponentOfTen(power) + 1);
  whole = 0;
  return shift > 64 || (shift >= 1 && Round(Scale(value.significand, power), shift, value.significand, power, whole));
}

// The bits of the Real nearest `whole * 10^power`. False if that takes big integers.
template <class Real>
FORTRAN_IO_INLINE bool ToRealBits(uint64_t whole, int power, uint64_t& bits) {
  constexpr int kFraction = std::numeric_limits<Real>::digits - 1;
  constexpr int kLeast = std::numeric_limits<Real>::min_exponent - 1;
  constexpr uint64_t kInfinity = uint64_t{2 * std::numeric_limits<Real>::max_exponent - 1} << kFraction;
  bits = 0;
  if (whole == 0) return true;
  if (power < kLeastPower || power > kMostPower) return false;
  const int zeros = LeadingZeros(whole);
  const Product product = Scale(whole << zeros, power);
  const int top = 62 + static_cast<int>(product.high >> 63);
  int exponent = top + 1 + BinaryExponentOfTen(power) - zeros;
  int shift = top - kFraction;
  if (exponent < kLeast) {
    shift += kLeast - exponent;
    exponent = kLeast;
    if (shift > 64) return true;
  }
  if (!Round(product, shift, whole, power, bits)) return false;
  // The significand's leading bit, and any carry out of it, add to the exponent: a real32 of 1 is
  // 0x800000 + (126 << 23) = 0x3f800000.
  bits += static_cast<uint64_t>(exponent - kLeast) << kFraction;
  if (bits > kInfinity) bits = kInfinity;
  return true;
}

}  // namespace fortran_io
