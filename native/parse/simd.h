// The parser is a template over `Simd`, a struct of one instruction set's primitives. Each looks at kVectorSize bytes,
// and a mask has a bit for each, the first one lowest: the digits of "1.25E+03" are 0b11001101.
//   Digits(at)                 the mask of the digits
//   Equal(at, byte)            the mask of that byte
//   BlankOrControl(at)         the mask of blanks and control characters
//   Matches(at, shape)         whether the bytes other than digits are the shape's
//   Gather(at, shape, groups)  the digits as numbers: "1.25E+03" gives an `exponent` of 3 and a `low` of 125
//   IsAligned(end, alignment)  whether the field that ends there has the alignment
//   RoundFloats(...)           eight gathered numbers as real32; needed only if kRoundsFloats
//   NarrowFloats(...)          eight narrow fields, if they are aligned, as real32; likewise
#pragma once

#include <type_traits>

#include "shape.h"

namespace fortran_io {

// With no vectors, the scalar routines do everything.
struct NoSimd {
  static constexpr bool kRoundsFloats = false;
};

template <class Simd>
inline constexpr bool kHasSimd = !std::is_same_v<Simd, NoSimd>;

}  // namespace fortran_io
