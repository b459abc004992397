#include "swap_bytes.h"

#include "bits.h"

namespace fortran_io {
namespace {

template <class Word>
void SwapWords(const uint8_t* source, uint8_t* target, size_t length) {
  for (size_t at = 0; at + sizeof(Word) <= length; at += sizeof(Word)) {
    Store(target + at, Reversed(Load<Word>(source + at)));
  }
}

// The vector versions return how many bytes they did. Byte i of a lane comes from byte i ^ (width - 1).
[[maybe_unused]] constexpr uint8_t kLaneIndices[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

#if defined(FORTRAN_IO_X86)
// Memory is the limit here, so AVX-512 would add nothing.
FORTRAN_IO_AVX2 size_t SwapAvx2(const uint8_t* source, uint8_t* target, size_t length, size_t width) {
  const __m256i indices = _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(kLaneIndices)));
  const __m256i order = _mm256_xor_si256(indices, _mm256_set1_epi8(static_cast<char>(width - 1)));
  size_t at = 0;
  for (; at + 32 <= length; at += 32) {
    const __m256i bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(source + at));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(target + at), _mm256_shuffle_epi8(bytes, order));
  }
  return at;
}
#elif defined(FORTRAN_IO_NEON)
size_t SwapNeon(const uint8_t* source, uint8_t* target, size_t length, size_t width) {
  const uint8x16_t order = veorq_u8(vld1q_u8(kLaneIndices), vdupq_n_u8(static_cast<uint8_t>(width - 1)));
  size_t at = 0;
  for (; at + 16 <= length; at += 16) vst1q_u8(target + at, vqtbl1q_u8(vld1q_u8(source + at), order));
  return at;
}
#endif

}  // namespace

void SwapBytes([[maybe_unused]] InstructionSet set, const uint8_t* source, uint8_t* target, size_t length,
               size_t width) {
  size_t done = 0;
#if defined(FORTRAN_IO_X86)
  if (HasAvx2(set)) done = SwapAvx2(source, target, length, width);
#elif defined(FORTRAN_IO_NEON)
  if (set == InstructionSet::kNeon) done = SwapNeon(source, target, length, width);
#endif
  const auto swap = width == 2 ? SwapWords<uint16_t> : width == 4 ? SwapWords<uint32_t> : SwapWords<uint64_t>;
  swap(source + done, target + done, length - done);
}

}  // namespace fortran_io
