#pragma once

#include "plan.h"
#include "run.h"

namespace fortran_io {

// Both read from `bytes[start]`, which is just after a value, up to `bytes[end]`. They stop short at anything that is
// for the general path, and change no element beyond those that they report as done.

// The plan must be valid for the run.
Stop ParseRun(const InputPlan& plan, const Run& run, const uint8_t* bytes, size_t start, size_t end,
              const Execution& execution);

Stop ParseList(bool decimal_comma, bool row_per_line, const Run& run, const uint8_t* bytes, size_t start, size_t end,
               const Execution& execution);

}  // namespace fortran_io
