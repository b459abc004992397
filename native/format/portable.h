// The step of spell_digits.h in one machine word.
#pragma once

#include <cstddef>
#include <cstdint>

#include "spell_digits.h"

namespace fortran_io::portable {

inline void SpellDigits(uint64_t* groups, size_t count) {
  for (size_t i = 0; i < count; i++) {
    const uint64_t upper = groups[i] * kByTenThousand >> 40;
    const uint64_t fours = upper | (groups[i] - upper * 10000) << 32;
    const uint64_t hundreds = fours * 5243 >> 19 & 0x0000007f0000007f;
    const uint64_t twos = hundreds | (fours - hundreds * 100) << 16;
    const uint64_t tens = twos * 103 >> 10 & 0x000f000f000f000f;
    groups[i] = tens | (twos - tens * 10) << 8 | kZeros;
  }
}

}  // namespace fortran_io::portable
