#include "parse/parse_run.h"
#include "parse_oracle.h"

namespace fortran_io {
namespace {

int Fuzz(FuzzedDataProvider input) {
  const Table table(input);
  const bool decimal_comma = input.ConsumeBool();
  const bool row_per_line = input.ConsumeBool();
  const auto lead = input.ConsumeIntegralInRange<size_t>(0, 40);
  const Bytes text = TakeText(input);
  const size_t start = std::min(lead, text.size());
  CheckParser(table, start, text.size(), [&](const Run& run, const Execution& execution) {
    return ParseList(decimal_comma, row_per_line, run, text.data(), start, text.size(), execution);
  });
  return 0;
}

}  // namespace
}  // namespace fortran_io

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) { return fortran_io::Fuzz({data, size}); }
