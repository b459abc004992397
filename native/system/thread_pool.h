#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <thread>
#include <vector>

#include "instruction_set.h"
#include "thread.h"

#ifdef FORTRAN_IO_X86
#include <emmintrin.h>
#endif

namespace fortran_io {

// Memory that one thread keeps from block to block.
class Scratch {
 public:
  // Null if there is no memory for it.
  uint8_t* Reserve(size_t size);

 private:
  std::unique_ptr<uint8_t[]> bytes_;
  size_t size_ = 0;
};

// Threads that help one caller. Starting a thread, or touching new memory, costs as much as a block of work, so both
// are kept. Threads start when first needed, and work only while the caller is inside ForEachBlock.
class ThreadPool {
 public:
  using Work = std::function<bool(size_t block, Scratch& scratch)>;

  ~ThreadPool();

  // Calls `work` for blocks 0 up to `blocks`, starting them in order, until one returns false. The caller's thread,
  // which counts among `threads`, calls `overlapped_io` first and then joins in.
  void ForEachBlock(int threads, size_t blocks, const Work& work, const std::function<void()>& overlapped_io);

 private:
  struct Job {
    const Work& work;
    size_t blocks;
    size_t helpers;
    std::atomic<size_t> next{0};
  };

  static void TakeBlocks(Job& job, Scratch& scratch);
  void Publish(Job& job);
  void Withdraw(Job& job);
  void Help(size_t index);

  std::vector<std::unique_ptr<Thread>> threads_;
  Scratch own_scratch_;
  std::mutex mutex_;
  std::condition_variable wake_;
  // Guarded by the mutex.
  Job* job_ = nullptr;
  bool ending_ = false;
  std::atomic<uint64_t> generation_{0};
  std::atomic<size_t> busy_{0};
};

// Waits for something that a running thread is about to do.
template <class Condition>
void SpinUntil(const Condition& condition) {
  for (int tries = 0; !condition(); tries++) {
    if (tries > 1024) std::this_thread::yield();
#ifdef FORTRAN_IO_X86
    // Leaves the core to a sibling thread.
    _mm_pause();
#endif
  }
}

}  // namespace fortran_io
