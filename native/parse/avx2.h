// The parser's primitives in AVX2. simd.h says what each does.
#pragma once

#include "../common/bits.h"
#include "../common/power_table.h"
#include "../system/instruction_set.h"
#include "shape.h"

#ifdef FORTRAN_IO_X86
#include <immintrin.h>

namespace fortran_io {

struct Avx2Simd {
  static constexpr bool kRoundsFloats = true;

  FORTRAN_IO_AVX2 static __m256i At(const uint8_t* at) {
    return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(at));
  }

  FORTRAN_IO_AVX2 static uint32_t Bits(__m256i flags) { return static_cast<uint32_t>(_mm256_movemask_epi8(flags)); }

  // Bytes compare only as signed, so the digits move to the bottom: '0' to -128, '9' to -119, and ':' to -118.
  FORTRAN_IO_AVX2 static uint32_t Digits(const uint8_t* at) {
    const __m256i lowered = _mm256_add_epi8(At(at), _mm256_set1_epi8(static_cast<char>(0x80 - '0')));
    return Bits(_mm256_cmpgt_epi8(_mm256_set1_epi8(-118), lowered));
  }

  FORTRAN_IO_AVX2 static uint32_t Equal(const uint8_t* at, uint8_t byte) {
    return Bits(_mm256_cmpeq_epi8(At(at), _mm256_set1_epi8(static_cast<char>(byte))));
  }

  // min(byte, 32) is the byte itself for a tab (9) or a blank (32), and not for '1' (49).
  FORTRAN_IO_AVX2 static uint32_t BlankOrControl(const uint8_t* at) {
    return Bits(_mm256_cmpeq_epi8(_mm256_min_epu8(At(at), _mm256_set1_epi8(' ')), At(at)));
  }

  FORTRAN_IO_AVX2 static bool Matches(const uint8_t* at, const Shape& shape) {
    return _mm256_testz_si256(_mm256_sub_epi8(At(at), At(shape.marks)), At(shape.checked));
  }

  FORTRAN_IO_AVX2 static bool IsAligned(const uint8_t* end, const Alignment& alignment) {
    const __m256i bytes = At(end - kVectorSize);
    const __m256i minus = _mm256_and_si256(_mm256_cmpeq_epi8(bytes, _mm256_set1_epi8('-')), At(alignment.minus));
    const __m256i values = _mm256_sub_epi8(_mm256_sub_epi8(bytes, At(alignment.least)), minus);
    const __m256i excess = _mm256_subs_epu8(values, At(alignment.span));
    return _mm256_testz_si256(excess, excess);
  }

  // Two loads a byte apart close the gap of the point: "1234.5678" gives 1 2 3 4 5 6 7 8. Neighbours are then joined
  // three times: 12 34 56 78, then 1234 5678, then 12345678.
  FORTRAN_IO_AVX2 static void Gather(const uint8_t* at, const Shape& shape, DigitGroups& groups) {
    const uint8_t* const end = at + shape.digits_end;
    const __m256i significand = _mm256_blendv_epi8(At(end - kVectorSize - 1), At(end - kVectorSize), At(shape.after));
    const __m256i both = _mm256_blend_epi32(significand, At(at + shape.exponent_end - 8), 0x03);
    const __m256i twos = _mm256_maddubs_epi16(_mm256_and_si256(both, At(shape.kept)), _mm256_set1_epi16(10 | 1 << 8));
    const __m256i fours = _mm256_madd_epi16(twos, _mm256_set1_epi32(100 | 1 << 16));
    const __m128i packed = _mm_packus_epi32(_mm256_castsi256_si128(fours), _mm256_extracti128_si256(fours, 1));
    _mm_storeu_si128(reinterpret_cast<__m128i*>(&groups), _mm_madd_epi16(packed, _mm_set1_epi32(10000 | 1 << 16)));
  }

  // Eight numbers that have a point and up to 16 digits, as real32. It stores all of them or none.
  FORTRAN_IO_AVX2 static bool RoundFloats(const DigitGroups* groups, const Notation* notations,
                                          const uint8_t* exponent_signs, const uint8_t* signs, uint8_t* out) {
    const auto* const bytes = reinterpret_cast<const uint8_t*>(groups);
    // Transposes eight DigitGroups into a vector for each member. Unpacking leaves them in the order 0 2 4 6 1 3 5 7.
    const __m256i in_order = _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7);
    const __m256i low01 = _mm256_unpacklo_epi32(At(bytes), At(bytes + 32));
    const __m256i low23 = _mm256_unpacklo_epi32(At(bytes + 64), At(bytes + 96));
    const __m256i high01 = _mm256_unpackhi_epi32(At(bytes), At(bytes + 32));
    const __m256i high23 = _mm256_unpackhi_epi32(At(bytes + 64), At(bytes + 96));
    const __m256i exponent = _mm256_permutevar8x32_epi32(_mm256_unpacklo_epi64(low01, low23), in_order);
    const __m256i middle = _mm256_permutevar8x32_epi32(_mm256_unpacklo_epi64(high01, high23), in_order);
    const __m256i low = _mm256_permutevar8x32_epi32(_mm256_unpackhi_epi64(high01, high23), in_order);

