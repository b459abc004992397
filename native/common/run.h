// What the kernels share: the run of values and how to go about it (here, mirroring src/kernels/kernels.ts), the plan
// of a format, exact scaling by powers of ten, and operations on machine words.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "../system/instruction_set.h"
#include "../system/thread_pool.h"

namespace fortran_io {

// In the order of Node-API's typed array types.
enum class Element { kInt8, kUint8, kClamped, kInt16, kUint16, kInt32, kUint32, kReal32, kReal64, kInt64, kUint64 };

inline size_t SizeOf(Element element) {
  constexpr uint8_t kSizes[] = {1, 1, 1, 2, 2, 4, 4, 4, 8, 8, 8};
  return kSizes[static_cast<int>(element)];
}

// Calls `action` with a zero of the element's C++ type.
template <class Action>
auto WithType(Element element, const Action& action) {
  switch (element) {
    case Element::kReal32:
      return action(float{});
    case Element::kReal64:
      return action(double{});
    case Element::kInt8:
      return action(int8_t{});
    case Element::kInt16:
      return action(int16_t{});
    case Element::kInt32:
      return action(int32_t{});
    case Element::kInt64:
      return action(int64_t{});
    case Element::kUint16:
      return action(uint16_t{});
    case Element::kUint32:
      return action(uint32_t{});
    case Element::kUint64:
      return action(uint64_t{});
    default:
      return action(uint8_t{});
  }
}

inline bool IsReal(Element element) { return element == Element::kReal32 || element == Element::kReal64; }

struct Column {
  uint8_t* data;
  size_t length;
  Element element;
};

// Values `from` up to `from + count` of the columns, taken a row at a time.
struct Run {
  std::vector<Column> columns;
  size_t from;
  size_t count;

  bool IsWithinColumns() const {
    const size_t end = from + count;
    for (size_t i = 0; i < columns.size(); i++) {
      if (columns[i].length < end / columns.size() + (i < end % columns.size())) return false;
    }
    return !columns.empty();
  }
};

// Fuzzers shrink the blocks that threads take, so that short inputs cross many of them.
#ifdef FORTRAN_IO_FUZZING
inline constexpr bool kSmallBlocks = true;
#else
inline constexpr bool kSmallBlocks = false;
#endif

struct Execution {
  InstructionSet set;
  int threads;
  // I/O for the calling thread to do, once, while the others convert. May be empty.
  std::function<void()> overlapped_io;
  ThreadPool& pool;

  void ForEachBlock(size_t blocks, const ThreadPool::Work& work) const {
    pool.ForEachBlock(threads, blocks, work, overlapped_io);
  }
};

// How far a kernel got. Positions are indices into its bytes.
struct Stop {
  size_t done = 0;
  size_t index = 0;
  size_t lines = 0;
  size_t line_start = 0;
};

}  // namespace fortran_io
