#pragma once

#include <cstddef>
#include <cstdint>

#include "instruction_set.h"

namespace fortran_io {

// Replaces each number below 10^8 with its eight characters. The array is used in whole eights.
void SpellDigits(InstructionSet set, uint64_t* groups, size_t count);

}  // namespace fortran_io
