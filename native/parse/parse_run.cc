#include "parse_run.h"

#include "avx2.h"
#include "field_tokenizer.h"
#include "list_tokenizer.h"
#include "neon.h"
#include "parse_block.h"

namespace fortran_io {
namespace {

// Bytes that a thread takes at a time.
constexpr size_t kBlock = kSmallBlocks ? 1 << 7 : 1 << 15;
constexpr size_t kLeastForThreads = kBlock / 2;

#ifdef FORTRAN_IO_X86
// A number fits in 32 bytes, so AVX-512 would add nothing.
template <class Tokenizer>
FORTRAN_IO_AVX2 FORTRAN_IO_FLATTEN void ParseAvx2(TextBlock<Tokenizer>& block) {
  ParseBlock<Avx2Simd>(block);
}
#endif

template <class Tokenizer>
void Parse([[maybe_unused]] InstructionSet set, TextBlock<Tokenizer>& block) {
#if defined(FORTRAN_IO_X86)
  if (HasAvx2(set)) return ParseAvx2(block);
#elif defined(FORTRAN_IO_NEON)
  if (set == InstructionSet::kNeon) return ParseBlock<NeonSimd>(block);
#endif
  ParseBlock<NoSimd>(block);
}

// Places about a block apart at which a tokenizer can start afresh. The first is the start, and the last is the end.
template <class Tokenizer>
std::vector<const uint8_t*> Boundaries(const Tokenizer& tokenizer, const uint8_t* start, const uint8_t* end) {
  std::vector<const uint8_t*> boundaries{start};
  while (static_cast<size_t>(end - boundaries.back()) > kBlock + kBlock / 2) {
    const uint8_t* at = boundaries.back() + kBlock;
    while (at < end && !tokenizer.IsBoundary(at)) at++;
    if (at == end) break;
    boundaries.push_back(at);
  }
  boundaries.push_back(end);
  return boundaries;
}

// A block's place in the column is known only once those before it are done. So threads read into memory of their
// own, take their places in turn, and then copy.
template <class Tokenizer>
void ParseShared(TextBlock<Tokenizer>& whole, const Execution& execution) {
  const std::vector<const uint8_t*> boundaries = Boundaries(whole.tokenizer, whole.cursor.at, whole.end);
  const Column& target = whole.columns[0];
  const size_t size = SizeOf(target.element);
  std::atomic<size_t> turn{0};
  bool open = true;
  execution.ForEachBlock(boundaries.size() - 1, [&](size_t number, Scratch& memory) {
    const uint8_t* const start = boundaries[number];
    const size_t most = std::min<size_t>(whole.count, boundaries[number + 1] - start);
    uint8_t* const own = memory.Reserve(most * size);
    const Column scratch{own, most, target.element};
    // The byte at the next boundary is what ends this block's last value.
    const uint8_t* const end = boundaries[number + 1] + (boundaries[number + 1] < whole.end);
    TextBlock<Tokenizer> fresh{
        whole.tokenizer, whole.text_begin, whole.text_end, end, {start, 0, start}, &scratch, 1, 0, own ? most : 0};
    if (number > 0) fresh.tokenizer.StartAtBoundary();
    TextBlock<Tokenizer> block = fresh;
    Parse(execution.set, block);

    SpinUntil([&] { return turn.load(std::memory_order_acquire) == number; });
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
      open = block.last == Step::kOutOfText && block.tokenizer.Reaches(block.cursor.at, end - 1) &&
             whole.done < whole.count;
    }
    const bool goes_on = open;
    turn.store(number + 1, std::memory_order_release);
    if (counts && block.done > 0) std::memcpy(target.data + place * size, own, block.done * size);
    return goes_on;
  });
}

template <class Tokenizer>
Stop ParseAll(const Tokenizer& tokenizer, const Run& run, const uint8_t* bytes, size_t start, size_t end,
              const Execution& execution) {
  const Cursor cursor{bytes + start, 0, bytes + start};
  TextBlock<Tokenizer> whole{tokenizer,          bytes,    bytes + end, bytes + end, cursor, run.columns.data(),
                             run.columns.size(), run.from, run.count};
  if (execution.threads > 1 && run.count >= kLeastForThreads && whole.width == 1 && tokenizer.CanSplit()) {
    ParseShared(whole, execution);
  } else {
    execution.ForEachBlock(1, [&](size_t, Scratch&) {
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
  return ParseAll(FieldTokenizer(plan), run, bytes, start, end, execution);
}

Stop ParseList(bool decimal_comma, bool row_per_line, const Run& run, const uint8_t* bytes, size_t start, size_t end,
               const Execution& execution) {
  const size_t width = run.columns.size();
  Field field{};
  field.point = decimal_comma ? ',' : '.';
  return ParseAll(ListTokenizer(field, row_per_line ? width : 0, run.from % width), run, bytes, start, end, execution);
}

}  // namespace fortran_io
