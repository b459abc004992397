#pragma once

#include <cstddef>
#include <cstdint>

#include "../system/instruction_set.h"

namespace fortran_io {

inline constexpr uint64_t kZeros = 0x3030303030303030;
// 2^40 / 10^4, rounded up.
inline constexpr uint32_t kByTenThousand = 109951163;

// Replaces each number below 10^8 with its eight characters. The array is used in whole eights.
//
// Every version halves the digits three times within a 64-bit lane. Each division is a multiplication and a shift that
// is exact over its range. With the lowest part of the lane first:
//   12345678                    * kByTenThousand >> 40 divides by 10^4
//   1234        5678            * 5243 >> 19 divides by 100
//   12    34    56    78        * 103 >> 10, or * 6554 >> 16, divides by 10
//   1  2  3  4  5  6  7  8      | kZeros makes characters
void SpellDigits(InstructionSet set, uint64_t* groups, size_t count);

}  // namespace fortran_io
