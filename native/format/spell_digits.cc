#include "spell_digits.h"

#include "avx2.h"
#include "avx512.h"
#include "neon.h"
#include "portable.h"

namespace fortran_io {

void SpellDigits(InstructionSet set, uint64_t* groups, size_t count) {
  switch (set) {
#if defined(FORTRAN_IO_X86)
    case InstructionSet::kAvx2:
      return avx2::SpellDigits(groups, count);
    case InstructionSet::kAvx512:
      return avx512::SpellDigits(groups, count);
#elif defined(FORTRAN_IO_NEON)
    case InstructionSet::kNeon:
      return neon::SpellDigits(groups, count);
#endif
    default:
      return portable::SpellDigits(groups, count);
  }
}

}  // namespace fortran_io
