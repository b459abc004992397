#include "parse/parse_run.h"

#include <random>
#include <string>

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

void Check(Table& table, const InputPlan& plan, const Bytes& text, size_t start) {
  if (!IsValid(plan, table.First(table.count()))) return;
  CheckParser(table, start, text.size(), [&](const Run& run, const Execution& execution) {
    return ParseRun(plan, run, text.data(), start, text.size(), execution);
  });
}

// Lines of one exponential field, as a program writes them, with a few bytes changed. Chance would never spell these.
void FuzzAligned(FuzzedDataProvider& input, Table& table) {
  Field field = TakeField(input, table.ElementAt(0, 0));
  const int places = input.ConsumeIntegralInRange(0, 19);
  const int exponent_digits = input.ConsumeIntegralInRange(1, 3);
  const int blanks = input.ConsumeIntegralInRange(0, 8);
  field.width = blanks + places + exponent_digits + 5;
  const auto skip = input.ConsumeIntegralInRange(0u, 2u);
  std::vector<InputCell> cells(input.ConsumeIntegralInRange<size_t>(1, 5), {0, 0, skip});
  cells[0].lines = 1;
  std::minstd_rand random(input.ConsumeIntegral<uint16_t>());
  const auto pick = [&](const std::string& choices) {
    return static_cast<uint8_t>(choices[random() % choices.size()]);
  };
  Bytes text;
  for (size_t i = 0, count = input.ConsumeIntegralInRange(1, 200); i < count; i++) {
    if (i % cells.size() == 0) text.push_back('\n');
    text.insert(text.end(), skip + blanks, ' ');
    text.insert(text.end(), {pick(" -"), pick("0123456789"), static_cast<uint8_t>(field.point)});
    for (int k = 0; k < places; k++) text.push_back(pick("0001234567899"));
    text.insert(text.end(), {'E', pick("+-")});
    for (int k = exponent_digits; k > 0; k--) text.push_back(pick(k == 1 ? "0123456789" : "000000123"));
  }
  for (int edits = input.ConsumeIntegralInRange(0, 3); edits > 0; edits--) {
    const auto at = input.ConsumeIntegralInRange<size_t>(0, text.size() - 1);
    text[at] = input.ConsumeIntegral<uint8_t>();
  }
  // A copy has no spare capacity, so the sanitizer sees a read past its end.
  Check(table, {&field, 1, cells.data(), cells.size(), 0}, Bytes(text), 0);
}

int Fuzz(FuzzedDataProvider input) {
  Table table(input);
  if (table.width() == 1 && input.ConsumeBool()) {
    FuzzAligned(input, table);
    return 0;
  }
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
  Check(table, {fields.data(), period, cells.data(), period, phase}, text, std::min(lead, text.size()));
  return 0;
}

}  // namespace
}  // namespace fortran_io

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) { return fortran_io::Fuzz({data, size}); }
