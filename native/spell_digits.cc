// Every version halves the digits three times within a 64-bit lane: 4+4, then 2+2, then 1+1. Each division is a
// multiplication and a shift that is exact over its range.
#include "spell_digits.h"

namespace fortran_io {
namespace {

constexpr uint64_t kZeros = 0x3030303030303030;
// 2^40 / 10^4, rounded up.
constexpr uint32_t kByTenThousand = 109951163;

void SpellPortable(uint64_t* groups, size_t count) {
  for (size_t i = 0; i < count; i++) {
    const uint64_t upper = groups[i] * kByTenThousand >> 40;
    const uint64_t fours = upper | (groups[i] - upper * 10000) << 32;
    const uint64_t hundreds = fours * 5243 >> 19 & 0x0000007f0000007f;
    const uint64_t twos = hundreds | (fours - hundreds * 100) << 16;
    const uint64_t tens = twos * 103 >> 10 & 0x000f000f000f000f;
    groups[i] = tens | (twos - tens * 10) << 8 | kZeros;
  }
}

#if defined(FORTRAN_IO_X86)
FORTRAN_IO_AVX2 void SpellAvx2(uint64_t* groups, size_t count) {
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

FORTRAN_IO_AVX512 void SpellAvx512(uint64_t* groups, size_t count) {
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
#elif defined(FORTRAN_IO_NEON)
void SpellNeon(uint64_t* groups, size_t count) {
  for (size_t i = 0; i < count; i += 2) {
    const uint32x2_t eights = vmovn_u64(vld1q_u64(groups + i));
    const uint32x2_t upper = vmovn_u64(vshrq_n_u64(vmull_n_u32(eights, kByTenThousand), 40));
    const uint32x2_t lower = vmls_n_u32(eights, upper, 10000);
    const uint32x4_t fours = vcombine_u32(vzip1_u32(upper, lower), vzip2_u32(upper, lower));
    const uint32x4_t hundreds = vshrq_n_u32(vmulq_n_u32(fours, 5243), 19);
    const uint16x8_t twos = vreinterpretq_u16_u32(vsliq_n_u32(hundreds, vmlsq_n_u32(fours, hundreds, 100), 16));
    const uint16x8_t tens = vshrq_n_u16(vmulq_n_u16(twos, 103), 10);
    const uint16x8_t digits = vsliq_n_u16(tens, vmlsq_n_u16(twos, tens, 10), 8);
    vst1q_u64(groups + i, vorrq_u64(vreinterpretq_u64_u16(digits), vdupq_n_u64(kZeros)));
  }
}
#endif

}  // namespace

void SpellDigits(InstructionSet set, uint64_t* groups, size_t count) {
  switch (set) {
#if defined(FORTRAN_IO_X86)
    case InstructionSet::kAvx2:
      return SpellAvx2(groups, count);
    case InstructionSet::kAvx512:
      return SpellAvx512(groups, count);
#elif defined(FORTRAN_IO_NEON)
    case InstructionSet::kNeon:
      return SpellNeon(groups, count);
#endif
    default:
      return SpellPortable(groups, count);
  }
}

}  // namespace fortran_io
