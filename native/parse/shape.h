// What the parser and each instruction set's primitives pass between them.
#pragma once

#include <cstddef>
#include <cstdint>

namespace fortran_io {

// The bytes that a primitive looks at.
inline constexpr int kVectorSize = 32;

// What a number has besides its digits.
struct Notation {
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
  uint8_t marks[kVectorSize];
  uint8_t checked[kVectorSize];
  // Masks for the digits, which are gathered as the last 24 bytes, and the exponent's as the first 8. Those `after`
  // the point stay where they are, and the others move right over it.
  uint8_t after[kVectorSize];
  uint8_t kept[kVectorSize];
  // Where the digits, the exponent and its sign are, from the start of the number.
  uint8_t digits_end;
  uint8_t exponent_end;
  uint8_t sign_at;
  Notation notation;
};

inline constexpr size_t kAlignedAtOnce = 8;
// Two such fields fit in a vector.
inline constexpr int kNarrowField = 16;
inline constexpr int kNarrowDigits = 11;

// What the fields of a column have in common when their numbers all end at the right, in one shape.
struct alignas(32) Alignment {
  // For the kVectorSize bytes that end with the field. Each, less `least`, must be at most `span`; but where a sign may
  // stand, a '-' is first made 0 by taking `minus` off as well. A digit has '0', 9 and 0, and the sign ' ', 0 and 13.
  uint8_t least[kVectorSize];
  uint8_t span[kVectorSize];
  uint8_t minus[kVectorSize];
  Shape shape;
  // For a narrow field: where among its last 16 bytes to find the exponent's sign, three digits of the exponent, the
  // sign, and kNarrowDigits digits. 0x80 stands for a zero.
  uint8_t order[kNarrowField];
  bool is_narrow;
  // Of the unsigned number.
  int length;
};

// Eight digits in each member.
struct DigitGroups {
  uint32_t exponent;
  uint32_t top;
  uint32_t middle;
  uint32_t low;
};

}  // namespace fortran_io
