// Against the definition, at any alignment and in place.
#include "binary/swap_bytes.h"

#include "harness.h"

namespace fortran_io {
namespace {

int Fuzz(FuzzedDataProvider input) {
  const size_t width = size_t{1} << input.ConsumeIntegralInRange(1, 3);
  const auto start = input.ConsumeIntegralInRange<size_t>(0, 33);
  const Bytes given = input.ConsumeRemainingBytes<uint8_t>();
  const size_t length = given.size() / width * width;
  const uint8_t* const source = given.data() + given.size() % width;
  Bytes expected(start + length, kUntouched);
  for (size_t i = 0; i < length; i++) expected[start + i] = source[i ^ (width - 1)];
  for (const InstructionSet set : SupportedInstructionSets()) {
    Bytes target(start + length, kUntouched);
    uint8_t* const out = target.data() + start;
    SwapBytes(set, source, out, length, width);
    CHECK(target == expected);
    SwapBytes(set, out, out, length, width);
    CHECK(std::equal(source, source + length, out));
  }
  return 0;
}

}  // namespace
}  // namespace fortran_io

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) { return fortran_io::Fuzz({data, size}); }
