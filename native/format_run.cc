// Values go through three stages a batch at a time, so that the first two can use vector instructions: rounding to a
// whole number, spelling its digits, and laying out the field.
#include "format_run.h"

#include <optional>

#include "parallel.h"
#include "put_field.h"
#include "spell_digits.h"

namespace fortran_io {
namespace {

constexpr size_t kBatch = 128;
// Values that a thread takes at a time.
constexpr size_t kBlock = 4096;
constexpr size_t kLeastForThreads = 4 * kBlock;
constexpr uint64_t kGroup = 100000000;

struct Batch {
  // For an integer, only the sign.
  alignas(64) double values[kBatch]{};
  alignas(64) uint64_t wholes[kBatch]{};
  alignas(64) int32_t powers[kBatch]{};
  // Two or three groups of eight digits for each value.
  alignas(64) uint64_t groups[3 * kBatch + kDigitsReach / 8]{};
  size_t groups_each = 2;
};

template <class T>
FORTRAN_IO_INLINE void LoadAs(const Column& column, size_t row, size_t count, Batch& batch, size_t at, size_t step) {
  const uint8_t* const data = column.data + row * sizeof(T);
  for (size_t i = 0; i < count; i++) {
    const T value = Load<T>(data + i * sizeof(T));
    batch.values[at + i * step] = static_cast<double>(value);
    if constexpr (std::is_integral_v<T>) {
      const auto bits = static_cast<uint64_t>(value);
      batch.wholes[at + i * step] = value > 0 ? bits : 0 - bits;
    }
  }
}

FORTRAN_IO_INLINE void LoadColumn(const Column& column, size_t row, size_t count, Batch& batch, size_t at,
                                  size_t step) {
  switch (column.element) {
    case Element::kReal32:
      return LoadAs<float>(column, row, count, batch, at, step);
    case Element::kReal64:
      return LoadAs<double>(column, row, count, batch, at, step);
    case Element::kInt8:
      return LoadAs<int8_t>(column, row, count, batch, at, step);
    case Element::kInt16:
      return LoadAs<int16_t>(column, row, count, batch, at, step);
    case Element::kInt32:
      return LoadAs<int32_t>(column, row, count, batch, at, step);
    case Element::kInt64:
      return LoadAs<int64_t>(column, row, count, batch, at, step);
    case Element::kUint16:
      return LoadAs<uint16_t>(column, row, count, batch, at, step);
    case Element::kUint32:
      return LoadAs<uint32_t>(column, row, count, batch, at, step);
    case Element::kUint64:
      return LoadAs<uint64_t>(column, row, count, batch, at, step);
    default:
      return LoadAs<uint8_t>(column, row, count, batch, at, step);
  }
}

// Cells that all have one field. The copy lets the compiler keep it in registers, and knowing the family removes the
// branches for the others.
template <Family kFamily>
class OneField {
 public:
  static constexpr bool kRoundsInBatches = kFamily == Family::kExponential || kFamily == Family::kGeneral;

  explicit OneField(const OutputPlan& plan) : field_(plan.fields[0]) { field_.family = kFamily; }
  const Field& operator[](size_t) const { return field_; }

 private:
  Field field_;
};

class ManyFields {
 public:
  static constexpr bool kRoundsInBatches = false;

  explicit ManyFields(const OutputPlan& plan) : fields_(plan.fields) {}
  const Field& operator[](size_t index) const { return fields_[index]; }

