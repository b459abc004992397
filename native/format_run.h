#pragma once

#include "plan.h"
#include "run.h"

namespace fortran_io {

// Writes a run from `bytes[start]` on. It stops short at a value for the general path, or where `size` is reached.
// The plan must be valid for the run.
Stop FormatRun(const OutputPlan& plan, const Run& run, uint8_t* bytes, size_t start, size_t size,
               const Execution& execution);

}  // namespace fortran_io
