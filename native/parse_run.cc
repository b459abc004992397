#include "parse_run.h"

#include <memory>
#include <new>

#include "parallel.h"
#include "parse_lines.h"

namespace fortran_io {
namespace {

// Bytes that a thread takes at a time.
constexpr size_t kBlock = 1 << 16;
constexpr size_t kLeastForThreads = 1 << 14;

// A stretch of text, and where its values go.
template <class Walk>
struct Block {
  Walk walk;
  Text text;
  const uint8_t* end;
  Cursor cursor;
  const Column* columns;
  size_t width;
  size_t from;
  size_t count;
  size_t done = 0;
  Step last = Step::kValue;
};

// Reads up to `count` values into consecutive elements.
template <class Lanes, class T, class Walk>
FORTRAN_IO_INLINE void ParseAs(Block<Walk>& block, uint8_t* out, size_t count) {
  Walk walk = block.walk;
  const Text text = block.text;
  const uint8_t* const end = block.end;
  Cursor cursor = block.cursor;
  size_t i = 0;
  for (; i < count; i++) {
    Cursor next = cursor;
    T value{};
    const Step step = walk.template Next<Lanes>(text, end, next, value);
    if (step != Step::kValue) {
      block.last = step;
      break;
    }
    Store(out + i * sizeof(T), value);
    cursor = next;
  }
  block.walk = walk;
  block.cursor = cursor;
  block.done += i;
}

template <class Lanes, class Walk>
FORTRAN_IO_INLINE void ParseColumn(Block<Walk>& block, const Column& column, size_t row, size_t count) {
  uint8_t* const out = column.data + row * SizeOf(column.element);
  switch (column.element) {
    case Element::kReal32:
      return ParseAs<Lanes, float>(block, out, count);
    case Element::kReal64:
      return ParseAs<Lanes, double>(block, out, count);
    case Element::kInt8:
      return ParseAs<NoLanes, int8_t>(block, out, count);
    case Element::kInt16:
      return ParseAs<Lanes, int16_t>(block, out, count);
    case Element::kInt32:
      return ParseAs<Lanes, int32_t>(block, out, count);
    case Element::kInt64:
      return ParseAs<Lanes, int64_t>(block, out, count);
    case Element::kUint16:
      return ParseAs<NoLanes, uint16_t>(block, out, count);
    case Element::kUint32:
      return ParseAs<NoLanes, uint32_t>(block, out, count);
    case Element::kUint64:
      return ParseAs<NoLanes, uint64_t>(block, out, count);
    default:
      return ParseAs<NoLanes, uint8_t>(block, out, count);
  }
}

template <class Lanes, class Walk>
void ParseWith(Block<Walk>& block) {
  size_t column = block.from % block.width;
  size_t row = block.from / block.width;
  while (block.done < block.count && block.last == Step::kValue) {
    ParseColumn<Lanes>(block, block.columns[column], row, block.width == 1 ? block.count : 1);
    if (++column < block.width) continue;
    column = 0;
    row++;
  }
}

#ifdef FORTRAN_IO_X86
// A number fits in 32 bytes, so AVX-512 would add nothing.
template <class Walk>
FORTRAN_IO_AVX2 FORTRAN_IO_FLATTEN void ParseAvx2(Block<Walk>& block) {
  ParseWith<Avx2Lanes>(block);
}
#endif

template <class Walk>
void Parse([[maybe_unused]] InstructionSet set, Block<Walk>& block) {
#if defined(FORTRAN_IO_X86)
  if (HasAvx2(set)) return ParseAvx2(block);
#elif defined(FORTRAN_IO_NEON)
  if (set == InstructionSet::kNeon) return ParseWith<NeonLanes>(block);
#endif
  ParseWith<NoLanes>(block);
}

// Places about a block apart at which a walk can start afresh. The first is the start, and the last is the end.
template <class Walk>
std::vector<const uint8_t*> Boundaries(const Walk& walk, const uint8_t* start, const uint8_t* end) {
  std::vector<const uint8_t*> boundaries{start};
  while (static_cast<size_t>(end - boundaries.back()) > kBlock + kBlock / 2) {
    const uint8_t* at = boundaries.back() + kBlock;
    while (at < end && !walk.IsBoundary(at)) at++;
    if (at == end) break;
    boundaries.push_back(at);
  }
  boundaries.push_back(end);
  return boundaries;
}

// A block's place in the column is known only once those before it are done. So threads read into memory of their
// own, take their places in turn, and then copy.
template <class Walk>
void ParseShared(Block<Walk>& whole, const Execution& execution) {
  const std::vector<const uint8_t*> boundaries = Boundaries(whole.walk, whole.cursor.at, whole.end);
  const Column& target = whole.columns[0];
  const size_t size = SizeOf(target.element);
  std::atomic<size_t> turn{0};
  bool open = true;
  ForEachBlock(execution, boundaries.size() - 1, [&](size_t number) {
    const uint8_t* const start = boundaries[number];
    const size_t most = std::min<size_t>(whole.count, boundaries[number + 1] - start);
    const std::unique_ptr<uint8_t[]> own(new (std::nothrow) uint8_t[most * size]);
    const Column scratch{own.get(), most, target.element};
    // The byte at the next boundary is what ends this block's last value.
    const uint8_t* const end = boundaries[number + 1] + (boundaries[number + 1] < whole.end);
    Block<Walk> fresh{whole.walk, whole.text, end, {start, 0, start}, &scratch, 1, 0, own ? most : 0};
    if (number > 0) fresh.walk.StartAtBoundary();
    Block<Walk> block = fresh;
    Parse(execution.set, block);

    while (turn.load(std::memory_order_acquire) != number) std::this_thread::yield();
    const bool counts = open;
    const size_t place = whole.from + whole.done;
    if (counts) {
      if (block.done > whole.count - whole.done) {
        block = fresh;
        block.count = whole.count - whole.done;
        Parse(execution.set, block);
      }
      whole.done += block.done;
      if (block.done > 0) whole.cursor.at = block.cursor.at;
      if (block.cursor.lines > 0) whole.cursor.line_start = block.cursor.line_start;
      whole.cursor.lines += block.cursor.lines;
      open = block.last == Step::kOutOfText && block.walk.Reaches(block.cursor.at, end - 1) && whole.done < whole.count;
    }
    const bool goes_on = open;
    turn.store(number + 1, std::memory_order_release);
    if (counts && block.done > 0) std::memcpy(target.data + place * size, own.get(), block.done * size);
    return goes_on;
  });
}

template <class Walk>
Stop ParseAll(const Walk& walk, const Run& run, const uint8_t* bytes, size_t start, size_t end,
              const Execution& execution) {
  const Cursor cursor{bytes + start, 0, bytes + start};
  Block<Walk> whole{
      walk, {bytes, bytes + end}, bytes + end, cursor, run.columns.data(), run.columns.size(), run.from, run.count};
  if (execution.threads > 1 && run.count >= kLeastForThreads && whole.width == 1 && walk.CanSplit()) {
    ParseShared(whole, execution);
  } else {
    ForEachBlock(execution, 1, [&](size_t) {
      Parse(execution.set, whole);
      return true;
    });
  }
  const auto index = [&](const uint8_t* at) { return static_cast<size_t>(at - bytes); };
  return {whole.done, index(whole.cursor.at), whole.cursor.lines, index(whole.cursor.line_start)};
}

}  // namespace

Stop ParseRun(const InputPlan& plan, const Run& run, const uint8_t* bytes, size_t start, size_t end,
              const Execution& execution) {
  return ParseAll(FieldWalk(plan), run, bytes, start, end, execution);
}

Stop ParseList(bool decimal_comma, bool row_per_line, const Run& run, const uint8_t* bytes, size_t start, size_t end,
               const Execution& execution) {
  const size_t width = run.columns.size();
  return ParseAll(ListWalk(decimal_comma, row_per_line ? width : 0, run.from % width), run, bytes, start, end,
                  execution);
}

}  // namespace fortran_io
