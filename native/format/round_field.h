// From a real to the digits that its field shows. The twin is in src/kernels/ts/put-field.ts.
#pragma once

#include <cmath>

#include "../common/plan.h"
#include "../common/scaling.h"
#include "round_batch.h"

namespace fortran_io {

// In place of a power of ten, for a value that has no digits: this plus the index of its spelling.
inline constexpr int32_t kSpecial = 2000;

// The digits that a field rounds to first.
FORTRAN_IO_INLINE int SignificantDigits(const Field& field) {
  return field.family == Family::kGeneral ? field.significant : field.digits + field.scale;
}

FORTRAN_IO_INLINE bool TakesFixedForm(const Field& field, int power) {
  return field.family == Family::kGeneral && power >= -1 && power < field.significant;
}

// Returns the power of ten of the first digit, or kUndecided.
FORTRAN_IO_INLINE int RoundToSignificant(double value, int count, uint64_t& whole) {
  whole = 0;
  if (value == 0) return 0;
  const Binary binary = Decompose(value);
  const int power = Decade(binary);
  if (!ToWhole(binary, count - 1 - power, whole)) return kUndecided;
  if (whole != kTens[count]) return power;
  whole = kTens[count - 1];
  return power + 1;
}

FORTRAN_IO_INLINE bool RoundToPlaces(double value, int places, uint64_t& whole) {
  // Two roundings leave the product within 2^-52 of the truth, which settles all but near-ties.
  const double product = std::fabs(value) * TenTo(places);
  // Doubles from 2^52 on are whole, so the sum rounds: 2^52 + 314.159 has the bits of 2^52, plus 314.
  const double shifted = product + 0x1p52;
  whole = BitCast<uint64_t>(shifted) - BitCast<uint64_t>(0x1p52);
  return 0.5 - std::fabs(product - (shifted - 0x1p52)) > product * 0x1p-51 || ToWhole(Decompose(value), places, whole);
}

// Whether the value is so near one at which G changes its form that only the general path can say which it takes.
FORTRAN_IO_INLINE bool IsBorderline(const Field& field, double value, uint64_t whole, int power) {
  const uint64_t top = kTens[field.significant];
  // Most digits are far from both ends of their decade: of six, all from 100001 to 999996.
  if (10 * whole > top && whole + (top >> 19) + 2 < top && power < 10) return false;
  if (power < -2 || power > field.significant || value == 0) return false;
  if (field.single && power >= 10) return true;
  const double magnitude = std::fabs(value);
  const double bound = TenTo(power) * (1 - 0.5 * TenTo(-field.significant));
  const double margin = field.single ? 0x1p-21 : 0x1p-50;
  return magnitude < TenTo(power) ? magnitude < bound * (1 + margin) : magnitude > 10 * bound * (1 - margin);
}

// Completes `whole` and `power`, which RoundBatch may have found already. False leaves the value to the general path.
FORTRAN_IO_INLINE bool RoundReal(const Field& field, double value, uint64_t& whole, int32_t& power) {
  if (power == kUndecided) {
    if (!std::isfinite(value)) {
      whole = 0;
      power = kSpecial + (value > 0 ? 1 : value < 0 ? 2 : 0);
      return true;
    }
    if (field.family == Family::kFixed) {
      power = 0;
      return RoundToPlaces(value, field.digits + field.scale, whole);
    }
    power = RoundToSignificant(value, SignificantDigits(field), whole);
  }
  if (field.family == Family::kGeneral) {
    if (IsBorderline(field, value, whole, power)) return false;
    const int count = field.digits + field.scale;
    if (count != field.significant && !TakesFixedForm(field, power)) {
      power = RoundToSignificant(value, count, whole);
      // With one digit more, a value that had rounded up out of the fixed range would seem to be in it.
      if (TakesFixedForm(field, power)) return false;
    }
  }
  return power != kUndecided;
}

}  // namespace fortran_io
