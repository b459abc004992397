// The steps of round_batch.h and spell_digits.h in AVX-512, eight lanes at a time.
#pragma once

#include <cstddef>
#include <cstdint>

#include "../common/scaling.h"
#include "round_batch.h"
#include "spell_digits.h"

#ifdef FORTRAN_IO_X86
#include <immintrin.h>

namespace fortran_io::avx512 {

FORTRAN_IO_AVX512 inline void RoundBatch(const double* values, size_t count, int digits, uint64_t* wholes,
                                         int32_t* powers) {
  // 10^n is a sixteenth power times one of the first sixteen, so that the tables fit in registers.
  // For 10^21 the index is 21 + 64 = 0x55, which picks coarse[5] = 1e16 and fine_low[5] = 1e5.
  const __m512d coarse = _mm512_setr_pd(1e-64, 1e-48, 1e-32, 1e-16, 1, 1e16, 1e32, 1e48);
  const __m512d fine_low = _mm512_loadu_pd(kPowersAsDoubles + 64);
  const __m512d fine_high = _mm512_loadu_pd(kPowersAsDoubles + 72);
  const __m512d limit = _mm512_set1_pd(TenTo(digits));
  const __m512d rounder = _mm512_set1_pd(kRounder);
  for (size_t i = 0; i < count; i += 8) {
    const __m512d value = _mm512_abs_pd(_mm512_loadu_pd(values + i));
    __mmask8 decided = _mm512_cmp_pd_mask(value, _mm512_set1_pd(kLeastMagnitude), _CMP_GE_OQ);
    decided = _mm512_mask_cmp_pd_mask(decided, value, _mm512_set1_pd(kMostMagnitude), _CMP_LE_OQ);
    const __m512i exponent =
        _mm512_sub_epi64(_mm512_maskz_srli_epi64(decided, _mm512_castpd_si512(value), 52), _mm512_set1_epi64(1023));
    const __m512i estimate = _mm512_maskz_mul_epi32(decided, exponent, _mm512_set1_epi64(78913));
    __m512i power = _mm512_maskz_srai_epi64(decided, estimate, 18);
    const __m512i index = _mm512_sub_epi64(_mm512_set1_epi64(digits - 1 + 64), power);
    const __m512d ten =
        _mm512_mul_pd(_mm512_maskz_permutexvar_pd(decided, _mm512_maskz_srli_epi64(decided, index, 4), coarse),
                      _mm512_permutex2var_pd(fine_low, index, fine_high));
    __m512d scaled = _mm512_mul_pd(value, ten);
    const __mmask8 over = _mm512_cmp_pd_mask(scaled, limit, _CMP_GE_OQ);
    scaled = _mm512_mask_mul_pd(scaled, over, scaled, _mm512_set1_pd(0.1));
    power = _mm512_mask_add_epi64(power, over, power, _mm512_set1_epi64(1));

    const __m512d shifted = _mm512_add_pd(scaled, rounder);
    const __m512d nearest = _mm512_sub_pd(shifted, rounder);
    const __m512d distance = _mm512_abs_pd(_mm512_sub_pd(scaled, nearest));
    decided =
        _mm512_mask_cmp_pd_mask(decided, distance, _mm512_set1_pd(0.5 - TenTo(digits) * kRelativeError), _CMP_LT_OQ);
    decided = _mm512_mask_cmp_pd_mask(decided, nearest, limit, _CMP_LT_OQ);
    _mm512_storeu_si512(wholes + i, _mm512_castpd_si512(_mm512_xor_pd(shifted, rounder)));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(powers + i),
                        _mm512_mask_cvtepi64_epi32(_mm256_set1_epi32(kUndecided), decided, power));
  }
}

FORTRAN_IO_AVX512 inline void SpellDigits(uint64_t* groups, size_t count) {
  // The masked forms, with every lane on, keep GCC 12 from warning of its own undefined operands.
  constexpr __mmask8 kAll = 0xff;
  for (size_t i = 0; i < count; i += 8) {
    const __m512i eights = _mm512_loadu_si512(groups + i);
    const __m512i upper =
        _mm512_maskz_srli_epi64(kAll, _mm512_maskz_mul_epu32(kAll, eights, _mm512_set1_epi64(kByTenThousand)), 40);
    const __m512i lower = _mm512_sub_epi64(eights, _mm512_maskz_mul_epu32(kAll, upper, _mm512_set1_epi64(10000)));
    const __m512i fours = _mm512_or_si512(upper, _mm512_maskz_slli_epi64(kAll, lower, 32));
    const __m512i hundreds = _mm512_srli_epi16(_mm512_mulhi_epu16(fours, _mm512_set1_epi16(5243)), 3);
    const __m512i rest = _mm512_sub_epi16(fours, _mm512_mullo_epi16(hundreds, _mm512_set1_epi16(100)));
    const __m512i twos = _mm512_or_si512(hundreds, _mm512_maskz_slli_epi64(kAll, rest, 16));
    const __m512i tens = _mm512_mulhi_epu16(twos, _mm512_set1_epi16(6554));
    const __m512i ones = _mm512_sub_epi16(twos, _mm512_mullo_epi16(tens, _mm512_set1_epi16(10)));
    const __m512i digits = _mm512_or_si512(tens, _mm512_slli_epi16(ones, 8));
    _mm512_storeu_si512(groups + i, _mm512_or_si512(digits, _mm512_set1_epi8('0')));
  }
}

}  // namespace fortran_io::avx512
#endif
