#include "round_batch.h"

#include "scaling.h"

namespace fortran_io {

#ifdef FORTRAN_IO_X86
namespace {

constexpr int kMostDigits = 12;
// Five roundings at most stand between the product and the truth.
constexpr double kDoubt = 0x1p-49;
// Every real32 lies between these, and the powers of ten that they need are in the table of doubles.
constexpr double kLeast = 1e-46;
constexpr double kMost = 1e39;
// Adding this rounds to a whole number, and leaves it in the low bits.
constexpr double kRounder = 0x1p52;

FORTRAN_IO_AVX2 void RoundAvx2(const double* values, size_t count, int digits, uint64_t* wholes, int32_t* powers) {
  const __m256d magnitude_bits = _mm256_castsi256_pd(_mm256_set1_epi64x(INT64_MAX));
  const __m256d limit = _mm256_set1_pd(TenTo(digits));
  const __m256d rounder = _mm256_set1_pd(kRounder);
  const __m256i even_lanes = _mm256_setr_epi32(0, 2, 4, 6, 0, 0, 0, 0);
  for (size_t i = 0; i < count; i += 4) {
    const __m256d given = _mm256_and_pd(_mm256_loadu_pd(values + i), magnitude_bits);
    const __m256d value = _mm256_min_pd(_mm256_max_pd(given, _mm256_set1_pd(kLeast)), _mm256_set1_pd(kMost));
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
    power = _mm256_sub_epi32(power, _mm256_castpd_si256(over));

    const __m256d shifted = _mm256_add_pd(scaled, rounder);
    const __m256d nearest = _mm256_sub_pd(shifted, rounder);
    const __m256d distance = _mm256_and_pd(_mm256_sub_pd(scaled, nearest), magnitude_bits);
    __m256d decided = _mm256_cmp_pd(distance, _mm256_set1_pd(0.5 - TenTo(digits) * kDoubt), _CMP_LT_OQ);
    decided = _mm256_and_pd(decided, _mm256_cmp_pd(nearest, limit, _CMP_LT_OQ));
    decided = _mm256_and_pd(decided, _mm256_cmp_pd(given, value, _CMP_EQ_OQ));
    power = _mm256_blendv_epi8(_mm256_set1_epi32(kUndecided), power, _mm256_castpd_si256(decided));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(wholes + i), _mm256_castpd_si256(_mm256_xor_pd(shifted, rounder)));
    _mm_storeu_si128(reinterpret_cast<__m128i*>(powers + i),
                     _mm256_castsi256_si128(_mm256_permutevar8x32_epi32(power, even_lanes)));
  }
}

FORTRAN_IO_AVX512 void RoundAvx512(const double* values, size_t count, int digits, uint64_t* wholes, int32_t* powers) {
  // 10^n is a sixteenth power times one of the first sixteen, so that the tables fit in registers.
  const __m512d coarse = _mm512_setr_pd(1e-64, 1e-48, 1e-32, 1e-16, 1, 1e16, 1e32, 1e48);
  const __m512d fine_low = _mm512_loadu_pd(kPowersAsDoubles + 64);
  const __m512d fine_high = _mm512_loadu_pd(kPowersAsDoubles + 72);
  const __m512d limit = _mm512_set1_pd(TenTo(digits));
  const __m512d rounder = _mm512_set1_pd(kRounder);
  for (size_t i = 0; i < count; i += 8) {
    const __m512d value = _mm512_abs_pd(_mm512_loadu_pd(values + i));
    __mmask8 decided = _mm512_cmp_pd_mask(value, _mm512_set1_pd(kLeast), _CMP_GE_OQ);
    decided = _mm512_mask_cmp_pd_mask(decided, value, _mm512_set1_pd(kMost), _CMP_LE_OQ);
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
    decided = _mm512_mask_cmp_pd_mask(decided, distance, _mm512_set1_pd(0.5 - TenTo(digits) * kDoubt), _CMP_LT_OQ);
    decided = _mm512_mask_cmp_pd_mask(decided, nearest, limit, _CMP_LT_OQ);
    _mm512_storeu_si512(wholes + i, _mm512_castpd_si512(_mm512_xor_pd(shifted, rounder)));
    _mm256_storeu_si256(reinterpret_cast<__m256i*>(powers + i),
                        _mm512_mask_cvtepi64_epi32(_mm256_set1_epi32(kUndecided), decided, power));
  }
}

}  // namespace

bool RoundBatch(InstructionSet set, const double* values, size_t count, int digits, uint64_t* wholes, int32_t* powers) {
  if (!HasAvx2(set) || digits > kMostDigits) return false;
  (set == InstructionSet::kAvx512 ? RoundAvx512 : RoundAvx2)(values, count, digits, wholes, powers);
  return true;
}
#else
// Two lanes of doubles would not beat the integer arithmetic.
bool RoundBatch(InstructionSet, const double*, size_t, int, uint64_t*, int32_t*) { return false; }
#endif

}  // namespace fortran_io
