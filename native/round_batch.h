#pragma once

#include <cstddef>
#include <cstdint>

#include "instruction_set.h"

namespace fortran_io {

inline constexpr int32_t kUndecided = 1000;

// Rounds magnitudes to `digits` significant digits with vector arithmetic on doubles, giving the digits and the power
// of ten of the first. That is kUndecided for a near-tie or an extreme value. The arrays are used in whole eights.
// Returns false, having done nothing, if the instruction set or the number of digits does not allow it.
bool RoundBatch(InstructionSet set, const double* values, size_t count, int digits, uint64_t* wholes, int32_t* powers);

}  // namespace fortran_io
