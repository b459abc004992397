// Finds the values of list-directed input.
#pragma once

#include <algorithm>

#include "token.h"

namespace fortran_io {

class ListTokenizer {
 public:
  // `field` gives the decimal symbol. `row_width` is 0 unless each row starts on a new line.
  ListTokenizer(const Field& field, size_t row_width, size_t column)
      : field_(&field), separator_(field.point == ',' ? ';' : ','), row_width_(row_width), column_(column) {}

  static constexpr bool kHasWidths = false;

  template <class Simd>
  FORTRAN_IO_INLINE Step Next(const uint8_t* end, Cursor& cursor, Token& token, uint8_t& sign) {
    const bool starts_row = row_width_ > 0 && column_ == 0;
    if (starts_row && !NextLine(cursor, end)) return Step::kDeclined;
    const uint8_t* stop = nullptr;
    if constexpr (kHasSimd<Simd>) stop = FindInVector<Simd>(end, cursor);
    if (!stop) {
      if (!SkipSeparator<Simd>(end, cursor, starts_row)) return Step::kOutOfText;
      if constexpr (kHasSimd<Simd>) stop = FindInVector<Simd>(end, cursor);
      if (!stop)
        stop = std::find_if(cursor.at, std::min(end, cursor.at + kLongest), [&](uint8_t b) { return EndsValue(b); });
    }
    if (stop == end || stop == cursor.at || !EndsValue(*stop)) return Step::kDeclined;
    token = TokenOf(cursor.at, stop, *field_, sign);
    cursor.at = stop;
    if (++column_ == row_width_) column_ = 0;
    return Step::kValue;
  }

  int Point() const { return field_->point; }

  bool IsScaled() const { return false; }

  bool CanSplit() const { return row_width_ == 0; }

  // Just after a value.
  bool IsBoundary(const uint8_t* at) const { return EndsValue(*at) && !EndsValue(at[-1]); }

  static bool Reaches(const uint8_t* at, const uint8_t* boundary) { return at == boundary; }

  void StartAtBoundary() {}

 private:
  static constexpr ptrdiff_t kLongest = 1024;

  bool EndsValue(uint8_t byte) const { return byte == ' ' || EndsLine(byte) || byte == separator_ || byte == '\t'; }

  // If only blanks come before the next value, and it ends within one vector: moves to it, and gives its end.
  template <class Simd>
  FORTRAN_IO_INLINE const uint8_t* FindInVector(const uint8_t* end, Cursor& cursor) const {
    const uint8_t* const at = cursor.at;
    if (end - at < kVectorSize) return nullptr;
    const uint32_t blanks = Simd::Equal(at, ' ');
    const uint32_t gaps = Simd::BlankOrControl(at) | Simd::Equal(at, separator_);
    // Adding one carries through the leading blanks, and 0 - first has every bit from `first` up. For "  12 ,", blanks
    // are 0b010011, first is 0b000100 and later_gaps are 0b110000: the value runs from byte 2 up to byte 4.
    const uint32_t first = ~blanks & (blanks + 1);
    const uint32_t later_gaps = gaps & (0 - first);
    if (later_gaps == 0 || (gaps & first) != 0) return nullptr;
    cursor.at += TrailingZeros(first);
    return at + TrailingZeros(later_gaps);
  }

  // Passes blanks, line ends, and one separator unless already `separated`. False if the text ends first.
  template <class Simd>
  FORTRAN_IO_INLINE bool SkipSeparator(const uint8_t* end, Cursor& cursor, bool separated) const {
    while (cursor.at < end) {
      const uint8_t byte = *cursor.at;
      if (byte == ' ') {
        cursor.at = SkipBlanks<Simd>(cursor.at, end, end);
      } else if (EndsLine(byte)) {
        if (!NextLine(cursor, end)) return false;
      } else if (byte == '\t' || (byte == separator_ && !separated)) {
        separated |= byte == separator_;
        cursor.at++;
      } else {
        return true;
      }
    }
    return false;
  }

  const Field* field_;
  uint8_t separator_;
  size_t row_width_;
  size_t column_;
};

}  // namespace fortran_io
