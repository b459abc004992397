// What the two tokenizers share. A tokenizer's `Next` moves a cursor from value to value, and its other members say
// where threads may split the text. The twin is src/kernels/ts/parse-run.ts.
#pragma once

#include <algorithm>

#include "../common/plan.h"
#include "scan_number.h"
#include "simd.h"

namespace fortran_io {

// A place in the text, just after a value.
struct Cursor {
  const uint8_t* at;
  size_t lines;
  const uint8_t* line_start;
};

// Where a value's text lies. Its sign is kept apart. Whether it is a number is yet to be seen.
struct Token {
  const uint8_t* at;
  const Field* field;
  uint32_t length;
};

enum class Step { kValue, kOutOfText, kDeclined };

FORTRAN_IO_INLINE bool EndsLine(uint8_t byte) { return byte == '\n' || byte == '\r'; }

FORTRAN_IO_INLINE const uint8_t* FindLineEnd(const uint8_t* at, const uint8_t* end) {
  while (at < end && !EndsLine(*at)) at++;
  return at;
}

// False if the text ends before the next line begins.
FORTRAN_IO_INLINE bool NextLine(Cursor& cursor, const uint8_t* end) {
  const uint8_t* const at = FindLineEnd(cursor.at, end);
  if (end - at < 2) return false;
  cursor.line_start = cursor.at = at + 1;
  if (at[0] == '\r' && at[1] == '\n') cursor.line_start = ++cursor.at;
  cursor.lines++;
  return true;
}

// Passes blanks up to `stop`. Bytes up to `end` may be looked at.
template <class Simd>
FORTRAN_IO_INLINE const uint8_t* SkipBlanks(const uint8_t* at, const uint8_t* stop, const uint8_t* end) {
  if constexpr (kHasSimd<Simd>) {
    // For "  12", the bits of the others end in 0b1100, whose two trailing zeros are the blanks.
    const uint32_t others = end - at >= kVectorSize ? ~Simd::Equal(at, ' ') : 0;
    if (others != 0) return std::min(at + TrailingZeros(others), stop);
  }
  while (at < stop && *at == ' ') at++;
  return at;
}

FORTRAN_IO_INLINE Token TokenOf(const uint8_t* start, const uint8_t* stop, const Field& field, uint8_t& sign) {
  sign = *start;
  const uint8_t* const at = start + IsSign(*start);
  return {at, &field, static_cast<uint32_t>(stop - at)};
}

}  // namespace fortran_io
