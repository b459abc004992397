// Byte swapping in AVX2, 32 bytes at a time.
#pragma once

#include "swap_bytes.h"

#ifdef FORTRAN_IO_X86
#include <immintrin.h>

namespace fortran_io::avx2 {

// Memory is the limit here, so AVX-512 would add nothing.
FORTRAN_IO_AVX2 inline size_t SwapVectors(const uint8_t* source, uint8_t* target, size_t length, size_t width) {
  const __m256i indices = _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(kLaneIndices)));
  const __m256i order = _mm256_xor_si256(indices, _mm256_set1_epi8(static_cast<char>(width - 1)));
  size_t at = 0;
  for (; at + 32 <= length; at += 32) {
    const __m256i bytes = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(source + at));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(target + at), _mm256_shuffle_epi8(bytes, order));
  }
  return at;
}

}  // namespace fortran_io::avx2
#endif
