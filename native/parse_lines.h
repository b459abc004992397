// Walks text from value to value, under a plan or list-directed. The twin is src/kernels/ts/parse-run.ts.
#pragma once

#include "plan.h"
#include "scan_number.h"

namespace fortran_io {

// A place in the text, just after a value.
struct Cursor {
  const uint8_t* at;
  size_t lines;
  const uint8_t* line_start;
};

enum class Step { kValue, kOutOfText, kDeclined };

FORTRAN_IO_INLINE bool EndsLine(uint8_t byte) { return byte == '\n' || byte == '\r'; }

FORTRAN_IO_INLINE const uint8_t* FindLineEnd(const uint8_t* at, const uint8_t* end) {
  while (at < end && !EndsLine(*at)) at++;
  return at;
}

// False if the text ends before the next line begins.
FORTRAN_IO_INLINE bool NextLine(Cursor& cursor, const uint8_t* end) {
  const uint8_t* const at = FindLineEnd(cursor.at, end);
  if (end - at < 2) return false;
  cursor.line_start = cursor.at = at + 1 + (at[0] == '\r' && at[1] == '\n');
  cursor.lines++;
  return true;
}

// Fixed-width fields. `end` bounds what is read; the text around may only be looked at.
class FieldWalk {
 public:
  explicit FieldWalk(const InputPlan& plan)
      : fields_(plan.fields), cells_(plan.cells), period_(plan.period), cell_(plan.phase) {}

  template <class Lanes, class T>
  FORTRAN_IO_INLINE Step Next(const Text& text, const uint8_t* end, Cursor& cursor, T& value) {
    const InputCell& cell = cells_[cell_];
    for (uint32_t i = 0; i < cell.lines; i++) {
      if (!NextLine(cursor, end)) return Step::kOutOfText;
    }
    const Field& field = fields_[cell.field];
    if (end - cursor.at < static_cast<ptrdiff_t>(cell.skip) + field.width) return Step::kDeclined;
    const uint8_t* const start = cursor.at + cell.skip;
    const uint8_t* const stop = start + field.width;
    if (FindLineEnd(cursor.at, start) != start) return Step::kDeclined;
    const uint8_t* at = SkipBlanks<Lanes>(text, start, stop);
    // A blank field may be the padding of a short line, which is the caller's to judge.
    if (at == stop) return Step::kDeclined;
    at = ScanNumber<Lanes>(text, at, stop, {field.digits, field.scale, field.point}, value);
    if (!at || (at != stop && SkipBlanks<Lanes>(text, at, stop) != stop)) return Step::kDeclined;
    cursor.at = stop;
    if (++cell_ == period_) cell_ = 0;
    return Step::kValue;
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
  // `row_width` is 0 unless each row starts on a new line.
  ListWalk(bool decimal_comma, size_t row_width, size_t column)
      : separator_(decimal_comma ? ';' : ','),
        point_(decimal_comma ? ',' : '.'),
        row_width_(row_width),
        column_(column) {}

  template <class Lanes, class T>
  FORTRAN_IO_INLINE Step Next(const Text& text, const uint8_t* end, Cursor& cursor, T& value) {
    const bool starts_row = row_width_ > 0 && column_ == 0;
    if (starts_row && !NextLine(cursor, end)) return Step::kDeclined;
    for (bool separated = starts_row;;) {
      cursor.at = SkipBlanks<Lanes>(text, cursor.at, end);
      if (cursor.at == end) return Step::kOutOfText;
      const uint8_t byte = *cursor.at;
      if (EndsLine(byte)) {
        if (!NextLine(cursor, end)) return Step::kOutOfText;
      } else if (byte == '\t' || (byte == separator_ && !separated)) {
        separated |= byte == separator_;
        cursor.at++;
      } else {
        break;
      }
    }
    const uint8_t* const at = ScanNumber<Lanes>(text, cursor.at, end, {0, 0, point_}, value);
    if (!at || at == end || !EndsValue(*at)) return Step::kDeclined;
    cursor.at = at;
    if (++column_ == row_width_) column_ = 0;
    return Step::kValue;
  }

  bool CanSplit() const { return row_width_ == 0; }

  // Just after a value.
  bool IsBoundary(const uint8_t* at) const { return EndsValue(*at) && !EndsValue(at[-1]); }

  static bool Reaches(const uint8_t* at, const uint8_t* boundary) { return at == boundary; }

  void StartAtBoundary() {}

 private:
  bool EndsValue(uint8_t byte) const { return byte == ' ' || EndsLine(byte) || byte == separator_ || byte == '\t'; }

  uint8_t separator_;
  uint8_t point_;
  size_t row_width_;
  size_t column_;
};

}  // namespace fortran_io
