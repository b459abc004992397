// Vector help for reading a number: which of the next 32 bytes are digits or blanks, and the value of its digits.
//
// Join takes the `count` digits, at most 19, that end at `end`. The last `after` of them follow a point, which is
// skipped by taking the others from one byte further left. It reads the kBehind bytes before `end`.
#pragma once

#include "bits.h"
#include "instruction_set.h"

namespace fortran_io {

inline constexpr ptrdiff_t kAhead = 48;
inline constexpr ptrdiff_t kBehind = 33;

// With no vectors, the scalar routines do everything.
struct NoLanes {};

// 32 bytes from index n have ones in the last n.
inline constexpr uint64_t kTailMasks[8] = {0, 0, 0, 0, ~0ull, ~0ull, ~0ull, ~0ull};

FORTRAN_IO_INLINE const uint8_t* TailMask(int count) { return reinterpret_cast<const uint8_t*>(kTailMasks) + count; }

#if defined(FORTRAN_IO_X86)
struct Avx2Lanes {
  FORTRAN_IO_AVX2 static __m256i At(const uint8_t* at) {
    return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at));
  }

  FORTRAN_IO_AVX2 static uint32_t Digits(const uint8_t* at) {
    const __m256i lowered = _mm256_add_epi8(At(at), _mm256_set1_epi8(static_cast<char>(0x80 - '0')));
    return static_cast<uint32_t>(_mm256_movemask_epi8(_mm256_cmpgt_epi8(_mm256_set1_epi8(-118), lowered)));
  }

  FORTRAN_IO_AVX2 static uint32_t Blanks(const uint8_t* at) {
    return static_cast<uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(At(at), _mm256_set1_epi8(' '))));
  }

  FORTRAN_IO_AVX2 static uint64_t Join(const uint8_t* end, int count, int after) {
    const __m256i characters = _mm256_blendv_epi8(At(end - 33), At(end - 32), At(TailMask(after)));
    const __m256i digits = _mm256_and_si256(_mm256_and_si256(characters, _mm256_set1_epi8(0x0f)), At(TailMask(count)));
    const __m256i twos = _mm256_maddubs_epi16(digits, _mm256_set1_epi16(10 | 1 << 8));
    const __m256i fours = _mm256_madd_epi16(twos, _mm256_set1_epi32(100 | 1 << 16));
    const __m128i packed = _mm_packus_epi32(_mm256_castsi256_si128(fours), _mm256_extracti128_si256(fours, 1));
    const __m128i eights = _mm_madd_epi16(packed, _mm_set1_epi32(10000 | 1 << 16));
    const auto lower = static_cast<uint64_t>(_mm_extract_epi64(eights, 1));
    const auto top = static_cast<uint64_t>(_mm_extract_epi32(eights, 1));
    return top * 10000000000000000 + (lower & 0xffffffff) * 100000000 + (lower >> 32);
  }
};
#elif defined(FORTRAN_IO_NEON)
struct NeonLanes {
  static uint32_t Bits(uint8x16_t first, uint8x16_t second) {
    const uint8x16_t weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
    uint8x16_t sums = vpaddq_u8(vandq_u8(first, weights), vandq_u8(second, weights));
    sums = vpaddq_u8(sums, sums);
    return vgetq_lane_u32(vreinterpretq_u32_u8(vpaddq_u8(sums, sums)), 0);
  }

  static uint32_t Digits(const uint8_t* at) {
    const auto half = [](const uint8_t* p) { return vcleq_u8(vsubq_u8(vld1q_u8(p), vdupq_n_u8('0')), vdupq_n_u8(9)); };
    return Bits(half(at), half(at + 16));
  }

  static uint32_t Blanks(const uint8_t* at) {
    return Bits(vceqq_u8(vld1q_u8(at), vdupq_n_u8(' ')), vceqq_u8(vld1q_u8(at + 16), vdupq_n_u8(' ')));
  }

  static uint64_t Join(const uint8_t* end, int count, int after) {
    const auto eights = [&](int offset) {
      const uint8_t* const at = end - 32 + offset;
      const uint8x16_t characters = vbslq_u8(vld1q_u8(TailMask(after) + offset), vld1q_u8(at), vld1q_u8(at - 1));
      const uint8x16_t digits = vandq_u8(vandq_u8(characters, vdupq_n_u8(0x0f)), vld1q_u8(TailMask(count) + offset));
      const uint16x8_t twos = vpaddlq_u8(vmulq_u8(digits, vreinterpretq_u8_u16(vdupq_n_u16(10 | 1 << 8))));
      const uint32x4_t fours = vpaddlq_u16(vmulq_u16(twos, vreinterpretq_u16_u32(vdupq_n_u32(100 | 1 << 16))));
      return vpaddlq_u32(vmulq_u32(fours, vreinterpretq_u32_u64(vdupq_n_u64(10000 | uint64_t{1} << 32))));
    };
    const uint64x2_t lower = eights(16);
    return vgetq_lane_u64(eights(0), 1) * 10000000000000000 + vgetq_lane_u64(lower, 0) * 100000000 +
           vgetq_lane_u64(lower, 1);
  }
};
#endif

}  // namespace fortran_io
