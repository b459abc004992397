// Formatted and list-directed input: text becomes a run of numbers. parse_run.cc shares the text among threads, and
// parse_block.h is the one algorithm, over the primitives that simd.h lists and each instruction set's file supplies.
#pragma once

#include "../common/plan.h"
#include "../common/run.h"

namespace fortran_io {

// Both read from `bytes[start]`, which is just after a value, up to `bytes[end]`. They stop short at anything that is
// for the general path, and change no element beyond those that they report as done.

// The plan must be valid for the run.
Stop ParseRun(const InputPlan& plan, const Run& run, const uint8_t* bytes, size_t start, size_t end,
              const Execution& execution);

Stop ParseList(bool decimal_comma, bool row_per_line, const Run& run, const uint8_t* bytes, size_t start, size_t end,
               const Execution& execution);

}  // namespace fortran_io
