// Values go through three stages a batch at a time, so that each can use vector instructions: rounding to a whole
// number, spelling its digits, and laying out the field.
#pragma once

#include "layout_cache.h"
#include "spell_digits.h"

namespace fortran_io {

// A part of a run, and the bytes that are its to write.
struct ValueBlock {
  const OutputPlan& plan;
  const Run& run;
  InstructionSet set;
  size_t first;
  size_t count;
  uint8_t* out;
  uint8_t* limit;
};

struct ValueBatch {
  static constexpr size_t kSize = 256;
  // Groups before and after the digits, which wide moves may read.
  static constexpr size_t kMargin = 8;

  // For an integer, only the sign.
  alignas(64) double values[kSize]{};
  alignas(64) uint64_t wholes[kSize]{};
  alignas(64) int32_t powers[kSize]{};
  // Two or three groups of eight digits for each value.
  alignas(64) uint64_t groups[3 * kSize + 2 * kMargin]{};
  size_t groups_each = 2;
};

// Cells that all have one field. The copy lets the compiler keep it in registers, and knowing the family removes the
// branches for the others.
template <Family kFamily>
class OneField {
 public:
  static constexpr bool kRoundsInBatches = kFamily == Family::kExponential || kFamily == Family::kGeneral;
  static constexpr size_t kMostCached = 1;

  explicit OneField(const OutputPlan& plan) : field_(plan.fields[0]) { field_.family = kFamily; }
  static size_t IndexOf(const OutputCell&) { return 0; }
  const Field& operator[](size_t) const { return field_; }

 private:
  Field field_;
};

class ManyFields {
 public:
  static constexpr bool kRoundsInBatches = false;
  static constexpr size_t kMostCached = 8;

  explicit ManyFields(const OutputPlan& plan) : fields_(plan.fields) {}
  static size_t IndexOf(const OutputCell& cell) { return cell.field; }
  const Field& operator[](size_t index) const { return fields_[index]; }

