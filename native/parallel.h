#pragma once

#include <algorithm>
#include <atomic>
#include <system_error>
#include <thread>
#include <vector>

#include "run.h"

namespace fortran_io {

// Calls `work` for blocks 0 up to `blocks`, starting them in order, until one returns false. The caller's thread
// does its `meanwhile` first and then joins in. No thread outlives the call, so none outlives the caller's memory.
template <class Work>
void ForEachBlock(const Execution& execution, size_t blocks, const Work& work) {
  std::atomic<size_t> next{0};
  const auto take_blocks = [&] {
    for (size_t block = next++; block < blocks; block = next++) {
      if (!work(block)) next = blocks;
    }
  };

  struct Helpers {
    std::vector<std::thread> threads;
    ~Helpers() {
      for (std::thread& thread : threads) thread.join();
    }
  } helpers;
  const size_t spare_blocks = execution.meanwhile || blocks == 0 ? blocks : blocks - 1;
  const size_t wanted = std::min(static_cast<size_t>(execution.threads - 1), spare_blocks);
  try {
    while (helpers.threads.size() < wanted) helpers.threads.emplace_back(take_blocks);
  } catch (const std::system_error&) {
    // At the system's limit on threads, those that there are do it all.
  }
  if (execution.meanwhile) execution.meanwhile();
  take_blocks();
}

}  // namespace fortran_io
