#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>

namespace fortran_io {

// A read-only view of the start of a file. Bytes leave it only by being copied, so no caller ever holds its memory.
class Mapping {
 public:
  // Null if the file cannot be mapped.
  static std::unique_ptr<Mapping> Open(int descriptor, uint64_t size);

  Mapping(const Mapping&) = delete;
  Mapping& operator=(const Mapping&) = delete;
  ~Mapping() { Release(); }

  // False if the range is not safely within the file, which another process may have cut short.
  bool Copy(uint8_t* target, size_t length, uint64_t offset) const;

  void Release();

 private:
  Mapping() = default;

  uint8_t* data_ = nullptr;
  size_t size_ = 0;
  size_t last_page_ = 0;
};

// Asks for large pages under memory that is about to be filled, which spares most of its page faults.
void ExpectFill(uint8_t* data, size_t size);

}  // namespace fortran_io
