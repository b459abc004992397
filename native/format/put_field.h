// From digits to a field. The twin is src/kernels/ts/put-field.ts.
//
// Each routine returns the end of its field, or null to leave the value to the general path. Moves have fixed sizes,
// so a routine may write up to kFieldReach bytes from its start, and read kDigitsReach past its digits' end.
#pragma once

#include <algorithm>

#include "../common/plan.h"
#include "round_field.h"

namespace fortran_io {

inline constexpr size_t kFieldReach = kMaxWidth + 32;
inline constexpr size_t kDigitsReach = 24;

struct Number {
  // The end of its digits, which have zeros before them.
  const uint8_t* digits_end;
  uint64_t whole;
  int power;
  int negative;
};

// None for zero. 1233 / 2^12 is about log10(2): 999 and 1000 have 10 bits, 10 * 1233 >> 12 is 3, and only 1000 reaches
// 10^3 and gets one more.
FORTRAN_IO_INLINE int DigitCount(uint64_t whole) {
  const int estimate = ((64 - LeadingZeros(whole | 1)) * 1233) >> 12;
  return estimate + (whole >= kTens[estimate]);
}

FORTRAN_IO_RARE inline uint8_t* PutAsterisks(uint8_t* out, int width) {
  std::memset(out, '*', width);
  return width == 0 ? nullptr : out + width;
}

// Writes the blanks and the sign before a body of `length` bytes, and returns where that starts; null if it is too
// long.
FORTRAN_IO_INLINE uint8_t* PutBlanksAndSign(uint8_t* out, const Field& field, int length, int negative) {
  const int has_sign = negative | field.plus;
  const int room = field.width == 0 ? has_sign : field.width - length;
  if (room < has_sign) return nullptr;
  std::memset(out, ' ', 16);
  if (room > 16) std::memset(out + 16, ' ', kMaxWidth - 16);
  // A blank is 32, '+' is 32 + 11, and '-' is 32 + 11 + 2.
  out[room - (room > 0)] = static_cast<uint8_t>(' ' + 11 * has_sign + 2 * negative);
  return out + room;
}

FORTRAN_IO_INLINE void CopyDigits(uint8_t* to, const uint8_t* from, int count) {
  std::memcpy(to, from, 16);
  if (count > 16) std::memcpy(to + 16, from + 16, 8);
}

// Returns the end of the digits, after which `extra` bytes of the field are left.
FORTRAN_IO_INLINE uint8_t* PutDecimal(uint8_t* out, const Field& field, const Number& number, int before, int after,
                                      int extra) {
  const int length = before + 1 + after + extra;
  const int zero = (before == 0) & ((after == 0) | (length + (number.negative | field.plus) < field.zero_within));
  uint8_t* at = PutBlanksAndSign(out, field, length + zero, number.negative);
  if (!at) return nullptr;
  *at = '0';
  at += zero;
  CopyDigits(at, number.digits_end - after - before, before);
  at[before] = static_cast<uint8_t>(field.point);
  CopyDigits(at + before + 1, number.digits_end - after, after);
  return at + before + 1 + after;
}

// The four characters of each exponent, first one lowest: 308 is "0308", or 0x38303330.
struct ExponentTable {
  uint32_t spelled[330]{};

  constexpr ExponentTable() {
    for (uint32_t n = 0; n < 330; n++) spelled[n] = 0x30303030 | n / 100 << 8 | n / 10 % 10 << 16 | n % 10 << 24;
  }
};

inline constexpr ExponentTable kExponents;

FORTRAN_IO_INLINE int ExponentOf(const Field& field, const Number& number) {
  return number.whole == 0 ? 0 : number.power + 1 - field.scale;
}

FORTRAN_IO_INLINE uint8_t* PutExponential(uint8_t* out, const Field& field, const Number& number) {
  const int exponent = ExponentOf(field, number);
  if (field.width == 0 && exponent == 0) return PutDecimal(out, field, number, field.scale, field.digits, 0);
  const int size = std::abs(exponent);
  const int needed = 1 + (size >= 10) + (size >= 100);
  int count = field.exponent_digits;
  int lettered = 1;
  if (count < 0) {
    lettered = size < 100;
    count = 3 - lettered;
  } else if (count == 0) {
    count = needed;
  } else if (needed > count) {
    return PutAsterisks(out, field.width);
  }
  uint8_t* at = PutDecimal(out, field, number, field.scale, field.digits, field.exponent_digits < 0 ? 4 : count + 2);
  if (!at) return PutAsterisks(out, field.width);
  *at = static_cast<uint8_t>(field.letter);
  at += lettered;
  // '-' is '+' + 2. The shift keeps the last `count` characters: of "0012", 16 bits leave "12".
  *at = static_cast<uint8_t>('+' + 2 * (exponent < 0));
  Store<uint32_t>(at + 1, kExponents.spelled[size] >> (32 - 8 * count));
  return at + 1 + count;
}

FORTRAN_IO_INLINE uint8_t* PutFixed(uint8_t* out, const Field& field, const Number& number) {
  const int before = std::max(0, DigitCount(number.whole) - field.digits);
  uint8_t* const end = PutDecimal(out, field, number, before, field.digits, 0);
  return end ? end : PutAsterisks(out, field.width);
}

FORTRAN_IO_INLINE uint8_t* PutGeneralAsFixed(uint8_t* out, const Field& field, const Number& number) {
  const int before = number.whole == 0 ? 0 : number.power + 1;
  uint8_t* const end = PutDecimal(out, field, number, before, field.significant - 1 - number.power, field.trailing);
  if (!end) return PutAsterisks(out, field.width);
  std::memset(end, ' ', 8);
  return end + field.trailing;
}

FORTRAN_IO_INLINE uint8_t* PutInteger(uint8_t* out, const Field& field, const Number& number) {
  const int count = std::max(DigitCount(number.whole), field.digits);
  uint8_t* const at = PutBlanksAndSign(out, field, count, number.negative);
  if (!at) return PutAsterisks(out, field.width);
  CopyDigits(at, number.digits_end - count, count);
  return at + count;
}

// `specials` are the field's spellings of NaN and the infinities.
FORTRAN_IO_INLINE uint8_t* PutField(uint8_t* out, const Field& field, const Number& number, const uint8_t* specials) {
  if (field.family == Family::kInteger) return PutInteger(out, field, number);
  if (number.power >= kSpecial) {
    const uint8_t* const spelling = specials + (number.power - kSpecial) * kSpecialSize;
    std::memcpy(out, spelling + 1, kMaxWidth);
    return out + spelling[0];
  }
  if (field.family == Family::kFixed) return PutFixed(out, field, number);
  return TakesFixedForm(field, number.power) ? PutGeneralAsFixed(out, field, number)
                                             : PutExponential(out, field, number);
}

}  // namespace fortran_io
