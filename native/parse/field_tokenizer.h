// Finds the values of fixed-width fields, under a plan.
#pragma once

#include <algorithm>

#include "token.h"

namespace fortran_io {

class FieldTokenizer {
 public:
  explicit FieldTokenizer(const InputPlan& plan)
      : fields_(plan.fields),
        field_count_(plan.field_count),
        cells_(plan.cells),
        period_(plan.period),
        cell_(plan.phase) {}

  static constexpr bool kHasWidths = true;

  template <class Simd>
  FORTRAN_IO_INLINE Step Next(const uint8_t* end, Cursor& cursor, Token& token, uint8_t& sign) {
    const InputCell cell = cells_[cell_];
    const Step step = SkipToField(cell, end, cursor);
    if (step != Step::kValue) return step;
    const Field& field = fields_[cell.field];
    if (end - cursor.at < field.width) return Step::kDeclined;
    const uint8_t* const stop = cursor.at + field.width;
    const uint8_t* const start = SkipBlanks<Simd>(cursor.at, stop, end);
    // A blank field may be the padding of a short line, which is the caller's to judge.
    if (start == stop) return Step::kDeclined;
    token = TokenOf(start, stop, field, sign);
    cursor.at = stop;
    if (++cell_ == period_) cell_ = 0;
    return Step::kValue;
  }

  bool HasOneField() const { return field_count_ == 1; }

  const Field& OnlyField() const { return fields_[0]; }

  // Gives the ends of the next few of the only field, without looking at what they hold.
  FORTRAN_IO_INLINE bool SkipFields(const uint8_t* end, Cursor& cursor, const uint8_t* (&ends)[kAlignedAtOnce]) {
    const int width = OnlyField().width;
    FORTRAN_IO_UNROLLED
    for (const uint8_t*& field_end : ends) {
      if (SkipToField(cells_[cell_], end, cursor) != Step::kValue || end - cursor.at < width) return false;
      field_end = cursor.at += width;
      if (++cell_ == period_) cell_ = 0;
    }
    return true;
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

  // Whether a tokenizer that stopped at `at` would go on as one that starts at the boundary.
  static bool Reaches(const uint8_t* at, const uint8_t* boundary) { return FindLineEnd(at, boundary) == boundary; }

  void StartAtBoundary() { cell_ = LineStartingCell(); }

 private:
  FORTRAN_IO_INLINE static Step SkipToField(const InputCell& cell, const uint8_t* end, Cursor& cursor) {
    if ((cell.lines | cell.skip) == 0) return Step::kValue;
    for (uint32_t i = 0; i < cell.lines; i++) {
      if (!NextLine(cursor, end)) return Step::kOutOfText;
    }
    if (end - cursor.at <= static_cast<ptrdiff_t>(cell.skip)) return Step::kDeclined;
    const uint8_t* const start = cursor.at + cell.skip;
    if (FindLineEnd(cursor.at, start) != start) return Step::kDeclined;
    cursor.at = start;
    return Step::kValue;
  }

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
  size_t field_count_;
  const InputCell* cells_;
  size_t period_;
  size_t cell_;
};

}  // namespace fortran_io
