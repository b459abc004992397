#pragma once

#include <cstddef>
#include <cstdint>

#include "instruction_set.h"

namespace fortran_io {

// Copies `length` bytes, reversing each `width` of them: 2, 4 or 8. Source and target may be the same.
void SwapBytes(InstructionSet set, const uint8_t* source, uint8_t* target, size_t length, size_t width);

}  // namespace fortran_io
