#include "parse/parse_run.h"

#include "parse_oracle.h"

namespace fortran_io {
namespace {

// The ranges reach just past what is valid.
Field TakeField(FuzzedDataProvider& input, Element element) {
  Field field{};
  field.family = IsReal(element) ? Family::kFixed : Family::kInteger;
  field.width = input.ConsumeIntegralInRange(0, kMaxWidth + 1);
  field.digits = input.ConsumeIntegralInRange(0, kMaxWidth + 1);
  field.scale = input.ConsumeBool() ? input.ConsumeIntegralInRange(-kMaxWidth - 1, kMaxWidth + 1) : 0;
  field.point = input.ConsumeBool() ? ',' : '.';
  return field;
}

int Fuzz(FuzzedDataProvider input) {
  Table table(input);
  const size_t period = table.width() * input.ConsumeIntegralInRange<size_t>(1, 3);
  const auto phase = input.ConsumeIntegralInRange<size_t>(0, period - 1);
  std::vector<Field> fields(period);
  std::vector<InputCell> cells(period);
  for (size_t i = 0; i < period; i++) {
    const bool is_new = i < table.width() || input.ConsumeBool();
    fields[i] = is_new ? TakeField(input, table.ElementAt(i, phase)) : fields[i - table.width()];
    cells[i] = {static_cast<uint32_t>(i), input.ConsumeIntegralInRange(0u, 2u), input.ConsumeIntegralInRange(0u, 3u)};
  }
  const auto lead = input.ConsumeIntegralInRange<size_t>(0, 40);
  const Bytes text = TakeText(input);
  const size_t start = std::min(lead, text.size());
  const InputPlan plan{fields.data(), period, cells.data(), period, phase};
  if (!IsValid(plan, table.First(table.count()))) return 0;
  CheckParser(table, start, text.size(), [&](const Run& run, const Execution& execution) {
    return ParseRun(plan, run, text.data(), start, text.size(), execution);
  });
  return 0;
}

}  // namespace
}  // namespace fortran_io

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) { return fortran_io::Fuzz({data, size}); }
