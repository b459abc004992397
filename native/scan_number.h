// One plainly spelled number. The twin is src/kernels/ts/scan-number.ts.
//
// Each routine returns the end of what it read, or null to leave the text to the general path.
#pragma once

#include <algorithm>
#include <type_traits>

#include "run.h"
#include "scaling.h"
#include "scan_lanes.h"

namespace fortran_io {

// The bytes that may be looked at, which may reach beyond the number.
struct Text {
  const uint8_t* begin;
  const uint8_t* end;

  bool AllowsLanes(const uint8_t* at) const { return at - begin >= kBehind && end - at >= kAhead; }
};

struct Spelling {
  // Digits after an implied point.
  int digits;
  int scale;
  int point;
};

// `whole * 10^power`, and a little more if it is `truncated`.
struct Decimal {
  uint64_t whole = 0;
  int power = 0;
  bool has_point = false;
  bool truncated = false;
};

inline constexpr int kMostWholeDigits = 19;
inline constexpr ptrdiff_t kLongestNumber = 1024;

FORTRAN_IO_INLINE bool IsDigit(uint8_t byte) { return static_cast<uint8_t>(byte - '0') <= 9; }

template <class Lanes>
FORTRAN_IO_INLINE const uint8_t* SkipBlanks(const Text& text, const uint8_t* at, const uint8_t* end) {
  if constexpr (!std::is_same_v<Lanes, NoLanes>) {
    if (text.end - at >= kAhead) at += std::min<ptrdiff_t>(TrailingZeros(~uint64_t{Lanes::Blanks(at)}), end - at);
  }
  while (at < end && *at == ' ') at++;
  return at;
}

// Digits, with at most one point among them. It is -1 for an integer.
inline const uint8_t* ScanDigitsOneByOne(const uint8_t* start, const uint8_t* end, int point, Decimal& result) {
  Decimal decimal;
  const uint8_t* at = start;
  for (; at < end && at - start < kLongestNumber; at++) {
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
  result = decimal;
  return at - start == decimal.has_point || at - start == kLongestNumber ? nullptr : at;
}

template <class Lanes>
FORTRAN_IO_INLINE const uint8_t* ScanDigits(const Text& text, const uint8_t* at, const uint8_t* end, int point,
                                            Decimal& decimal) {
  if constexpr (!std::is_same_v<Lanes, NoLanes>) {
    if (text.AllowsLanes(at)) {
      const uint64_t others = ~uint64_t{Lanes::Digits(at)} | uint64_t{1} << std::min<ptrdiff_t>(end - at, 32);
      const int before = TrailingZeros(others);
      const bool has_point = at[before] == point && at + before < end;
      const int length = has_point ? TrailingZeros(others & (others - 1)) : before;
      const int count = length - has_point;
      if (count > 0 && count <= kMostWholeDigits) {
        decimal = {Lanes::Join(at + length, count, has_point ? count - before : count), before - count, has_point};
        return at + length;
      }
    }
  }
  // Through a copy, so that the caller's can stay in registers.
  Decimal scanned;
  const uint8_t* const after = ScanDigitsOneByOne(at, end, point, scanned);
  decimal = scanned;
  return after;
}

// With no exponent there, the scale factor applies.
FORTRAN_IO_INLINE const uint8_t* ScanExponent(const uint8_t* start, const uint8_t* end, int scale, int& power) {
  const uint8_t* at = start;
  const int letter = at < end ? *at & ~0x20 : 0;
  at += letter == 'E' || letter == 'D' || letter == 'Q';
  const int sign = at < end ? *at : 0;
  at += ((sign - '+') & ~2) == 0;
  if (at == start) {
    power -= scale;
    return at;
  }
  const uint8_t* const first = at;
  int exponent = 0;
  for (; at < end && at - first < 5 && IsDigit(*at); at++) exponent = exponent * 10 + (*at - '0');
  const int down = -static_cast<int>(sign == '-');
  power += (exponent ^ down) - down;
  return at == first || exponent > 999 || at - first == 5 ? nullptr : at;
}

template <class Real>
FORTRAN_IO_RARE const uint8_t* ScanSpecial(const uint8_t* at, const uint8_t* end, bool negative, uint8_t* slot) {
  const auto spells = [&](const char* word, ptrdiff_t size) {
    return end - at >= size && !std::memcmp(at, word, size);
  };
  if (spells("NaN", 3)) {
    Store(slot, std::numeric_limits<Real>::quiet_NaN());
    return at + 3;
  }
  Store(slot, negative ? -std::numeric_limits<Real>::infinity() : std::numeric_limits<Real>::infinity());
  return spells("Infinity", 8) ? at + 8 : spells("Inf", 3) ? at + 3 : nullptr;
}

template <class Real>
FORTRAN_IO_RARE bool RoundsAlike(uint64_t whole, int power, uint64_t bits) {
  uint64_t other;
  return ToRealBits<Real>(whole, power, other) && other == bits;
}

// Reads the number at `at`, which is before `end`.
template <class Lanes, class T>
FORTRAN_IO_INLINE const uint8_t* ScanNumber(const Text& text, const uint8_t* at, const uint8_t* end,
                                            const Spelling& spelling, T& value) {
  const bool negative = *at == '-';
  at += ((*at - '+') & ~2) == 0;
  Decimal decimal;
  const uint8_t* after = ScanDigits<Lanes>(text, at, end, std::is_integral_v<T> ? -1 : spelling.point, decimal);
  if constexpr (std::is_integral_v<T>) {
    const auto most = static_cast<uint64_t>(std::numeric_limits<T>::max());
    const uint64_t flip = 0 - uint64_t{negative};
    value = static_cast<T>((decimal.whole ^ flip) - flip);
    return decimal.power == 0 && decimal.whole <= (std::is_signed_v<T> ? most + negative : most & ~flip) ? after
                                                                                                         : nullptr;
  } else {
    if (!after) {
      uint8_t slot[sizeof(T)];
      after = ScanSpecial<T>(at, end, negative, slot);
      value = Load<T>(slot);
      return after;
    }
    int power = decimal.power - (decimal.has_point ? 0 : spelling.digits);
    after = ScanExponent(after, end, spelling.scale, power);
    uint64_t bits;
    if (!after || !ToRealBits<T>(decimal.whole, power, bits)) return nullptr;
    if (decimal.truncated && !RoundsAlike<T>(decimal.whole + 1, power, bits)) return nullptr;
    using Bits = std::conditional_t<sizeof(T) == 4, uint32_t, uint64_t>;
    value = BitCast<T>(static_cast<Bits>(bits | uint64_t{negative} << (8 * sizeof(T) - 1)));
    return after;
  }
}

}  // namespace fortran_io
