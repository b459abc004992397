// Fields of one width whose digits fall in the same places differ only in those digits. So a layout is made once, by
// the general routine, and later values are merged into it with a few wide moves and no branches.
#pragma once

#include "put_field.h"

namespace fortran_io {

inline constexpr int kStampWidth = 32;

struct alignas(32) Stamp {
  // The field with no digits, and masks for the digits after and before the point.
  uint8_t frame[kStampWidth];
  uint8_t after[kStampWidth];
  uint8_t before[kStampWidth];
  // Where the last digit ends in the field.
  int32_t digits_end;
  bool has_exponent;
};

// The last four characters of a field, for each exponent.
struct ExponentTails {
  static constexpr int kMost = 329;
  // With three digits; and with two and the letter E, or three in its place.
  uint32_t wide[2 * kMost + 1]{};
  uint32_t usual[2 * kMost + 1]{};

  constexpr ExponentTails() {
    for (int exponent = -kMost; exponent <= kMost; exponent++) {
      const uint32_t digits = kExponents.spelled[exponent < 0 ? -exponent : exponent];
      const uint32_t sign = exponent < 0 ? '-' : '+';
      wide[exponent + kMost] = (digits & 0xffffff00) | sign;
      usual[exponent + kMost] =
          exponent <= -100 || exponent >= 100 ? wide[exponent + kMost] : (digits & 0xffff0000) | sign << 8 | 'E';
    }
  }
};

inline constexpr ExponentTails kExponentTails;

// The stamps of one field, each made when it is first needed.
class StampSet {
 public:
  static bool Serves(const Field& field) {
    const bool plain = field.family == Family::kInteger || field.family == Family::kFixed;
    const bool tailed =
        field.exponent_digits == 3 ||
        (field.letter == 'E' && (field.exponent_digits == -1 || (field.exponent_digits == 2 && field.single)));
    return field.width > 0 && field.width <= kStampWidth && (plain || tailed);
  }

  // For a finite number. It writes kStampWidth bytes, and reads as many on each side of the digits' end.
  FORTRAN_IO_INLINE void Put(uint8_t* out, const Field& field, const Number& number) {
    const int index = 2 * LayoutOf(field, number) + number.negative;
    if (!(made_ >> index & 1)) Make(index, field, number);
    const Stamp& stamp = stamps_[index];
    const uint8_t* const digits = number.digits_end - stamp.digits_end;
    Merge(out, digits, stamp);
    if (field.family == Family::kInteger || field.family == Family::kFixed || !stamp.has_exponent) return;
    const uint32_t* const tails = field.exponent_digits == 3 ? kExponentTails.wide : kExponentTails.usual;
    Store(out + field.width - 4, tails[ExponentOf(field, number) + ExponentTails::kMost]);
  }

 private:
  static constexpr int kZeroLayout = 21;
  static constexpr int kExponentialLayout = 22;

  FORTRAN_IO_INLINE static void Merge(uint8_t* __restrict out, const uint8_t* __restrict digits, const Stamp& stamp) {
    FORTRAN_IO_INDEPENDENT
    for (int i = 0; i < kStampWidth; i++) {
      out[i] = stamp.frame[i] | (digits[i] & stamp.after[i]) | (digits[i + 1] & stamp.before[i]);
    }
  }

  FORTRAN_IO_INLINE static int LayoutOf(const Field& field, const Number& number) {
    if (field.family == Family::kInteger || field.family == Family::kFixed) return DigitCount(number.whole);
    if (!TakesFixedForm(field, number.power)) return kExponentialLayout;
    return number.whole == 0 ? kZeroLayout : number.power + 1;
  }

  // Lays out marks in place of the digits, and sees where they land.
  FORTRAN_IO_RARE void Make(int index, Field field, Number number) {
    constexpr int kMark = 0x80;
    uint8_t marks[kStampWidth + kDigitsReach]{};
    for (int i = 0; i < kStampWidth; i++) marks[i] = static_cast<uint8_t>(kMark + kStampWidth - i);
    number.digits_end = marks + kStampWidth;
    uint8_t text[kFieldReach];
    PutField(text, field, number, nullptr);

    Stamp& stamp = stamps_[index] = {};
    for (int i = field.width - 1, point_passed = 0; i >= 0; i--) {
      point_passed |= field.family != Family::kInteger && text[i] == field.point;
      if (text[i] < kMark) {
        stamp.frame[i] = text[i];
        continue;
      }
      (point_passed ? stamp.before : stamp.after)[i] = 0xff;
      stamp.digits_end = i + (text[i] - kMark) + point_passed;
    }
    stamp.has_exponent = index / 2 == kExponentialLayout && text[0] != '*';
    made_ |= uint64_t{1} << index;
  }

  uint64_t made_ = 0;
  Stamp stamps_[2 * (kExponentialLayout + 1)];
};

}  // namespace fortran_io
