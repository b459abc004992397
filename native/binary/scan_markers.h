#pragma once

#include "../common/run.h"

namespace fortran_io {

// Passes up to `limit` whole records whose markers, of 4 or 8 bytes, agree. Subrecords stop it.
Stop ScanMarkers(const uint8_t* bytes, size_t start, size_t end, size_t marker_size, bool little_endian, size_t limit);

}  // namespace fortran_io
