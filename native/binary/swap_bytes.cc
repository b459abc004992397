#include "swap_bytes.h"

#include "../common/bits.h"
#include "avx2.h"
#include "neon.h"

namespace fortran_io {
namespace {

template <class Word>
void SwapWords(const uint8_t* source, uint8_t* target, size_t length) {
  for (size_t at = 0; at + sizeof(Word) <= length; at += sizeof(Word)) {
    Store(target + at, Reversed(Load<Word>(source + at)));
  }
}

}  // namespace

void SwapBytes([[maybe_unused]] InstructionSet set, const uint8_t* source, uint8_t* target, size_t length,
               size_t width) {
  size_t done = 0;
#if defined(FORTRAN_IO_X86)
  if (HasAvx2(set)) done = avx2::SwapVectors(source, target, length, width);
#elif defined(FORTRAN_IO_NEON)
  if (set == InstructionSet::kNeon) done = neon::SwapVectors(source, target, length, width);
#endif
  const auto swap = width == 2 ? SwapWords<uint16_t> : width == 4 ? SwapWords<uint32_t> : SwapWords<uint64_t>;
  swap(source + done, target + done, length - done);
}

}  // namespace fortran_io
