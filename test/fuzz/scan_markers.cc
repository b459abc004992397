// Against a walk of one record at a time.
#include "binary/scan_markers.h"

#include "harness.h"

namespace fortran_io {
namespace {

int Fuzz(FuzzedDataProvider input) {
  const size_t marker_size = input.ConsumeBool() ? 8 : 4;
  const bool little_endian = input.ConsumeBool();
  const size_t limit = input.ConsumeIntegral<uint8_t>();
  const auto lead = input.ConsumeIntegralInRange<size_t>(0, 9);
  const Bytes bytes = input.ConsumeRemainingBytes<uint8_t>();
  const size_t start = std::min(lead, bytes.size());
  const auto marker_at = [&](size_t at) {
    uint64_t value = 0;
    for (size_t i = 0; i < marker_size; i++) value = value << 8 | bytes[at + (little_endian ? marker_size - 1 - i : i)];
    return value;
  };

  size_t count = 0;
  size_t at = start;
  for (; count < limit && bytes.size() - at >= 2 * marker_size; count++) {
    const uint64_t length = marker_at(at);
    if (length > bytes.size() - at - 2 * marker_size || marker_at(at + marker_size + length) != length) break;
    at += length + 2 * marker_size;
  }
  const Stop stop = ScanMarkers(bytes.data(), start, bytes.size(), marker_size, little_endian, limit);
  CHECK(stop.done == count && stop.index == at);
  return 0;
}

}  // namespace
}  // namespace fortran_io

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) { return fortran_io::Fuzz({data, size}); }
