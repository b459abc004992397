// Under E, ES and D, nearly every field of a column has its sign, point and exponent in the same places. Nothing then
// needs finding: one comparison checks a field, and eight are converted at a time. The twin is
// src/kernels/ts/aligned-fields.ts.
#pragma once

#include "shape_cache.h"
#include "token.h"

namespace fortran_io {

// Learns the alignment from one field. False unless that has room for a sign, a point, and a signed exponent at its
// end.
FORTRAN_IO_RARE inline bool LearnAlignment(const Token& token, Alignment& alignment) {
  const int width = token.field->width;
  const int length = static_cast<int>(token.length);
  Shape& shape = alignment.shape;
  if (width > kVectorSize || length >= width || !LearnShape(token.at, length, token.field->point, shape)) return false;
  if (!shape.notation.has_point || shape.sign_at == 0 || shape.exponent_end != length) return false;

  const int start = kVectorSize - length;
  for (int i = 0; i < kVectorSize; i++) {
    const bool is_digit = i >= start && IsDigit(token.at[i - start]);
    alignment.least[i] = is_digit ? '0' : i >= start ? shape.marks[i - start] : ' ';
    alignment.span[i] = is_digit ? 9 : i < kVectorSize - width ? 0xff : 0;
    const bool is_sign = i == start - 1 || i == start + shape.sign_at;
    alignment.minus[i] = is_sign ? '-' - alignment.least[i] : 0;
  }
  alignment.length = length;
  alignment.is_narrow = width <= kNarrowField && shape.digits_end <= kNarrowDigits + 1;
  if (!alignment.is_narrow) return true;

  const auto place = [&](int at) { return static_cast<uint8_t>(kNarrowField - length + at); };
  std::fill_n(alignment.order, kNarrowField, uint8_t{0x80});
  alignment.order[0] = place(shape.sign_at);
  for (int at = length - 1, to = 3; at > shape.sign_at; at--) alignment.order[to--] = place(at);
  alignment.order[4] = place(-1);
  for (int at = shape.digits_end - 1, to = kNarrowField - 1; at >= 0; at--) {
    if (IsDigit(token.at[at])) alignment.order[to--] = place(at);
  }
  return true;
}

// Stores the eight fields that end at `ends`. If it returns false, it has stored at most the first few.
template <class Simd, class Real>
FORTRAN_IO_INLINE bool ConvertAligned(const uint8_t* const* ends, const Alignment& alignment, const Field& field,
                                      uint8_t* out) {
  if constexpr (Simd::kRoundsFloats && sizeof(Real) == 4) {
    if (alignment.is_narrow) return Simd::NarrowFloats(ends, alignment, out);
  }
  const Shape& shape = alignment.shape;
  DigitGroups groups[kAlignedAtOnce];
  for (size_t i = 0; i < kAlignedAtOnce; i++) {
    if (!Simd::IsAligned(ends[i], alignment)) return false;
    Simd::Gather(ends[i] - alignment.length, shape, groups[i]);
  }
  for (size_t i = 0; i < kAlignedAtOnce; i++) {
    const uint8_t* const at = ends[i] - alignment.length;
    const Decimal decimal = DecimalOf(groups[i], shape.notation, at[shape.sign_at]);
    if (!StoreDecimal<Real>(decimal, at[-1] == '-', field, out + i * sizeof(Real))) return false;
  }
  return true;
}

// Reads on while whole groups of fields are aligned, and returns how many values that gave.
template <class Simd, class Real, class Block>
size_t ReadAligned(Block& block, const Alignment& alignment) {
  uint8_t* const out = block.columns[0].data + (block.from + block.done) * sizeof(Real);
  const size_t wanted = block.count - block.done;
  const uint8_t* const end = block.end;
  const Field& field = block.tokenizer.OnlyField();
  // Vectors reach past a field on both sides.
  if (block.cursor.at - block.text_begin <= kVectorSize) return 0;
  auto tokenizer = block.tokenizer;
  Cursor cursor = block.cursor;
  size_t done = 0;
  for (; done + kAlignedAtOnce <= wanted; done += kAlignedAtOnce) {
    auto ahead = tokenizer;
    Cursor next = cursor;
    const uint8_t* ends[kAlignedAtOnce];
    if (!ahead.SkipFields(end, next, ends) || block.text_end - next.at < kVectorSize) break;
    Prefetch(next.at + std::min<ptrdiff_t>(2048, end - next.at));
    Prefetch(next.at + std::min<ptrdiff_t>(2048 + 64, end - next.at));
    if (!ConvertAligned<Simd, Real>(ends, alignment, field, out + done * sizeof(Real))) break;
    tokenizer = ahead;
    cursor = next;
  }
  block.tokenizer = tokenizer;
  block.cursor = cursor;
  block.done += done;
  return done;
}

}  // namespace fortran_io
