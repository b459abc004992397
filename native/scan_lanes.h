// The vector operations that reading numbers needs, each on 32 bytes.
#pragma once

#include "bits.h"
#include "instruction_set.h"
#include "power_table.h"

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
struct NoLanes {
  static constexpr bool kRoundsFloats = false;
};

#if defined(FORTRAN_IO_X86)
struct Avx2Lanes {
  static constexpr bool kRoundsFloats = true;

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

  // Eight numbers that have a point and up to 16 digits, as real32. The truth lies between two bounds; it stores
  // nothing unless, for all eight, both round alike.
  FORTRAN_IO_AVX2 static bool RoundFloats(const Groups* groups, const Form* forms, const uint8_t* exponent_signs,
                                          const uint8_t* signs, uint8_t* out) {
    const auto* const bytes = reinterpret_cast<const uint8_t*>(groups);
    const __m256i in_order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
    const __m256i low01 = _mm256_unpacklo_epi32(At(bytes), At(bytes + 32));
    const __m256i low23 = _mm256_unpacklo_epi32(At(bytes + 64), At(bytes + 96));
    const __m256i high01 = _mm256_unpackhi_epi32(At(bytes), At(bytes + 32));
    const __m256i high23 = _mm256_unpackhi_epi32(At(bytes + 64), At(bytes + 96));
    const __m256i exponent = _mm256_permutevar8x32_epi32(_mm256_unpacklo_epi64(low01, low23), in_order);
    const __m256i middle = _mm256_permutevar8x32_epi32(_mm256_unpacklo_epi64(high01, high23), in_order);
    const __m256i low = _mm256_permutevar8x32_epi32(_mm256_unpackhi_epi64(high01, high23), in_order);

    const __m256i form = At(reinterpret_cast<const uint8_t*>(forms));
    const __m256i down = AreMinus(exponent_signs);
    const __m256i power =
        _mm256_sub_epi32(_mm256_sub_epi32(_mm256_xor_si256(exponent, down), down), _mm256_srli_epi32(form, 24));
    const __m256i index = _mm256_add_epi32(power, _mm256_set1_epi32(64));
    __m256i wrong = _mm256_or_si256(_mm256_unpackhi_epi64(low01, low23), _mm256_srli_epi32(index, 7));
    wrong = _mm256_or_si256(wrong, _mm256_andnot_si256(form, _mm256_set1_epi32(0x0101)));
    if (!_mm256_testz_si256(wrong, wrong)) return false;

    alignas(32) int32_t indices[8];
    _mm256_store_si256(reinterpret_cast<__m256i*>(indices), index);
    __m128 floats[2];
    for (int half = 0; half < 2; half++) {
      const __m256d upper =
          _mm256_cvtepi32_pd(half ? _mm256_extracti128_si256(middle, 1) : _mm256_castsi256_si128(middle));
      const __m256d lower = _mm256_cvtepi32_pd(half ? _mm256_extracti128_si256(low, 1) : _mm256_castsi256_si128(low));
      const auto ten = [&](int lane) { return kPowersAsDoubles[indices[4 * half + lane]]; };
      const __m256d whole = _mm256_add_pd(_mm256_mul_pd(upper, _mm256_set1_pd(1e8)), lower);
      const __m256d product = _mm256_mul_pd(whole, _mm256_setr_pd(ten(0), ten(1), ten(2), ten(3)));
      floats[half] = _mm256_cvtpd_ps(_mm256_mul_pd(product, _mm256_set1_pd(1 - 0x1p-49)));
      const __m128 above = _mm256_cvtpd_ps(_mm256_mul_pd(product, _mm256_set1_pd(1 + 0x1p-49)));
      if (_mm_movemask_ps(_mm_cmpeq_ps(floats[half], above)) != 0xf) return false;
    }
    const __m256 sign_bits = _mm256_castsi256_ps(_mm256_slli_epi32(AreMinus(signs), 31));
    _mm256_storeu_ps(reinterpret_cast<float*>(out), _mm256_or_ps(_mm256_setr_m128(floats[0], floats[1]), sign_bits));
    return true;
  }

  FORTRAN_IO_AVX2 static __m256i AreMinus(const uint8_t* eight) {
    const __m256i widened = _mm256_cvtepu8_epi32(_mm_loadl_epi64(reinterpret_cast<const __m128i*>(eight)));
    return _mm256_cmpeq_epi32(widened, _mm256_set1_epi32('-'));
  }
};
#elif defined(FORTRAN_IO_NEON)
struct NeonLanes {
  static constexpr bool kRoundsFloats = false;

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
