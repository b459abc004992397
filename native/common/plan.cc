#include "plan.h"

#include <algorithm>

namespace fortran_io {
namespace {

constexpr uint32_t kLongestGap = 1 << 13;

bool Within(int32_t value, int32_t least, int32_t most) { return value >= least && value <= most; }

bool IsWritable(const Field& field) {
  // LayoutCache tells the digits from these by their codes.
  if ((field.point != '.' && field.point != ',') || (field.letter != 'E' && field.letter != 'D')) return false;
  if (!Within(field.width, 0, kMaxWidth) || !Within(field.digits, 0, kMaxDigits) || !Within(field.plus, 0, 1)) {
    return false;
  }
  if (field.family == Family::kInteger) return field.digits > 0;
  if (field.family == Family::kFixed) return Within(field.scale, -kMaxDigits, kMaxDigits);
  const bool exponential = Within(field.scale, 0, 1) && Within(field.digits + field.scale, 1, kMaxDigits) &&
                           Within(field.exponent_digits, -1, 4);
  if (field.family == Family::kExponential) return exponential;
  return field.family == Family::kGeneral && exponential && Within(field.significant, 1, kMaxDigits) &&
         Within(field.trailing, 0, 6);
}

bool IsReadable(const Field& field) {
  return Within(field.width, 1, kMaxWidth) && Within(field.digits, 0, kMaxWidth) &&
         Within(field.scale, -kMaxWidth, kMaxWidth);
}

// Every cell must always meet the same column, and be of its type.
template <class Cell>
bool SuitsColumns(const Plan<Cell>& plan, const Run& run) {
  const size_t width = run.columns.size();
  if (!run.IsWithinColumns() || plan.phase >= plan.period || plan.period % width != 0) return false;
  size_t column = (run.from % width + plan.period - plan.phase) % width;
  for (size_t i = 0; i < plan.period; i++) {
    if (plan.cells[i].field >= plan.field_count) return false;
    const bool integer = plan.fields[plan.cells[i].field].family == Family::kInteger;
    if (integer == IsReal(run.columns[column].element)) return false;
    if (++column == width) column = 0;
  }
  return true;
}

}  // namespace

bool IsValid(const OutputPlan& plan, const Run& run) {
  const size_t specials = plan.field_count * kSpecialsPerField;
  if (plan.text_size < specials * kSpecialSize + kTextPadding) return false;
  for (size_t i = 0; i < specials; i++) {
    const Field& field = plan.fields[i / kSpecialsPerField];
    const int length = plan.text[i * kSpecialSize];
    const bool fills = field.family == Family::kInteger || field.width == 0 || length == field.width;
    if (length > kMaxWidth || !fills) return false;
  }
  const auto has_text = [&](const OutputCell& cell) {
    return uint64_t{cell.text_start} + cell.text_length + kTextPadding <= plan.text_size;
  };
  return std::all_of(plan.fields, plan.fields + plan.field_count, IsWritable) &&
         std::all_of(plan.cells, plan.cells + plan.period, has_text) && SuitsColumns(plan, run);
}

bool IsValid(const InputPlan& plan, const Run& run) {
  const auto is_near = [](const InputCell& cell) { return cell.lines <= kLongestGap && cell.skip <= kLongestGap; };
  return std::all_of(plan.fields, plan.fields + plan.field_count, IsReadable) &&
         std::all_of(plan.cells, plan.cells + plan.period, is_near) && SuitsColumns(plan, run);
}

}  // namespace fortran_io
