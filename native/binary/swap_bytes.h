// Unformatted data: changing its byte order here, and passing over its records in scan_markers.h. The vector steps are
// in a file for each instruction set.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../system/instruction_set.h"

namespace fortran_io {

// For each instruction set's SwapVectors, which does whole vectors and returns how many bytes that was. Byte i of a
// lane comes from byte i ^ (width - 1): with a width of 4, bytes 0 1 2 3 4 5 6 7 come from 3 2 1 0 7 6 5 4.
inline constexpr uint8_t kLaneIndices[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

// Copies `length` bytes, reversing each `width` of them: 2, 4 or 8. Source and target may be the same.
void SwapBytes(InstructionSet set, const uint8_t* source, uint8_t* target, size_t length, size_t width);

}  // namespace fortran_io
