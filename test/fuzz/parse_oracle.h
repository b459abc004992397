// The checks on both parsing kernels.
#pragma once

#include "harness.h"

namespace fortran_io {

// The rest of the input, up to 32 times over.
inline Bytes TakeText(FuzzedDataProvider& input) {
  const size_t times = size_t{1} << input.ConsumeIntegralInRange(0, 5);
  const Bytes pattern = input.ConsumeRemainingBytes<uint8_t>();
  return Repeated(pattern, times * pattern.size());
}

// Each way to run `parse(run, execution)` must do what the reference does when asked for as many values: the same
// stop, the same values, and no other element touched. Only threads may stop sooner, at the edge of a block.
template <class Parse>
void CheckParser(const Table& blank, size_t start, size_t end, const Parse& parse) {
  Table expected = blank;
  const Stop most = parse(expected.First(blank.count()), Executions()[0]);
  CHECK(most.done <= blank.count() && start <= most.line_start && most.line_start <= most.index && most.index <= end);
  Stop expected_stop{SIZE_MAX};
  for (const Execution& execution : Executions()) {
    Table actual = blank;
    const Stop stop = parse(actual.First(blank.count()), execution);
    CHECK(execution.threads > 1 ? stop.done <= most.done : stop.done == most.done);
    if (stop.done != expected_stop.done) {
      expected = blank;
      expected_stop = parse(expected.First(stop.done), Executions()[0]);
    }
    CHECK(stop.done == expected_stop.done && stop.index == expected_stop.index);
    CHECK(stop.lines == expected_stop.lines && stop.line_start == expected_stop.line_start);
    CHECK(actual.memory() == expected.memory());
  }
}

}  // namespace fortran_io
