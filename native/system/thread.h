#pragma once

#include <functional>
#include <memory>

#ifdef _WIN32
#include <thread>
#else
#include <pthread.h>
#endif

namespace fortran_io {

// A thread that is joined when it is destroyed. Unlike std::thread, it sets the size of its stack, of which musl gives
// little, and needs no newer libstdc++ than Node does.
class Thread {
 public:
  // Null at the system's limit on threads.
  static std::unique_ptr<Thread> Start(std::function<void()> body);

  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;
  ~Thread();

 private:
  explicit Thread(std::function<void()> body) : body_(std::move(body)) {}

  std::function<void()> body_;
  bool started_ = false;
#ifdef _WIN32
  std::thread handle_;
#else
  pthread_t handle_{};
#endif
};

}  // namespace fortran_io
