// Any plan that IsValid lets through stays in bounds, and gives the same text however it is run.
#include "format/format_run.h"

#include "harness.h"

namespace fortran_io {
namespace {

// Mostly the usual byte, sometimes any.
int32_t Mark(FuzzedDataProvider& input, char usual, char other) {
  const auto choice = input.ConsumeIntegral<uint8_t>();
  return choice < 200 ? usual : choice < 250 ? other : input.ConsumeIntegral<int32_t>();
}

// The ranges reach just past what is valid.
Field TakeField(FuzzedDataProvider& input, Element element) {
  Field field{};
  field.family = IsReal(element) ? static_cast<Family>(input.ConsumeIntegralInRange(1, 4)) : Family::kInteger;
  field.width = input.ConsumeIntegralInRange(0, kMaxWidth + 1);
  field.digits = input.ConsumeIntegralInRange(0, kMaxDigits + 1);
  const bool fixed = field.family == Family::kFixed;
  field.scale =
      fixed ? input.ConsumeIntegralInRange(-kMaxDigits - 1, kMaxDigits + 1) : input.ConsumeIntegralInRange(0, 2);
  field.exponent_digits = input.ConsumeIntegralInRange(-1, 5);
  field.significant = input.ConsumeIntegralInRange(0, kMaxDigits + 1);
  field.trailing = input.ConsumeIntegralInRange(0, 7);
  field.letter = Mark(input, 'E', 'D');
  field.point = Mark(input, '.', ',');
  field.plus = input.ConsumeBool();
  field.zero_within = input.ConsumeIntegralInRange(0, 2 * kMaxWidth);
  field.single = element == Element::kReal32;
  return field;
}

struct OwnedPlan {
  OwnedPlan(FuzzedDataProvider& input, const Table& table) {
    const size_t period = table.width() * input.ConsumeIntegralInRange<size_t>(1, 4);
    phase = input.ConsumeIntegralInRange<size_t>(0, period - 1);
    for (size_t i = 0; i < period; i++) {
      const bool is_new = i < table.width() || input.ConsumeBool();
      if (is_new) fields.push_back(TakeField(input, table.ElementAt(i, phase)));
      const auto field = is_new ? static_cast<uint32_t>(fields.size() - 1) : cells[i - table.width()].field;
      cells.push_back({field, 0, input.ConsumeIntegralInRange<uint32_t>(0, 20)});
    }
    for (size_t i = 0; i < fields.size() * kSpecialsPerField; i++) {
      const int width = fields[i / kSpecialsPerField].width;
      text.push_back(static_cast<uint8_t>(width == 0 ? 3 : width));
      text.insert(text.end(), kMaxWidth, static_cast<uint8_t>('n' + i % kSpecialsPerField));
    }
    for (OutputCell& cell : cells) {
      cell.text_start = static_cast<uint32_t>(text.size());
      for (uint32_t i = 0; i < cell.text_length; i++) text.push_back(static_cast<uint8_t>('a' + i));
    }
    text.resize(text.size() + kTextPadding);
    text.shrink_to_fit();
    fields.shrink_to_fit();
    cells.shrink_to_fit();
  }

  OutputPlan View() const {
    return {{fields.data(), fields.size(), cells.data(), cells.size(), phase}, text.data(), text.size()};
  }

  // At most this many bytes come of `count` values; exactly so if every field has a width.
  size_t BytesIn(size_t count) const {
    size_t size = 0;
    for (size_t i = 0; i < count; i++) {
      const OutputCell& cell = cells[(phase + i) % cells.size()];
      size += cell.text_length + (fields[cell.field].width == 0 ? kMaxWidth : fields[cell.field].width);
    }
    return size;
  }

  std::vector<Field> fields;
  std::vector<OutputCell> cells;
  Bytes text;
  size_t phase;
};

int Fuzz(FuzzedDataProvider input) {
  Table table(input);
  const OwnedPlan owned(input, table);
  const auto start = input.ConsumeIntegralInRange<size_t>(0, 3);
  const size_t needed = owned.BytesIn(table.count());
  const size_t size = start + (input.ConsumeBool() ? input.ConsumeIntegralInRange<size_t>(0, needed + 200) : needed);
  table.Fill(input.ConsumeRemainingBytes<uint8_t>());
  const OutputPlan plan = owned.View();
  const Run run = table.First(table.count());
  if (!IsValid(plan, run)) return 0;

  Bytes expected;
  size_t expected_done = 0;
  for (const Execution& execution : Executions()) {
    Bytes bytes(size, kUntouched);
    const Stop stop = FormatRun(plan, run, bytes.data(), start, size, execution);
    CHECK(stop.done <= run.count && stop.index >= start && stop.index <= size);
    CHECK(std::count(bytes.data(), bytes.data() + start, kUntouched) == static_cast<ptrdiff_t>(start));
    bytes.resize(stop.index);
    if (&execution == Executions().data()) {
      CHECK(stop.index - start <= owned.BytesIn(stop.done));
      expected = bytes;
      expected_done = stop.done;
    }
    CHECK(stop.done == expected_done);
    CHECK(bytes == expected);
  }
  return 0;
}

}  // namespace
}  // namespace fortran_io

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) { return fortran_io::Fuzz({data, size}); }
