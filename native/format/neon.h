// The step of spell_digits.h in NEON, two lanes at a time.
#pragma once

#include <cstddef>
#include <cstdint>

#include "spell_digits.h"

#ifdef FORTRAN_IO_NEON
#include <arm_neon.h>

namespace fortran_io::neon {

inline void SpellDigits(uint64_t* groups, size_t count) {
  for (size_t i = 0; i < count; i += 2) {
    const uint32x2_t eights = vmovn_u64(vld1q_u64(groups + i));
    const uint32x2_t upper = vmovn_u64(vshrq_n_u64(vmull_n_u32(eights, kByTenThousand), 40));
    const uint32x2_t lower = vmls_n_u32(eights, upper, 10000);
    const uint32x4_t fours = vcombine_u32(vzip1_u32(upper, lower), vzip2_u32(upper, lower));
    const uint32x4_t hundreds = vshrq_n_u32(vmulq_n_u32(fours, 5243), 19);
    const uint16x8_t twos = vreinterpretq_u16_u32(vsliq_n_u32(hundreds, vmlsq_n_u32(fours, hundreds, 100), 16));
    const uint16x8_t tens = vshrq_n_u16(vmulq_n_u16(twos, 103), 10);
    const uint16x8_t digits = vsliq_n_u16(tens, vmlsq_n_u16(twos, tens, 10), 8);
    vst1q_u64(groups + i, vorrq_u64(vreinterpretq_u64_u16(digits), vdupq_n_u64(kZeros)));
  }
}

}  // namespace fortran_io::neon
#endif
