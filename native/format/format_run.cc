#include "format_run.h"

#include <optional>

#include "format_block.h"

namespace fortran_io {
namespace {

// Values that a thread takes at a time.
constexpr size_t kBlock = kSmallBlocks ? 300 : 8192;
constexpr size_t kLeastForThreads = 2 * kBlock;

#ifdef FORTRAN_IO_X86
FORTRAN_IO_AVX2 FORTRAN_IO_FLATTEN size_t FormatAvx2(ValueBlock& block) { return FormatBlock(block); }
#endif

size_t Format(ValueBlock& block) {
#ifdef FORTRAN_IO_X86
  if (HasAvx2(block.set)) return FormatAvx2(block);
#endif
  return FormatBlock(block);
}

// Where each value starts, which is known beforehand if every field has a fixed width.
class Offsets {
 public:
  static std::optional<Offsets> Of(const OutputPlan& plan) {
    Offsets offsets(plan.phase);
    for (size_t i = 0; i < plan.period; i++) {
      const int width = plan.fields[plan.cells[i].field].width;
      if (width == 0) return std::nullopt;
      offsets.sums_.push_back(offsets.sums_.back() + plan.cells[i].text_length + width);
    }
    return offsets;
  }

  uint64_t operator()(size_t index) const {
    const size_t period = sums_.size() - 1;
    return (phase_ + index) / period * sums_.back() + sums_[(phase_ + index) % period] - sums_[phase_];
  }

 private:
  explicit Offsets(size_t phase) : phase_(phase) {}

  size_t phase_;
  std::vector<uint64_t> sums_{0};
};

}  // namespace

Stop FormatRun(const OutputPlan& plan, const Run& run, uint8_t* bytes, size_t start, size_t size,
               const Execution& execution) {
  const bool shares = execution.threads > 1 && run.count >= kLeastForThreads;
  const std::optional<Offsets> offsets = shares ? Offsets::Of(plan) : std::nullopt;
  uint8_t* const out = bytes + start;
  if (!offsets || (*offsets)(run.count) > size - start) {
    ValueBlock block{plan, run, execution.set, 0, run.count, out, bytes + size};
    size_t done = 0;
    execution.ForEachBlock(1, [&](size_t, Scratch&) { return (done = Format(block)) > 0; });
    return {done, static_cast<size_t>(block.out - bytes)};
  }

  std::atomic<size_t> done{run.count};
  execution.ForEachBlock((run.count + kBlock - 1) / kBlock, [&](size_t number, Scratch&) {
    const size_t first = number * kBlock;
    const size_t count = std::min(kBlock, run.count - first);
    ValueBlock block{plan, run, execution.set, first, count, out + (*offsets)(first), out + (*offsets)(first + count)};
    const size_t end = first + Format(block);
    if (end == first + count) return true;
    for (size_t least = done; end < least && !done.compare_exchange_weak(least, end);) {
    }
    return false;
  });
  return {done, start + static_cast<size_t>((*offsets)(done))};
}

}  // namespace fortran_io
