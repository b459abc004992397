#include "round_batch.h"

#include "avx2.h"
#include "avx512.h"

namespace fortran_io {

#ifdef FORTRAN_IO_X86
bool RoundBatch(InstructionSet set, const double* values, size_t count, int digits, uint64_t* wholes, int32_t* powers) {
  if (!HasAvx2(set) || digits > kMostBatchDigits) return false;
  (set == InstructionSet::kAvx512 ? avx512::RoundBatch : avx2::RoundBatch)(values, count, digits, wholes, powers);
  return true;
}
#else
// Two lanes of doubles would not beat the integer arithmetic.
bool RoundBatch(InstructionSet, const double*, size_t, int, uint64_t*, int32_t*) { return false; }
#endif

}  // namespace fortran_io
