#pragma once

#include <algorithm>

#include "scan_number.h"
#include "shape.h"

namespace fortran_io {

// False if the unsigned number has no shape that vectors can take.
FORTRAN_IO_RARE inline bool LearnShape(const uint8_t* text, int length, int point, Shape& shape) {
  shape = {};
  shape.notation.gathered = true;
  int at = 0;
  const auto take_digits = [&] {
    const int first = at;
    while (at < length && IsDigit(text[at])) at++;
    return at - first;
  };
  const auto take_mark = [&](bool is_there, uint8_t mark, uint8_t checked) {
    if (!is_there) return false;
    shape.marks[at] = mark;
    shape.checked[at++] = checked;
    return true;
  };
  const auto next = [&] { return at < length ? text[at] : uint8_t{0}; };

  const int before = take_digits();
  shape.notation.has_point = take_mark(next() == point, next(), 0xff);
  const int places = take_digits();
  shape.notation.places = static_cast<uint8_t>(places);
  shape.digits_end = static_cast<uint8_t>(at);
  const bool has_letter = take_mark(IsExponentLetter(next()), next(), 0xff);
  if (IsSign(next())) shape.sign_at = static_cast<uint8_t>(at);
  // '+' and '-' differ by two: less '+' they are 0 and 2, and neither has a bit of 0xfd.
  shape.notation.has_exponent = take_mark(IsSign(next()), '+', 0xfd) || has_letter;
  const int exponent_digits = take_digits();
  shape.exponent_end = static_cast<uint8_t>(at);
  while (take_mark(next() == ' ', ' ', 0xff)) {
  }
  const int count = before + places;
  if (at < length || count == 0 || count > kMostWholeDigits || exponent_digits > 3) return false;
  std::fill(shape.after + kVectorSize - (shape.notation.has_point ? places : count), shape.after + kVectorSize,
            uint8_t{0xff});
  std::fill(shape.kept + kVectorSize - count, shape.kept + kVectorSize, uint8_t{0x0f});
  std::fill(shape.kept + 8 - exponent_digits, shape.kept + 8, uint8_t{0x0f});
  return shape.notation.has_exponent == (exponent_digits > 0);
}

FORTRAN_IO_INLINE Decimal DecimalOf(const DigitGroups& groups, const Notation& notation, uint8_t exponent_sign) {
  const uint64_t whole = groups.top * kTens[16] + groups.middle * kTens[8] + groups.low;
  // Negates without a branch: "1.25E-03" has the power (3 ^ -1) - -1 - 2 = -5.
  const int down = -static_cast<int>(exponent_sign == '-');
  const int power = (static_cast<int>(groups.exponent) ^ down) - down - notation.places;
  return {whole, power, notation.has_point, notation.has_exponent};
}

// A file that a program wrote has numbers of few shapes. Each is worked out once, and found again by which of a
// number's bytes are digits.
class ShapeCache {
 public:
  explicit ShapeCache(int point) : point_(point) {}

  // The shape of the unsigned number at `at`, at most kVectorSize long; null if it has none that vectors can take.
  template <class Simd>
  FORTRAN_IO_INLINE const Shape* Find(const uint8_t* at, uint32_t length) {
    // The key is the digits' mask under a bit for the length: 0b1'11001101 for "1.25E+03". Multiplying by 2^64 over the
    // golden ratio mixes it into the top bits, which are the slot.
    const uint64_t end = uint64_t{1} << length;
    const uint64_t key = (Simd::Digits(at) & (end - 1)) | end;
    const size_t slot = key * 0x9e3779b97f4a7c15 >> (64 - kBits);
    if (keys_[slot] == key && Simd::Matches(at, shapes_[slot])) return &shapes_[slot];
    keys_[slot] = LearnShape(at, static_cast<int>(length), point_, shapes_[slot]) ? key : 0;
    return keys_[slot] ? &shapes_[slot] : nullptr;
  }

 private:
  static constexpr int kBits = 7;

  int point_;
  uint64_t keys_[1 << kBits]{};
  Shape shapes_[1 << kBits];
};

}  // namespace fortran_io
