// The steps of round_batch.h and spell_digits.h in AVX2, four lanes at a time.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../common/scaling.h"
#include "round_batch.h"
#include "spell_digits.h"

#ifdef FORTRAN_IO_X86
#include <immintrin.h>

namespace fortran_io::avx2 {

FORTRAN_IO_AVX2 inline void RoundBatch(const double* values, size_t count, int digits, uint64_t* wholes,
                                       int32_t* powers) {
  const __m256d magnitude_bits = _mm256_castsi256_pd(_mm256_set1_epi64x(INT64_MAX));
  const __m256d limit = _mm256_set1_pd(TenTo(digits));
  const __m256d rounder = _mm256_set1_pd(kRounder);
  const __m256i even_lanes = _mm256_setr_epi32(0, 2, 4, 6, 0, 0, 0, 0);
  for (size_t i = 0; i < count; i += 4) {
    const __m256d given = _mm256_and_pd(_mm256_loadu_pd(values + i), magnitude_bits);
    const __m256d value =
        _mm256_min_pd(_mm256_max_pd(given, _mm256_set1_pd(kLeastMagnitude)), _mm256_set1_pd(kMostMagnitude));
    const __m256i exponent =
        _mm256_sub_epi64(_mm256_srli_epi64(_mm256_castpd_si256(value), 52), _mm256_set1_epi64x(1023));
    // Only the low half of each lane counts from here on.
    __m256i power = _mm256_srai_epi32(_mm256_mul_epi32(exponent, _mm256_set1_epi64x(78913)), 18);
    alignas(32) int32_t estimates[8];
    _mm256_store_si256(reinterpret_cast<__m256i*>(estimates), power);
    const auto ten = [&](int lane) { return TenTo(digits - 1 - estimates[2 * lane]); };
    __m256d scaled = _mm256_mul_pd(value, _mm256_setr_pd(ten(0), ten(1), ten(2), ten(3)));
    const __m256d over = _mm256_cmp_pd(scaled, limit, _CMP_GE_OQ);
    scaled = _mm256_blendv_pd(scaled, _mm256_mul_pd(scaled, _mm256_set1_pd(0.1)), over);
    // A true comparison is -1, so this takes a power of 2 to 3.
    power = _mm256_sub_epi32(power, _mm256_castpd_si256(over));

    const __m256d shifted = _mm256_add_pd(scaled, rounder);
    const __m256d nearest = _mm256_sub_pd(shifted, rounder);
    const __m256d distance = _mm256_and_pd(_mm256_sub_pd(scaled, nearest), magnitude_bits);
    __m256d decided = _mm256_cmp_pd(distance, _mm256_set1_pd(0.5 - TenTo(digits) * kRelativeError), _CMP_LT_OQ);
    decided = _mm256_and_pd(decided, _mm256_cmp_pd(nearest, limit, _CMP_LT_OQ));
    decided = _mm256_and_pd(decided, _mm256_cmp_pd(given, value, _CMP_EQ_OQ));
    power = _mm256_blendv_epi8(_mm256_set1_epi32(kUndecided), power, _mm256_castpd_si256(decided));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(wholes + i), _mm256_castpd_si256(_mm256_xor_pd(shifted, rounder)));
    _mm_storeu_si128(reinterpret_cast<__m128i*>(powers + i),
                     _mm256_castsi256_si128(_mm256_permutevar8x32_epi32(power, even_lanes)));
  }
}

FORTRAN_IO_AVX2 inline void SpellDigits(uint64_t* groups, size_t count) {
  for (size_t i = 0; i < count; i += 4) {
    auto* const at = reinterpret_cast<__m256i*>(groups + i);
    const __m256i eights = _mm256_loadu_si256(at);
    const __m256i upper = _mm256_srli_epi64(_mm256_mul_epu32(eights, _mm256_set1_epi64x(kByTenThousand)), 40);
    const __m256i lower = _mm256_sub_epi64(eights, _mm256_mul_epu32(upper, _mm256_set1_epi64x(10000)));
    const __m256i fours = _mm256_or_si256(upper, _mm256_slli_epi64(lower, 32));
    const __m256i hundreds = _mm256_srli_epi16(_mm256_mulhi_epu16(fours, _mm256_set1_epi16(5243)), 3);
    const __m256i rest = _mm256_sub_epi16(fours, _mm256_mullo_epi16(hundreds, _mm256_set1_epi16(100)));
    const __m256i twos = _mm256_or_si256(hundreds, _mm256_slli_epi32(rest, 16));
    const __m256i tens = _mm256_mulhi_epu16(twos, _mm256_set1_epi16(6554));
    const __m256i ones = _mm256_sub_epi16(twos, _mm256_mullo_epi16(tens, _mm256_set1_epi16(10)));
    _mm256_storeu_si256(at, _mm256_or_si256(_mm256_or_si256(tens, _mm256_slli_epi16(ones, 8)), _mm256_set1_epi8('0')));
  }
}

}  // namespace fortran_io::avx2
#endif
