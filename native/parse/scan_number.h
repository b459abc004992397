// One plainly spelled number, a byte at a time. The twin is src/kernels/ts/scan-number.ts.
#pragma once

#include <type_traits>

#include "../common/plan.h"
#include "../common/scaling.h"

namespace fortran_io {

inline constexpr int kMostWholeDigits = 19;

// `whole * 10^power`, and a little more if it is `truncated`.
struct Decimal {
  uint64_t whole = 0;
  int power = 0;
  bool has_point = false;
  bool has_exponent = false;
  bool truncated = false;
};

// A byte below '0' wraps round: '/' gives 255.
FORTRAN_IO_INLINE bool IsDigit(uint8_t byte) { return static_cast<uint8_t>(byte - '0') <= 9; }

// '+' gives 0 and '-' gives 2, the only values with no other bit.
FORTRAN_IO_INLINE bool IsSign(uint8_t byte) { return ((byte - '+') & ~2) == 0; }

FORTRAN_IO_INLINE bool IsExponentLetter(uint8_t byte) {
  // 'e' is 0x65, and 'E' is 0x45.
  const int capital = byte & ~0x20;
  return capital == 'E' || capital == 'D' || capital == 'Q';
}

// Whether the text is an unsigned number, with nothing after it but blanks.
inline bool ScanDecimal(const uint8_t* start, const uint8_t* end, int point, Decimal& result) {
  Decimal decimal;
  const uint8_t* at = start;
  for (; at < end; at++) {
    if (!IsDigit(*at)) {
      if (*at != point || decimal.has_point) break;
      decimal.has_point = true;
    } else if (decimal.whole < kTens[kMostWholeDigits - 1]) {
      decimal.whole = decimal.whole * 10 + (*at - '0');
      decimal.power -= decimal.has_point;
    } else {
      decimal.truncated |= *at != '0';
      decimal.power += !decimal.has_point;
    }
  }
  if (at - start == decimal.has_point) return false;
  if (at < end && *at != ' ') {
    at += IsExponentLetter(*at);
    const int down = at < end ? -static_cast<int>(*at == '-') : 0;
    at += at < end && IsSign(*at);
    const uint8_t* const first = at;
    int exponent = 0;
    for (; at < end && exponent <= 999 && IsDigit(*at); at++) exponent = exponent * 10 + (*at - '0');
    if (at == first || exponent > 999) return false;
    // Negates without a branch: (5 ^ -1) - -1 is -5, and (5 ^ 0) - 0 is 5.
    decimal.power += (exponent ^ down) - down;
    decimal.has_exponent = true;
  }
  while (at < end && *at == ' ') at++;
  result = decimal;
  return at == end;
}

template <class Real>
FORTRAN_IO_RARE bool ScanSpecial(const uint8_t* at, const uint8_t* end, bool negative, uint8_t* element) {
  while (end > at && end[-1] == ' ') end--;
  const auto is = [&](const char* word, ptrdiff_t size) { return end - at == size && !std::memcmp(at, word, size); };
  const Real infinity = std::numeric_limits<Real>::infinity();
  if (is("NaN", 3)) {
    Store(element, std::numeric_limits<Real>::quiet_NaN());
  } else if (is("Inf", 3) || is("Infinity", 8)) {
    Store(element, negative ? -infinity : infinity);
  } else {
    return false;
  }
  return true;
}

// Doubles settle a real32 unless the product is next to a tie, or is no normal real32. A real32 has 29 bits less,
// and a bias of 127 for 1023: 1.5 is 0x3ff8000000000000, and (that >> 29) - (896 << 23) is 0x3fc00000. Adding 2^28
// rounds; adding 8 more leaves 0 to 16 in the dropped bits just when the product is within 8 units of a tie.
FORTRAN_IO_INLINE bool ToFloatBitsQuickly(uint64_t whole, int power, uint64_t& bits) {
  if (whole >> 63 || power < -64 || power > 64) return false;
  const auto product = BitCast<uint64_t>(static_cast<double>(static_cast<int64_t>(whole)) * TenTo(power));
  const uint64_t nudged = product + (uint64_t{1} << 28) + 8;
  bits = (nudged >> 29) - (uint64_t{1023 - 127} << 23);
  return (nudged & ((1 << 29) - 1)) > 16 && bits - (2 << 23) < uint64_t{253} << 23;
}

// Stores the number as a T, or returns false and stores nothing. The field gives an implied point and a scale factor.
template <class T>
FORTRAN_IO_INLINE bool StoreDecimal(const Decimal& decimal, bool negative, const Field& field, uint8_t* element) {
  if constexpr (std::is_integral_v<T>) {
    const auto most = static_cast<uint64_t>(std::numeric_limits<T>::max());
    // All ones for a negative number, which negates it and leaves an unsigned type only -0: (5 ^ flip) - flip is -5.
    const uint64_t flip = 0 - uint64_t{negative};
    if (decimal.has_point || decimal.has_exponent || decimal.power != 0) return false;
    if (decimal.whole > (std::is_signed_v<T> ? most + negative : most & ~flip)) return false;
    Store(element, static_cast<T>((decimal.whole ^ flip) - flip));
  } else {
    const int power = decimal.power - (decimal.has_point ? 0 : field.digits) - (decimal.has_exponent ? 0 : field.scale);
    uint64_t bits;
    if (sizeof(T) == 8 || !ToFloatBitsQuickly(decimal.whole, power, bits)) {
      if (!ToRealBits<T>(decimal.whole, power, bits)) return false;
      uint64_t above;
      if (decimal.truncated && !(ToRealBits<T>(decimal.whole + 1, power, above) && above == bits)) return false;
    }
    using Bits = std::conditional_t<sizeof(T) == 4, uint32_t, uint64_t>;
    Store(element, static_cast<Bits>(bits | uint64_t{negative} << (8 * sizeof(T) - 1)));
  }
  return true;
}

// Reads the unsigned text and stores it as a T, or returns false and stores nothing.
template <class T>
FORTRAN_IO_NOINLINE bool ScanNumber(const uint8_t* at, const uint8_t* end, bool negative, const Field& field,
                                    uint8_t* element) {
  Decimal decimal;
  if (ScanDecimal(at, end, field.point, decimal)) return StoreDecimal<T>(decimal, negative, field, element);
  if constexpr (std::is_integral_v<T>) {
    return false;
  } else {
    return ScanSpecial<T>(at, end, negative, element);
  }
}

}  // namespace fortran_io
