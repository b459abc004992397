#include "scan_markers.h"

#include "../common/bits.h"

namespace fortran_io {
namespace {

template <class Marker>
Stop Scan(const uint8_t* bytes, size_t at, size_t end, bool little_endian, size_t limit) {
  constexpr size_t kBoth = 2 * sizeof(Marker);
  size_t count = 0;
  while (count < limit && end - at >= kBoth) {
    const Marker raw = Load<Marker>(bytes + at);
    const Marker length = little_endian ? raw : Reversed(raw);
    if (length > INT32_MAX || length > end - at - kBoth) break;
    // Records of one length mostly come in runs, within which no load has to wait for the one before.
    const size_t step = static_cast<size_t>(length) + kBoth;
    const size_t before = count;
    while (count < limit && end - at >= step && Load<Marker>(bytes + at) == raw &&
           Load<Marker>(bytes + at + step - sizeof(Marker)) == raw) {
      at += step;
      count++;
    }
    if (count == before) break;
  }
  return {count, at};
}

}  // namespace

Stop ScanMarkers(const uint8_t* bytes, size_t start, size_t end, size_t marker_size, bool little_endian, size_t limit) {
  return (marker_size == 4 ? Scan<uint32_t> : Scan<uint64_t>)(bytes, start, end, little_endian, limit);
}

}  // namespace fortran_io
