// Formatted output: a run of numbers becomes text. format_run.cc shares the run among threads, and format_block.h is
// the one algorithm, whose vector steps are in a file for each instruction set.
#pragma once

#include "../common/plan.h"
#include "../common/run.h"

namespace fortran_io {

// Writes a run from `bytes[start]` on. It stops short at a value for the general path, or where `size` is reached.
// The plan must be valid for the run.
Stop FormatRun(const OutputPlan& plan, const Run& run, uint8_t* bytes, size_t start, size_t size,
               const Execution& execution);

}  // namespace fortran_io
