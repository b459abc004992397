// Fields of one width whose digits fall in the same places differ only in those digits. So a layout is made once, by
// the general routine, and later values are merged into it with a few wide moves and no branches. Under F8.2, with _
// for a zero byte and # for 0xff, -12.34 is:
//   frame                                        "  -__.__"
//   digits      "00001234" & after  "______##" = "______34"
//   digits + 1  "0001234?" & before "___##___" = "___12___"
#pragma once

#include "put_field.h"

namespace fortran_io {

inline constexpr int kLayoutWidth = 32;

struct alignas(32) Layout {
  // The field with no digits, and masks for the digits after and before the point.
  uint8_t frame[kLayoutWidth];
  uint8_t after[kLayoutWidth];
  uint8_t before[kLayoutWidth];
  // Where the last digit ends in the field.
  int32_t digits_end;
  bool has_exponent;
};

// The last four characters of a field, for each exponent.
struct ExponentSuffixes {
  static constexpr int kMost = 329;
  // With three digits; and with two and the letter E, or three in its place. For 5 they are "+005" and
  // "E+05", and for -123 both are "-123".
  uint32_t wide[2 * kMost + 1]{};
  uint32_t usual[2 * kMost + 1]{};

  constexpr ExponentSuffixes() {
    for (int exponent = -kMost; exponent <= kMost; exponent++) {
      const uint32_t digits = kExponents.spelled[exponent < 0 ? -exponent : exponent];
      const uint32_t sign = exponent < 0 ? '-' : '+';
      wide[exponent + kMost] = (digits & 0xffffff00) | sign;
      usual[exponent + kMost] =
          exponent <= -100 || exponent >= 100 ? wide[exponent + kMost] : (digits & 0xffff0000) | sign << 8 | 'E';
    }
  }
};

inline constexpr ExponentSuffixes kExponentSuffixes;

// The layouts of one field, each made when it is first needed.
class LayoutCache {
 public:
  static bool Serves(const Field& field) {
    const bool plain = field.family == Family::kInteger || field.family == Family::kFixed;
    const bool has_suffix =
        field.exponent_digits == 3 ||
        (field.letter == 'E' && (field.exponent_digits == -1 || (field.exponent_digits == 2 && field.single)));
    return field.width > 0 && field.width <= kLayoutWidth && (plain || has_suffix);
  }

  // For a finite number. It writes kLayoutWidth bytes, and reads as many on each side of the digits' end.
  FORTRAN_IO_INLINE void Put(uint8_t* out, const Field& field, const Number& number) {
    const int index = 2 * LayoutNumber(field, number) + number.negative;
    if (!(made_ >> index & 1)) Make(index, field, number);
    const Layout& layout = layouts_[index];
    const uint8_t* const digits = number.digits_end - layout.digits_end;
    Merge(out, digits, layout);
    if (field.family == Family::kInteger || field.family == Family::kFixed || !layout.has_exponent) return;
    const uint32_t* const suffixes = field.exponent_digits == 3 ? kExponentSuffixes.wide : kExponentSuffixes.usual;
    Store(out + field.width - 4, suffixes[ExponentOf(field, number) + ExponentSuffixes::kMost]);
  }

 private:
  static constexpr int kZeroLayout = 21;
  static constexpr int kExponentialLayout = 22;

  FORTRAN_IO_INLINE static void Merge(uint8_t* __restrict out, const uint8_t* __restrict digits, const Layout& layout) {
    FORTRAN_IO_INDEPENDENT
    for (int i = 0; i < kLayoutWidth; i++) {
      out[i] = layout.frame[i] | (digits[i] & layout.after[i]) | (digits[i + 1] & layout.before[i]);
    }
  }

  FORTRAN_IO_INLINE static int LayoutNumber(const Field& field, const Number& number) {
    if (field.family == Family::kInteger || field.family == Family::kFixed) return DigitCount(number.whole);
    if (!TakesFixedForm(field, number.power)) return kExponentialLayout;
    return number.whole == 0 ? kZeroLayout : number.power + 1;
  }

  // Lays out marks in place of the digits, and sees where they land. The last digit's mark is 0x81, the one before
  // it 0x82, and so on: -12.34 under F8.2 has 0x84 0x83 '.' 0x82 0x81 after its sign.
  FORTRAN_IO_RARE void Make(int index, Field field, Number number) {
    constexpr int kMark = 0x80;
    uint8_t marks[kLayoutWidth + kDigitsReach]{};
    for (int i = 0; i < kLayoutWidth; i++) marks[i] = static_cast<uint8_t>(kMark + kLayoutWidth - i);
    number.digits_end = marks + kLayoutWidth;
    uint8_t text[kFieldReach];
    PutField(text, field, number, nullptr);

    Layout& layout = layouts_[index] = {};
    for (int i = field.width - 1, point_passed = 0; i >= 0; i--) {
      point_passed |= field.family != Family::kInteger && text[i] == field.point;
      if (text[i] < kMark) {
        layout.frame[i] = text[i];
        continue;
      }
      (point_passed ? layout.before : layout.after)[i] = 0xff;
      layout.digits_end = i + (text[i] - kMark) + point_passed;
    }
    layout.has_exponent = index / 2 == kExponentialLayout && text[0] != '*';
    made_ |= uint64_t{1} << index;
  }

  uint64_t made_ = 0;
  Layout layouts_[2 * (kExponentialLayout + 1)];
};

}  // namespace fortran_io
