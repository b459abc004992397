#include "mapping.h"

#ifndef _WIN32
#include <sys/mman.h>
#include <unistd.h>

#include "bus_guard.h"
#endif

namespace fortran_io {

#ifdef _WIN32
// A descriptor belongs to Node's C runtime, and only libuv could turn it into a handle. Positional reads serve instead.
std::unique_ptr<Mapping> Mapping::Open(int, uint64_t) { return nullptr; }
bool Mapping::Copy(uint8_t*, size_t, uint64_t) const { return false; }
void Mapping::Release() {}
void ExpectFill(uint8_t*, size_t) {}
#else
namespace {

size_t PageSize() { return static_cast<size_t>(sysconf(_SC_PAGESIZE)); }

}  // namespace

std::unique_ptr<Mapping> Mapping::Open(int descriptor, uint64_t size) {
  if (size == 0 || size > SIZE_MAX || !IsGuarded()) return nullptr;
  // Made first, so that a lack of memory cannot leak the pages.
  std::unique_ptr<Mapping> mapping(new Mapping);
  mapping->size_ = static_cast<size_t>(size);
  mapping->last_page_ = (mapping->size_ - 1) / PageSize() * PageSize();
  void* const data = mmap(nullptr, mapping->size_, PROT_READ, MAP_SHARED, descriptor, 0);
  if (data == MAP_FAILED) return nullptr;
  mapping->data_ = static_cast<uint8_t*>(data);
  return mapping;
}

bool Mapping::Copy(uint8_t* target, size_t length, uint64_t offset) const {
  // A file cut within a page reads as zeros there, with no signal. So the last page serves only as a witness: while it
  // exists, every page before it is whole.
  if (!data_ || offset > last_page_ || length > last_page_ - offset) return false;
  return length == 0 || GuardedCopy(target, data_ + offset, length, data_ + last_page_);
}

void Mapping::Release() {
  if (data_) munmap(data_, size_);
  data_ = nullptr;
}

void ExpectFill([[maybe_unused]] uint8_t* data, [[maybe_unused]] size_t size) {
#ifdef MADV_HUGEPAGE
  const size_t page = PageSize();
  // The bytes before the next whole page: 4092 from address 4100, and none from 4096.
  const size_t lead = (page - reinterpret_cast<uintptr_t>(data) % page) % page;
  if (size > lead + page) madvise(data + lead, (size - lead) / page * page, MADV_HUGEPAGE);
#endif
}
#endif

}  // namespace fortran_io