 private:
  const Field* fields_;
};

template <class T>
FORTRAN_IO_INLINE void LoadAs(const uint8_t* __restrict data, size_t count, double* __restrict values,
                              uint64_t* __restrict wholes, size_t step) {
  for (size_t i = 0; i < count; i++) {
    const T value = Load<T>(data + i * sizeof(T));
    values[i * step] = static_cast<double>(value);
    if constexpr (std::is_integral_v<T>) {
      // Negated as unsigned, so that -2^63 gives 2^63 and does not overflow.
      const auto bits = static_cast<uint64_t>(value);
      wholes[i * step] = value > 0 ? bits : 0 - bits;
    }
  }
}

inline void LoadBatch(const Run& run, size_t from, size_t count, ValueBatch& batch) {
  const size_t width = run.columns.size();
  for (size_t i = 0; i < std::min(width, count); i++) {
    const Column& column = run.columns[(from + i) % width];
    WithType(column.element, [&](auto zero) {
      const uint8_t* const data = column.data + (from + i) / width * sizeof zero;
      if (width == 1) return LoadAs<decltype(zero)>(data, count, batch.values, batch.wholes, 1);
      LoadAs<decltype(zero)>(data, (count - i + width - 1) / width, batch.values + i, batch.wholes + i, width);
    });
  }
}

// Returns how many of the batch's values it could round.
template <class Fields>
size_t RoundAll(const ValueBlock& block, size_t cell, size_t count, ValueBatch& batch) {
  const Fields fields(block.plan);
  const OutputCell* const cells = block.plan.cells;
  const size_t period = block.plan.period;
  const bool rounded = Fields::kRoundsInBatches && RoundBatch(block.set, batch.values, count,
                                                              SignificantDigits(fields[0]), batch.wholes, batch.powers);
  if (!rounded) std::fill_n(batch.powers, count, kUndecided);
  for (size_t i = 0; i < count; i++) {
    if (rounded && fields[0].family == Family::kExponential) {
      i = std::find(batch.powers + i, batch.powers + count, kUndecided) - batch.powers;
      if (i == count) break;
    }
    const Field& field = fields[Fields::IndexOf(cells[cell])];
    if (++cell == period) cell = 0;
    if (field.family != Family::kInteger && !RoundReal(field, batch.values[i], batch.wholes[i], batch.powers[i]))
      return i;
  }
  return count;
}

inline void SpellAll(InstructionSet set, size_t count, bool many_digits, ValueBatch& batch) {
  constexpr uint64_t kGroup = 100000000;
  uint64_t* const groups = batch.groups + ValueBatch::kMargin;
  uint64_t all = 0;
  for (size_t i = 0; i < count; i++) all |= batch.wholes[i];
  batch.groups_each = many_digits || all >= kGroup * kGroup ? 3 : 2;
  if (batch.groups_each == 3) {
    for (size_t i = 0; i < count; i++) {
      const uint64_t upper = batch.wholes[i] / kGroup;
      groups[3 * i] = upper / kGroup;
      groups[3 * i + 1] = upper % kGroup;
      groups[3 * i + 2] = batch.wholes[i] - upper * kGroup;
    }
  } else if (all >> 32 == 0) {
    // Vectors can divide these.
    for (size_t i = 0; i < count; i++) {
      const auto whole = static_cast<uint32_t>(batch.wholes[i]);
      groups[2 * i] = whole / uint32_t{kGroup};
      groups[2 * i + 1] = whole % uint32_t{kGroup};
    }
  } else {
    for (size_t i = 0; i < count; i++) {
      groups[2 * i] = batch.wholes[i] / kGroup;
      groups[2 * i + 1] = batch.wholes[i] % kGroup;
    }
  }
  SpellDigits(set, groups, count * batch.groups_each);
}

inline const uint8_t* SpecialsOf(const OutputPlan& plan, const OutputCell& cell) {
  return plan.text + cell.field * kSpecialsPerField * kSpecialSize;
}

FORTRAN_IO_INLINE Number NumberOf(const ValueBatch& batch, size_t i, size_t groups_each) {
  const auto* const digits_end =
      reinterpret_cast<const uint8_t*>(batch.groups + ValueBatch::kMargin + (i + 1) * groups_each);
  return {digits_end, batch.wholes[i], batch.powers[i], static_cast<int>(BitCast<uint64_t>(batch.values[i]) >> 63)};
}

// Any cell. It writes nothing beyond the limit, where another thread may be writing.
FORTRAN_IO_NOINLINE inline uint8_t* PutCell(uint8_t* out, const ValueBlock& block, const OutputCell& cell,
                                            const ValueBatch& batch, size_t i) {
  const OutputPlan& plan = block.plan;
  const auto room = static_cast<size_t>(block.limit - out);
  if (room < cell.text_length) return nullptr;
  for (size_t k = 0; k < cell.text_length; k++) out[k] = plan.text[cell.text_start + k];
  uint8_t* const start = out + cell.text_length;
  const auto put = [&](uint8_t* to) {
    return PutField(to, plan.fields[cell.field], NumberOf(batch, i, batch.groups_each), SpecialsOf(plan, cell));
  };
  if (room - cell.text_length >= kFieldReach) return put(start);
  uint8_t aside[kFieldReach];
  uint8_t* const end = put(aside);
  return end && end - aside <= block.limit - start ? std::copy(aside, end, start) : nullptr;
}

// Returns how many of the batch's values it could write. `layouts` has a cache for each field, or is null.
template <class Fields>
size_t PutAll(ValueBlock& block, size_t first_cell, size_t count, const ValueBatch& batch, LayoutCache* layouts) {
  const Fields fields(block.plan);
  const uint8_t* const text = block.plan.text;
  const OutputCell* const cells = block.plan.cells;
  const OutputCell* const cells_end = cells + block.plan.period;
  const OutputCell* cell = cells + first_cell;
  const size_t groups_each = batch.groups_each;
  uint8_t* out = block.out;
  size_t i = 0;
  while (i < count) {
    const size_t fitting = layouts ? static_cast<size_t>(block.limit - out) / (kTextPadding + kLayoutWidth) : 0;
    for (const size_t last = std::min(count, i + fitting); i < last; i++) {
      const Number number = NumberOf(batch, i, groups_each);
      const size_t index = Fields::IndexOf(*cell);
      const size_t text_length = cell->text_length;
      if (number.power >= kSpecial || text_length > kTextPadding) break;
      std::memcpy(out, text + cell->text_start, kTextPadding);
      out += text_length;
      layouts[index].Put(out, fields[index], number);
      out += fields[index].width;
      if (++cell == cells_end) cell = cells;
    }
    if (i == count) break;
    uint8_t* const end = PutCell(out, block, *cell, batch, i);
    if (!end) break;
    out = end;
    i++;
    if (++cell == cells_end) cell = cells;
  }
  block.out = out;
  return i;
}

template <class Fields>
size_t FormatWith(ValueBlock& block) {
  const OutputPlan& plan = block.plan;
  const Field* const fields_end = plan.fields + plan.field_count;
  const bool many_digits = std::any_of(plan.fields, fields_end, [](const Field& field) {
    return field.digits >= 16 || (field.family == Family::kGeneral && field.significant > 16);
  });
  const bool cached = block.count >= ValueBatch::kSize && plan.field_count <= Fields::kMostCached &&
                      std::all_of(plan.fields, fields_end, LayoutCache::Serves);
  LayoutCache layouts[Fields::kMostCached];
  ValueBatch batch;
  size_t done = 0;
  while (done < block.count) {
    const size_t count = std::min(ValueBatch::kSize, block.count - done);
    const size_t cell = (plan.phase + block.first + done) % plan.period;
    LoadBatch(block.run, block.run.from + block.first + done, count, batch);
    const size_t rounded = RoundAll<Fields>(block, cell, count, batch);
    SpellAll(block.set, rounded, many_digits, batch);
    const size_t written = PutAll<Fields>(block, cell, rounded, batch, cached ? layouts : nullptr);
    done += written;
    if (written < count) break;
  }
  return done;
}

// Returns how many values it wrote, and leaves `block.out` after them.
inline size_t FormatBlock(ValueBlock& block) {
  if (block.plan.field_count > 1) return FormatWith<ManyFields>(block);
  switch (block.plan.fields[0].family) {
    case Family::kInteger:
      return FormatWith<OneField<Family::kInteger>>(block);
    case Family::kFixed:
      return FormatWith<OneField<Family::kFixed>>(block);
    case Family::kExponential:
      return FormatWith<OneField<Family::kExponential>>(block);
    default:
      return FormatWith<OneField<Family::kGeneral>>(block);
  }
}

}  // namespace fortran_io
