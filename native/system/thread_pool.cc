#include "thread_pool.h"

#include <algorithm>
#include <chrono>
#include <new>

namespace fortran_io {
namespace {

// In a long transfer the next job comes sooner than a sleeping thread could be woken.
constexpr std::chrono::microseconds kStayAwake{300};

}  // namespace

uint8_t* Scratch::Reserve(size_t size) {
  if (size > size_ || !bytes_) {
    bytes_.reset(new (std::nothrow) uint8_t[2 * size]);
    size_ = 2 * size;
  }
  return bytes_.get();
}

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    ending_ = true;
    generation_++;
  }
  wake_.notify_all();
  threads_.clear();
}

void ThreadPool::ForEachBlock(int threads, size_t blocks, const Work& work,
                              const std::function<void()>& overlapped_io) {
  const size_t spare_blocks = overlapped_io || blocks == 0 ? blocks : blocks - 1;
  Job job{work, blocks, std::min(static_cast<size_t>(threads - 1), spare_blocks)};
  // Also when `overlapped_io` throws, no helper may be left with the caller's memory.
  struct Sharing {
    ThreadPool* pool;
    Job& job;
    ~Sharing() {
      if (pool) pool->Withdraw(job);
    }
  } sharing{job.helpers > 0 ? this : nullptr, job};
  if (sharing.pool) Publish(job);
  if (overlapped_io) overlapped_io();
  TakeBlocks(job, own_scratch_);
}

void ThreadPool::TakeBlocks(Job& job, Scratch& scratch) {
  for (size_t block = job.next++; block < job.blocks; block = job.next++) {
    if (!job.work(block, scratch)) job.next = job.blocks;
  }
}

void ThreadPool::Publish(Job& job) {
  // A running thread could not be dropped, so there must be room for it.
  threads_.reserve(job.helpers);
  while (threads_.size() < job.helpers) {
    std::unique_ptr<Thread> thread = Thread::Start([this, index = threads_.size()] { Help(index); });
    // At the system's limit on threads, those that there are do it all.
    if (!thread) break;
    threads_.push_back(std::move(thread));
  }
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    job_ = &job;
  }
  // Outside the lock, so that a spinning helper does not find it taken. The second lock orders it with a sleeper.
  generation_++;
  { const std::lock_guard<std::mutex> lock(mutex_); }
  wake_.notify_all();
}

void ThreadPool::Withdraw(Job& job) {
  job.next = job.blocks;
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    job_ = nullptr;
  }
  SpinUntil([&] { return busy_ == 0; });
}

void ThreadPool::Help(size_t index) {
  Scratch scratch;
  for (uint64_t seen = 0;;) {
    const auto deadline = std::chrono::steady_clock::now() + kStayAwake;
    SpinUntil([&] { return generation_ != seen || std::chrono::steady_clock::now() > deadline; });
    std::unique_lock<std::mutex> lock(mutex_);
    wake_.wait(lock, [&] { return generation_ != seen; });
    if (ending_) return;
    seen = generation_;
    Job* const job = job_;
    if (!job || index >= job->helpers) continue;
    busy_++;
    lock.unlock();
    TakeBlocks(*job, scratch);
    busy_--;
  }
}

}  // namespace fortran_io