 private:
  const Field* fields_;
};

// A part of a run, and the bytes that are its to write.
struct Block {
  const OutputPlan& plan;
  const Run& run;
  InstructionSet set;
  size_t first;
  size_t count;
  uint8_t* out;
  uint8_t* limit;
};

void LoadBatch(const Run& run, size_t from, size_t count, Batch& batch) {
  const size_t width = run.columns.size();
  if (width == 1) return LoadColumn(run.columns[0], from, count, batch, 0, 1);
  for (size_t i = 0; i < std::min(width, count); i++) {
    LoadColumn(run.columns[(from + i) % width], (from + i) / width, (count - i + width - 1) / width, batch, i, width);
  }
}

// Returns how many of the batch's values it could round.
template <class Fields>
size_t RoundAll(const Block& block, size_t cell, size_t count, Batch& batch) {
  const Fields fields(block.plan);
  const OutputCell* const cells = block.plan.cells;
  const size_t period = block.plan.period;
  const bool rounded = Fields::kRoundsInBatches && RoundBatch(block.set, batch.values, count,
                                                              SignificantDigits(fields[0]), batch.wholes, batch.powers);
  for (size_t i = 0; i < count; i++) {
    const Field& field = fields[cells[cell].field];
    if (++cell == period) cell = 0;
    if (field.family == Family::kInteger) continue;
    if (!rounded) batch.powers[i] = kUndecided;
    if (!RoundReal(field, batch.values[i], batch.wholes[i], batch.powers[i])) return i;
  }
  return count;
}

void SpellAll(InstructionSet set, size_t count, bool many_digits, Batch& batch) {
  uint64_t all = 0;
  for (size_t i = 0; i < count; i++) all |= batch.wholes[i];
  batch.groups_each = many_digits || all >= kGroup * kGroup ? 3 : 2;
  uint64_t* group = batch.groups;
  for (size_t i = 0; i < count; i++) {
    const uint64_t upper = batch.wholes[i] / kGroup;
    if (batch.groups_each == 3) *group++ = upper / kGroup;
    *group++ = batch.groups_each == 3 ? upper % kGroup : upper;
    *group++ = batch.wholes[i] - upper * kGroup;
  }
  SpellDigits(set, batch.groups, count * batch.groups_each);
}

// For a long literal, and near the limit, beyond which another thread may be writing.
FORTRAN_IO_RARE uint8_t* PutExactly(uint8_t* out, const Block& block, const OutputCell& cell, const Number& number) {
  const OutputPlan& plan = block.plan;
  uint8_t field[kFieldReach];
  const uint8_t* const specials = plan.text + cell.field * kSpecialsPerField * kSpecialSize;
  const uint8_t* const end = PutField(field, plan.fields[cell.field], number, specials);
  if (!end || static_cast<size_t>(block.limit - out) < size_t{cell.text_length} + (end - field)) return nullptr;
  std::memcpy(out, plan.text + cell.text_start, cell.text_length);
  std::memcpy(out + cell.text_length, field, end - field);
  return out + cell.text_length + (end - field);
}

// Returns how many of the batch's values it could write.
template <class Fields>
size_t PutAll(Block& block, size_t index, size_t count, const Batch& batch) {
  const Fields fields(block.plan);
  const uint8_t* const text = block.plan.text;
  const OutputCell* const cells = block.plan.cells;
  const size_t period = block.plan.period;
  const size_t stride = 8 * batch.groups_each;
  const uint8_t* const limit = block.limit;
  const auto* digits_end = reinterpret_cast<const uint8_t*>(batch.groups);
  uint8_t* out = block.out;
  size_t i = 0;
  for (; i < count; i++) {
    const OutputCell cell = cells[index];
    if (++index == period) index = 0;
    digits_end += stride;
    const auto negative = static_cast<int>(BitCast<uint64_t>(batch.values[i]) >> 63);
    uint8_t* end;
    if (cell.text_length <= kTextPadding && static_cast<size_t>(limit - out) >= kTextPadding + kFieldReach) {
      std::memcpy(out, text + cell.text_start, kTextPadding);
      end =
          PutField(out + cell.text_length, fields[cell.field], {digits_end, batch.wholes[i], batch.powers[i], negative},
                   text + cell.field * kSpecialsPerField * kSpecialSize);
    } else {
      end = PutExactly(out, block, cells[(index == 0 ? period : index) - 1],
                       {digits_end, batch.wholes[i], batch.powers[i], negative});
    }
    if (!end) break;
    out = end;
  }
  block.out = out;
  return i;
}

template <class Fields>
size_t FormatWith(Block& block) {
  const OutputPlan& plan = block.plan;
  const bool many_digits = std::any_of(plan.fields, plan.fields + plan.field_count, [](const Field& field) {
    return field.digits >= 16 || (field.family == Family::kGeneral && field.significant > 16);
  });
  Batch batch;
  size_t done = 0;
  while (done < block.count) {
    const size_t count = std::min(kBatch, block.count - done);
    const size_t cell = (plan.phase + block.first + done) % plan.period;
    LoadBatch(block.run, block.run.from + block.first + done, count, batch);
    const size_t rounded = RoundAll<Fields>(block, cell, count, batch);
    SpellAll(block.set, rounded, many_digits, batch);
    const size_t written = PutAll<Fields>(block, cell, rounded, batch);
    done += written;
    if (written < count) break;
  }
  return done;
}

size_t FormatPortable(Block& block) {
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

#ifdef FORTRAN_IO_X86
FORTRAN_IO_AVX2 FORTRAN_IO_FLATTEN size_t FormatAvx2(Block& block) { return FormatPortable(block); }
#endif

// Returns how many values it wrote, and leaves `block.out` after them.
size_t Format(Block& block) {
#ifdef FORTRAN_IO_X86
  if (HasAvx2(block.set)) return FormatAvx2(block);
#endif
  return FormatPortable(block);
}

// Where each value starts, which is known beforehand if every field has a fixed width.
class Offsets {
 public:
  static std::optional<Offsets> Of(const OutputPlan& plan) {
    Offsets offsets(plan.phase);
    for (size_t i = 0; i < plan.period; i++) {
      const int width = plan.fields[plan.cells[i].field].width;
      if (width == 0) return std::nullopt;
      offsets.sums_.push_back(offsets.sums_.back() + plan.cells[i].text_length + width);
    }
    return offsets;
  }

  uint64_t operator()(size_t index) const {
    const size_t period = sums_.size() - 1;
    return (phase_ + index) / period * sums_.back() + sums_[(phase_ + index) % period] - sums_[phase_];
  }

 private:
  explicit Offsets(size_t phase) : phase_(phase) {}

  size_t phase_;
  std::vector<uint64_t> sums_{0};
};

}  // namespace

Stop FormatRun(const OutputPlan& plan, const Run& run, uint8_t* bytes, size_t start, size_t size,
               const Execution& execution) {
  const bool shares = execution.threads > 1 && run.count >= kLeastForThreads;
  const std::optional<Offsets> offsets = shares ? Offsets::Of(plan) : std::nullopt;
  uint8_t* const out = bytes + start;
  if (!offsets || (*offsets)(run.count) > size - start) {
    Block block{plan, run, execution.set, 0, run.count, out, bytes + size};
    size_t done = 0;
    ForEachBlock(execution, 1, [&](size_t) { return (done = Format(block)) > 0; });
    return {done, static_cast<size_t>(block.out - bytes)};
  }

  std::atomic<size_t> done{run.count};
  ForEachBlock(execution, (run.count + kBlock - 1) / kBlock, [&](size_t number) {
    const size_t first = number * kBlock;
    const size_t count = std::min(kBlock, run.count - first);
    Block block{plan, run, execution.set, first, count, out + (*offsets)(first), out + (*offsets)(first + count)};
    const size_t end = first + Format(block);
    if (end == first + count) return true;
    for (size_t least = done; end < least && !done.compare_exchange_weak(least, end);) {
    }
    return false;
  });
  return {done, start + static_cast<size_t>((*offsets)(done))};
}

}  // namespace fortran_io
