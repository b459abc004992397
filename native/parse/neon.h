// The parser's primitives in NEON, on two vectors of 16 bytes. simd.h says what each does.
#pragma once

#include "../common/bits.h"
#include "../system/instruction_set.h"
#include "shape.h"

#ifdef FORTRAN_IO_NEON
#include <arm_neon.h>

namespace fortran_io {

struct NeonSimd {
  static constexpr bool kRoundsFloats = false;

  // NEON has no instruction for a mask. Each eight bytes keep the weights 1, 2, 4 ... 128 where the test holds, and
  // three pairwise sums add them up: bytes 0, 2 and 3 give 1 + 4 + 8 = 0b1101.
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

  static uint32_t BlankOrControl(const uint8_t* at) {
    return Bits(at, [](uint8x16_t bytes) { return vcleq_u8(bytes, vdupq_n_u8(' ')); });
  }

  static bool Matches(const uint8_t* at, const Shape& shape) {
    const auto wrong = [&](int half) {
      return vandq_u8(vsubq_u8(vld1q_u8(at + half), vld1q_u8(shape.marks + half)), vld1q_u8(shape.checked + half));
    };
    return vmaxvq_u8(vorrq_u8(wrong(0), wrong(16))) == 0;
  }

  static bool IsAligned(const uint8_t* end, const Alignment& alignment) {
    const auto excess = [&](int half) {
      const uint8x16_t bytes = vld1q_u8(end - kVectorSize + half);
      const uint8x16_t minus = vandq_u8(vceqq_u8(bytes, vdupq_n_u8('-')), vld1q_u8(alignment.minus + half));
      const uint8x16_t values = vsubq_u8(vsubq_u8(bytes, vld1q_u8(alignment.least + half)), minus);
      return vqsubq_u8(values, vld1q_u8(alignment.span + half));
    };
    return vmaxvq_u8(vorrq_u8(excess(0), excess(16))) == 0;
  }

  // Two loads a byte apart close the gap of the point: "1234.5678" gives 1 2 3 4 5 6 7 8. Weighted pairwise sums then
  // give 12 34 56 78, then 1234 5678, then 12345678.
  static void Gather(const uint8_t* at, const Shape& shape, DigitGroups& groups) {
    const auto significand = [&](int half) {
      const uint8_t* const from = at + shape.digits_end - kVectorSize + half;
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

}  // namespace fortran_io
#endif
