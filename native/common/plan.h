// The repeating part of a format. Mirrors src/kernels/field.ts and plan.ts, which explain the members.
#pragma once

#include <cstddef>
#include <cstdint>

#include "run.h"

namespace fortran_io {

inline constexpr int kMaxWidth = 64;
inline constexpr int kMaxDigits = 18;
inline constexpr size_t kSpecialSize = kMaxWidth + 1;
inline constexpr size_t kSpecialsPerField = 3;
inline constexpr size_t kTextPadding = 16;

enum class Family : int32_t { kInteger, kFixed, kExponential, kGeneral };

struct Field {
  Family family;
  int32_t width;
  int32_t digits;
  int32_t scale;
  int32_t exponent_digits;
  int32_t significant;
  int32_t trailing;
  int32_t letter;
  int32_t point;
  int32_t plus;
  int32_t zero_within;
  int32_t single;
};

struct OutputCell {
  uint32_t field;
  uint32_t text_start;
  uint32_t text_length;
};

struct InputCell {
  uint32_t field;
  uint32_t lines;
  uint32_t skip;
};

template <class Cell>
struct Plan {
  const Field* fields;
  size_t field_count;
  const Cell* cells;
  size_t period;
  // The cell that the run's first value takes.
  size_t phase;
};

struct OutputPlan : Plan<OutputCell> {
  const uint8_t* text;
  size_t text_size;
};

using InputPlan = Plan<InputCell>;

// Whether a kernel can run the plan without leaving its memory.
bool IsValid(const OutputPlan& plan, const Run& run);
bool IsValid(const InputPlan& plan, const Run& run);

}  // namespace fortran_io