    // As a word, the Notation of "1.25E+03" is 0x02010101: the places on top, and `has_point` and `gathered` in 0x0101.
    const __m256i notation = At(reinterpret_cast<const uint8_t*>(notations));
    const __m256i down = AreMinus(exponent_signs);
    const __m256i power =
        _mm256_sub_epi32(_mm256_sub_epi32(_mm256_xor_si256(exponent, down), down), _mm256_srli_epi32(notation, 24));
    const __m256i index = _mm256_add_epi32(power, _mm256_set1_epi32(64));
    // Any bit here declines: a digit in `top`, or a power outside -64 to 63, as (64 + 64) >> 7 is 1.
    __m256i wrong = _mm256_or_si256(_mm256_unpackhi_epi64(low01, low23), _mm256_srli_epi32(index, 7));
    wrong = _mm256_or_si256(wrong, _mm256_andnot_si256(notation, _mm256_set1_epi32(0x0101)));
    return _mm256_testz_si256(wrong, wrong) && RoundEight(middle, low, index, AreMinus(signs), out);
  }

  // Each half of a vector has a field. "-1.25000000E-03" is put in the order 1003 1001 2500 0000, in which each
  // leading 1 is a minus: that of the exponent, then that of the number. It stores all eight or none.
  FORTRAN_IO_AVX2 static bool NarrowFloats(const uint8_t* const* ends, const Alignment& alignment, uint8_t* out) {
    const __m256i least = Twice(alignment.least + kNarrowField);
    const __m256i span = Twice(alignment.span + kNarrowField);
    const __m256i minus = Twice(alignment.minus + kNarrowField);
    const __m256i order = Twice(alignment.order);
    __m256i wrong = _mm256_setzero_si256();
    __m256i fours[4];
    FORTRAN_IO_UNROLLED
    for (int i = 0; i < 4; i++) {
      const __m256i bytes = _mm256_setr_m128i(Half(ends[i] - kNarrowField), Half(ends[i + 4] - kNarrowField));
      const __m256i is_minus = _mm256_cmpeq_epi8(bytes, _mm256_set1_epi8('-'));
      const __m256i values = _mm256_sub_epi8(_mm256_sub_epi8(bytes, least), _mm256_and_si256(is_minus, minus));
      wrong = _mm256_or_si256(wrong, _mm256_subs_epu8(values, span));
      const __m256i digits = _mm256_shuffle_epi8(_mm256_sub_epi8(values, is_minus), order);
      const __m256i twos = _mm256_maddubs_epi16(digits, _mm256_set1_epi16(10 | 1 << 8));
      fours[i] = _mm256_madd_epi16(twos, _mm256_set1_epi32(100 | 1 << 16));
    }
    // Each field becomes two words: 1003 + 2048 * 1001, and 25000000.
    const __m256i weights = _mm256_set1_epi64x(1 | 2048 << 16 | int64_t{10000 | 1 << 16} << 32);
    const __m256 first = _mm256_castsi256_ps(_mm256_madd_epi16(_mm256_packus_epi32(fours[0], fours[1]), weights));
    const __m256 second = _mm256_castsi256_ps(_mm256_madd_epi16(_mm256_packus_epi32(fours[2], fours[3]), weights));
    const __m256i heads = _mm256_castps_si256(_mm256_shuffle_ps(first, second, 0x88));
    const __m256i low = _mm256_castps_si256(_mm256_shuffle_ps(first, second, 0xdd));
    __m256i exponent = _mm256_and_si256(heads, _mm256_set1_epi32(2047));
    __m256i middle = _mm256_srli_epi32(heads, 11);
    const __m256i down = TakeMinus(exponent);
    const __m256i negative = TakeMinus(middle);
    const __m256i index = _mm256_add_epi32(_mm256_sub_epi32(_mm256_xor_si256(exponent, down), down),
                                           _mm256_set1_epi32(64 - alignment.shape.notation.places));
    wrong = _mm256_or_si256(wrong, _mm256_srli_epi32(index, 7));
    return _mm256_testz_si256(wrong, wrong) && RoundEight(middle, low, index, negative, out);
  }

 private:
  FORTRAN_IO_AVX2 static __m128i Half(const uint8_t* at) {
    return _mm_loadu_si128(reinterpret_cast<const __m128i*>(at));
  }

  FORTRAN_IO_AVX2 static __m256i Twice(const uint8_t* at) { return _mm256_broadcastsi128_si256(Half(at)); }

  // 1003 becomes 3, and gives all ones.
  FORTRAN_IO_AVX2 static __m256i TakeMinus(__m256i& fours) {
    const __m256i is_minus = _mm256_cmpgt_epi32(fours, _mm256_set1_epi32(999));
    fours = _mm256_sub_epi32(fours, _mm256_and_si256(is_minus, _mm256_set1_epi32(1000)));
    return is_minus;
  }

  // (middle * 10^8 + low) * 10^(index - 64). The truth lies between two bounds; it stores nothing unless, for all
  // eight, both round alike.
  FORTRAN_IO_AVX2 static bool RoundEight(__m256i middle, __m256i low, __m256i index, __m256i negative, uint8_t* out) {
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
    const __m256 sign_bits = _mm256_castsi256_ps(_mm256_slli_epi32(negative, 31));
    _mm256_storeu_ps(reinterpret_cast<float*>(out), _mm256_or_ps(_mm256_setr_m128(floats[0], floats[1]), sign_bits));
    return true;
  }

  FORTRAN_IO_AVX2 static __m256i AreMinus(const uint8_t* eight) {
    const __m256i widened = _mm256_cvtepu8_epi32(_mm_loadl_epi64(reinterpret_cast<const __m128i*>(eight)));
    return _mm256_cmpeq_epi32(widened, _mm256_set1_epi32('-'));
  }
};

}  // namespace fortran_io
#endif
