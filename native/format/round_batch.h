#pragma once

#include <cstddef>
#include <cstdint>

#include "../system/instruction_set.h"

namespace fortran_io {

inline constexpr int32_t kUndecided = 1000;

inline constexpr int kMostBatchDigits = 12;
// Five roundings at most stand between the product and the truth.
inline constexpr double kRelativeError = 0x1p-49;
// Every real32 lies between these, and the powers of ten that they need are in the table of doubles.
inline constexpr double kLeastMagnitude = 1e-46;
inline constexpr double kMostMagnitude = 1e39;
// Adding this rounds to a whole number, and leaves it in the low bits: 2^52 + 314.159 is 0x433000000000013a.
inline constexpr double kRounder = 0x1p52;

// Rounds magnitudes to `digits` significant digits with vector arithmetic on doubles, giving the digits and the power
// of ten of the first. That is kUndecided for a near-tie or an extreme value. The arrays are used in whole eights.
// Returns false, having done nothing, if the instruction set or the number of digits does not allow it.
//
// 1234.5678 to six digits: its binary exponent, 10, gives the power 3 as in DecadeOfTwo, and 1234.5678 * 10^(5 - 3)
// rounds to 123457. For 1000.5 the exponent 9 gives 2, one short; the product reaches 10^6, and is divided by ten.
bool RoundBatch(InstructionSet set, const double* values, size_t count, int digits, uint64_t* wholes, int32_t* powers);

}  // namespace fortran_io
