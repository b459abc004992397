// What the fuzzers share. Every buffer has exactly the size that a kernel is told, so that ASan sees any step outside.
#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include <cstdio>
#include <cstdlib>
#include <vector>

#include "common/run.h"

#define CHECK(condition) ((condition) ? void() : fortran_io::Fail(#condition, __FILE__, __LINE__))

namespace fortran_io {

using Bytes = std::vector<uint8_t>;

// Fills what a kernel may write to.
inline constexpr uint8_t kUntouched = 0xa5;

[[noreturn]] inline void Fail(const char* condition, const char* file, int line) {
  std::fprintf(stderr, "%s:%d: not true: %s\n", file, line, condition);
  std::abort();
}

// Every way to run a kernel on this processor. The first, portable on one thread, is the reference.
inline const std::vector<Execution>& Executions() {
  static ThreadPool pool;
  static const std::vector<Execution> all = [] {
    std::vector<Execution> executions;
    for (const InstructionSet set : SupportedInstructionSets()) {
      executions.push_back({set, 1, {}, pool});
      executions.push_back({set, 3, {}, pool});
    }
    return executions;
  }();
  return all;
}

// `size` bytes of the pattern over and over, which lets a short input make a long run.
inline Bytes Repeated(const Bytes& pattern, size_t size) {
  Bytes bytes(size);
  for (size_t at = 0; !pattern.empty() && at < size; at += pattern.size()) {
    std::copy_n(pattern.data(), std::min(pattern.size(), size - at), bytes.data() + at);
  }
  return bytes;
}

// The shape of a run, and memory for its columns.
class Table {
 public:
  explicit Table(FuzzedDataProvider& input) {
    const auto width = input.ConsumeIntegralInRange<size_t>(1, 3);
    from_ = input.ConsumeIntegralInRange<size_t>(0, 5);
    count_ = input.ConsumeIntegralInRange<size_t>(0, 1000);
    for (size_t i = 0; i < width; i++) {
      // Reals have the most code, so they get half of the choices.
      const int choice = input.ConsumeIntegralInRange(0, 17);
      elements_.push_back(
          static_cast<Element>(choice <= 10 ? choice : static_cast<int>(Element::kReal32) + choice % 2));
      memory_.emplace_back((from_ + count_ + width - 1 - i) / width * SizeOf(elements_[i]), kUntouched);
    }
  }

  size_t width() const { return elements_.size(); }
  size_t count() const { return count_; }
  const std::vector<Bytes>& memory() const { return memory_; }

  // The element that a cell meets, if the run starts at cell `phase` of a period that the width divides.
  Element ElementAt(size_t cell, size_t phase) const {
    return elements_[(from_ + cell + phase * (width() - 1)) % width()];
  }

  void Fill(const Bytes& pattern) {
    for (Bytes& column : memory_) column = Repeated(pattern, column.size());
  }

  Run First(size_t count) {
    Run run{{}, from_, count};
    for (size_t i = 0; i < width(); i++) {
      run.columns.push_back({memory_[i].data(), memory_[i].size() / SizeOf(elements_[i]), elements_[i]});
    }
    return run;
  }

 private:
  size_t from_;
  size_t count_;
  std::vector<Element> elements_;
  std::vector<Bytes> memory_;
};

}  // namespace fortran_io
