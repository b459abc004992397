// Walks text from value to value, under a plan or list-directed. The twin is src/kernels/ts/parse-run.ts.
#pragma once

#include <algorithm>

#include "plan.h"
#include "scan_lanes.h"
#include "scan_number.h"

namespace fortran_io {

// A place in the text, just after a value.
struct Cursor {
  const uint8_t* at;
  size_t lines;
  const uint8_t* line_start;
};

// Where a value's text lies. Its sign is kept apart. Whether it is a number is yet to be seen.
struct Token {
  const uint8_t* at;
  const Field* field;
  uint32_t length;
};

enum class Step { kValue, kOutOfText, kDeclined };

template <class Lanes>
inline constexpr bool kHasLanes = !std::is_same_v<Lanes, NoLanes>;

FORTRAN_IO_INLINE bool EndsLine(uint8_t byte) { return byte == '\n' || byte == '\r'; }

FORTRAN_IO_INLINE const uint8_t* FindLineEnd(const uint8_t* at, const uint8_t* end) {
  while (at < end && !EndsLine(*at)) at++;
  return at;
}

// False if the text ends before the next line begins.
FORTRAN_IO_INLINE bool NextLine(Cursor& cursor, const uint8_t* end) {
  const uint8_t* const at = FindLineEnd(cursor.at, end);
  if (end - at < 2) return false;
  cursor.line_start = cursor.at = at + 1;
  if (at[0] == '\r' && at[1] == '\n') cursor.line_start = ++cursor.at;
  cursor.lines++;
  return true;
}

// Passes blanks up to `stop`. Bytes up to `end` may be looked at.
template <class Lanes>
FORTRAN_IO_INLINE const uint8_t* SkipBlanks(const uint8_t* at, const uint8_t* stop, const uint8_t* end) {
  if constexpr (kHasLanes<Lanes>) {
    const uint32_t others = end - at >= kLane ? ~Lanes::Equal(at, ' ') : 0;
    if (others != 0) return std::min(at + TrailingZeros(others), stop);
  }
  while (at < stop && *at == ' ') at++;
  return at;
}

FORTRAN_IO_INLINE Token TokenOf(const uint8_t* start, const uint8_t* stop, const Field& field, uint8_t& sign) {
  sign = *start;
  const uint8_t* const at = start + IsSign(*start);
  return {at, &field, static_cast<uint32_t>(stop - at)};
}

// Fixed-width fields.
class FieldWalk {
 public:
  explicit FieldWalk(const InputPlan& plan)
      : fields_(plan.fields), cells_(plan.cells), period_(plan.period), cell_(plan.phase) {}

  template <class Lanes>
  FORTRAN_IO_INLINE Step Next(const uint8_t* end, Cursor& cursor, Token& token, uint8_t& sign) {
    const InputCell cell = cells_[cell_];
    if ((cell.lines | cell.skip) != 0) {
      for (uint32_t i = 0; i < cell.lines; i++) {
        if (!NextLine(cursor, end)) return Step::kOutOfText;
      }
      if (end - cursor.at <= static_cast<ptrdiff_t>(cell.skip)) return Step::kDeclined;
      const uint8_t* const start = cursor.at + cell.skip;
      if (FindLineEnd(cursor.at, start) != start) return Step::kDeclined;
      cursor.at = start;
    }
    const Field& field = fields_[cell.field];
    if (end - cursor.at < field.width) return Step::kDeclined;
    const uint8_t* const stop = cursor.at + field.width;
    const uint8_t* const start = SkipBlanks<Lanes>(cursor.at, stop, end);
    // A blank field may be the padding of a short line, which is the caller's to judge.
    if (start == stop) return Step::kDeclined;
    token = TokenOf(start, stop, field, sign);
    cursor.at = stop;
    if (++cell_ == period_) cell_ = 0;
    return Step::kValue;
  }

  // The decimal symbol, or -1 if it is not the same in all the real fields.
  int Point() const {
    int point = 0;
    for (size_t i = 0; i < period_; i++) {
      const Field& field = fields_[cells_[i].field];
      if (field.family != Family::kInteger) point = point == 0 || point == field.point ? field.point : -1;
    }
    return point == 0 ? -1 : point;
  }

  bool IsScaled() const {
    return std::any_of(cells_, cells_ + period_, [&](const InputCell& cell) { return fields_[cell.field].scale != 0; });
  }

  // Threads can start at line ends if every line holds the same cells.
  bool CanSplit() const { return LineStartingCell() < period_; }

  static bool IsBoundary(const uint8_t* at) { return EndsLine(*at) && at[-1] != '\r'; }

  // Whether a walk that stopped at `at` would go on as one that starts at the boundary.
  static bool Reaches(const uint8_t* at, const uint8_t* boundary) { return FindLineEnd(at, boundary) == boundary; }

  void StartAtBoundary() { cell_ = LineStartingCell(); }

 private:
  size_t LineStartingCell() const {
    size_t found = period_;
    for (size_t i = 0; i < period_; i++) {
      if (cells_[i].lines == 0) continue;
      if (found < period_ || cells_[i].lines > 1) return period_;
      found = i;
    }
    return found;
  }

  const Field* fields_;
  const InputCell* cells_;
  size_t period_;
  size_t cell_;
};

// List-directed numbers.
class ListWalk {
 public:
  // `field` gives the decimal symbol. `row_width` is 0 unless each row starts on a new line.
  ListWalk(const Field& field, size_t row_width, size_t column)
      : field_(&field), separator_(field.point == ',' ? ';' : ','), row_width_(row_width), column_(column) {}

  template <class Lanes>
  FORTRAN_IO_INLINE Step Next(const uint8_t* end, Cursor& cursor, Token& token, uint8_t& sign) {
    const bool starts_row = row_width_ > 0 && column_ == 0;
    if (starts_row && !NextLine(cursor, end)) return Step::kDeclined;
    const uint8_t* stop = nullptr;
    if constexpr (kHasLanes<Lanes>) stop = FindQuickly<Lanes>(end, cursor);
    if (!stop) {
      if (!SkipSeparator<Lanes>(end, cursor, starts_row)) return Step::kOutOfText;
      if constexpr (kHasLanes<Lanes>) stop = FindQuickly<Lanes>(end, cursor);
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
  template <class Lanes>
  FORTRAN_IO_INLINE const uint8_t* FindQuickly(const uint8_t* end, Cursor& cursor) const {
    const uint8_t* const at = cursor.at;
    if (end - at < kLane) return nullptr;
    const uint32_t blanks = Lanes::Equal(at, ' ');
    const uint32_t gaps = Lanes::Unseen(at) | Lanes::Equal(at, separator_);
    const uint32_t first = ~blanks & (blanks + 1);
    const uint32_t later_gaps = gaps & (0 - first);
    if (later_gaps == 0 || (gaps & first) != 0) return nullptr;
    cursor.at += TrailingZeros(first);
    return at + TrailingZeros(later_gaps);
  }

  // Passes blanks, line ends, and one separator unless already `separated`. False if the text ends first.
  template <class Lanes>
  FORTRAN_IO_INLINE bool SkipSeparator(const uint8_t* end, Cursor& cursor, bool separated) const {
    while (cursor.at < end) {
      const uint8_t byte = *cursor.at;
      if (byte == ' ') {
        cursor.at = SkipBlanks<Lanes>(cursor.at, end, end);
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
