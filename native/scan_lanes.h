// The vector operations that reading numbers needs, each on 32 bytes.
#pragma once

#include "bits.h"
#include "instruction_set.h"

namespace fortran_io {

inline constexpr int kLane = 32;

// What a number has besides its digits.
struct Form {
  // False for a number that vectors could not take.
  bool gathered;
  bool has_point;
  bool has_exponent;
  // Digits after the point.
  uint8_t places;
};

// What all numbers have in common that have their digits, point and exponent in the same places.
struct alignas(32) Shape {
  // A number has this shape if its bytes, less `marks`, have none of the `checked` bits.
  uint8_t marks[kLane];
  uint8_t checked[kLane];
  // Masks for the digits, which are gathered as the last 24 bytes, and the exponent's as the first 8. Those `after`
  // the point stay where they are, and the others move right over it.
  uint8_t after[kLane];
  uint8_t kept[kLane];
  // Where the digits, the exponent and its sign are, from the start of the number.
  uint8_t digits_end;
  uint8_t exponent_end;
  uint8_t sign_at;
  Form form;
};

// Eight digits in each member.
struct Groups {
  uint32_t exponent;
  uint32_t top;
  uint32_t middle;
  uint32_t low;
};

// With no vectors, the scalar routines do everything.
struct NoLanes {};

#if defined(FORTRAN_IO_X86)
struct Avx2Lanes {
  FORTRAN_IO_AVX2 static __m256i At(const uint8_t* at) {
    return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at));
  }

  FORTRAN_IO_AVX2 static uint32_t Bits(__m256i flags) { return static_cast<uint32_t>(_mm256_movemask_epi8(flags)); }

  FORTRAN_IO_AVX2 static uint32_t Digits(const uint8_t* at) {
    const __m256i lowered = _mm256_add_epi8(At(at), _mm256_set1_epi8(static_cast<char>(0x80 - '0')));
    return Bits(_mm256_cmpgt_epi8(_mm256_set1_epi8(-118), lowered));
  }

  FORTRAN_IO_AVX2 static uint32_t Equal(const uint8_t* at, uint8_t byte) {
    return Bits(_mm256_cmpeq_epi8(At(at), _mm256_set1_epi8(static_cast<char>(byte))));
  }

  // Blanks and control characters.
  FORTRAN_IO_AVX2 static uint32_t Unseen(const uint8_t* at) {
    return Bits(_mm256_cmpeq_epi8(_mm256_min_epu8(At(at), _mm256_set1_epi8(' ')), At(at)));
  }

  FORTRAN_IO_AVX2 static bool Matches(const uint8_t* at, const Shape& shape) {
    return _mm256_testz_si256(_mm256_sub_epi8(At(at), At(shape.marks)), At(shape.checked));
  }

  FORTRAN_IO_AVX2 static void Gather(const uint8_t* at, const Shape& shape, Groups& groups) {
    const uint8_t* const end = at + shape.digits_end;
    const __m256i significand = _mm256_blendv_epi8(At(end - kLane - 1), At(end - kLane), At(shape.after));
    const __m256i both = _mm256_blend_epi32(significand, At(at + shape.exponent_end - 8), 0x03);
    const __m256i twos = _mm256_maddubs_epi16(_mm256_and_si256(both, At(shape.kept)), _mm256_set1_epi16(10 | 1 << 8));
    const __m256i fours = _mm256_madd_epi16(twos, _mm256_set1_epi32(100 | 1 << 16));
    const __m128i packed = _mm_packus_epi32(_mm256_castsi256_si128(fours), _mm256_extracti128_si256(fours, 1));
    _mm_storeu_si128(reinterpret_cast<__m128i*>(&groups), _mm_madd_epi16(packed, _mm_set1_epi32(10000 | 1 << 16)));
  }
};
#elif defined(FORTRAN_IO_NEON)
struct NeonLanes {
  template <class Test>
  static uint32_t Bits(const uint8_t* at, Test test) {
    const uint8x16_t weights = vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201));
    uint8x16_t sums = vpaddq_u8(vandq_u8(test(vld1q_u8(at)), weights), vandq_u8(test(vld1q_u8(at + 16)), weights));
    sums = vpaddq_u8(sums, sums);
    return vgetq_lane_u32(vreinterpretq_u32_u8(vpaddq_u8(sums, sums)), 0);
  }

  static uint32_t Digits(const uint8_t* at) {
    return Bits(at, [](uint8x16_t bytes) { return vcleq_u8(vsubq_u8(bytes, vdupq_n_u8('0')), vdupq_n_u8(9)); });
  }

  static uint32_t Equal(const uint8_t* at, uint8_t byte) {
    return Bits(at, [byte](uint8x16_t bytes) { return vceqq_u8(bytes, vdupq_n_u8(byte)); });
  }

  static uint32_t Unseen(const uint8_t* at) {
    return Bits(at, [](uint8x16_t bytes) { return vcleq_u8(bytes, vdupq_n_u8(' ')); });
  }

  static bool Matches(const uint8_t* at, const Shape& shape) {
    const auto wrong = [&](int half) {
      return vandq_u8(vsubq_u8(vld1q_u8(at + half), vld1q_u8(shape.marks + half)), vld1q_u8(shape.checked + half));
    };
    return vmaxvq_u8(vorrq_u8(wrong(0), wrong(16))) == 0;
  }

  static void Gather(const uint8_t* at, const Shape& shape, Groups& groups) {
    const auto significand = [&](int half) {
      const uint8_t* const from = at + shape.digits_end - kLane + half;
      return vbslq_u8(vld1q_u8(shape.after + half), vld1q_u8(from), vld1q_u8(from - 1));
    };
    const auto fours = [&](uint8x16_t bytes, int half) {
      const uint8x16_t digits = vandq_u8(bytes, vld1q_u8(shape.kept + half));
      const uint16x8_t twos = vpaddlq_u8(vmulq_u8(digits, vreinterpretq_u8_u16(vdupq_n_u16(10 | 1 << 8))));
      const uint32x4_t sums = vpaddlq_u16(vmulq_u16(twos, vreinterpretq_u16_u32(vdupq_n_u32(100 | 1 << 16))));
      return vmulq_u32(sums, vreinterpretq_u32_u64(vdupq_n_u64(10000 | uint64_t{1} << 32)));
    };
    const uint8x16_t first = vcombine_u8(vld1_u8(at + shape.exponent_end - 8), vget_high_u8(significand(0)));
    Store(&groups, vpaddq_u32(fours(first, 0), fours(significand(16), 16)));
  }
};
#endif

}  // namespace fortran_io
