// Byte swapping in NEON, 16 bytes at a time.
#pragma once

#include "swap_bytes.h"

#ifdef FORTRAN_IO_NEON
#include <arm_neon.h>

namespace fortran_io::neon {

inline size_t SwapVectors(const uint8_t* source, uint8_t* target, size_t length, size_t width) {
  const uint8x16_t order = veorq_u8(vld1q_u8(kLaneIndices), vdupq_n_u8(static_cast<uint8_t>(width - 1)));
  size_t at = 0;
  for (; at + 16 <= length; at += 16) vst1q_u8(target + at, vqtbl1q_u8(vld1q_u8(source + at), order));
  return at;
}

}  // namespace fortran_io::neon
#endif
