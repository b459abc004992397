// Touching a page that a mapped file no longer has raises SIGBUS. Signal handlers belong to the process, which makes
// this the one place with state of its own. POSIX only.
#pragma once

#include <cstddef>
#include <cstdint>

namespace fortran_io {

// Puts in the handler if this is the first call. False if someone has since put in another, or taken it out.
bool IsGuarded();

// Copies `length` bytes and then reads `witness`, which must not be before them. False if a page up to the witness has
// gone, or if the guard is no longer in place. IsGuarded must have been called.
bool GuardedCopy(uint8_t* target, const uint8_t* source, size_t length, const uint8_t* witness);

}  // namespace fortran_io
