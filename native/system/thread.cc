#include "thread.h"

#include <system_error>

namespace fortran_io {

std::unique_ptr<Thread> Thread::Start(std::function<void()> body) {
  std::unique_ptr<Thread> thread(new Thread(std::move(body)));
#ifdef _WIN32
  try {
    thread->handle_ = std::thread(std::ref(thread->body_));
    thread->started_ = true;
  } catch (const std::system_error&) {
    return nullptr;
  }
#else
  constexpr size_t kStack = size_t{1} << 20;
  const auto run = [](void* self) -> void* {
    static_cast<Thread*>(self)->body_();
    return nullptr;
  };
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes) != 0) return nullptr;
  thread->started_ = pthread_attr_setstacksize(&attributes, kStack) == 0 &&
                     pthread_create(&thread->handle_, &attributes, run, thread.get()) == 0;
  pthread_attr_destroy(&attributes);
  if (!thread->started_) return nullptr;
#endif
  return thread;
}

Thread::~Thread() {
  if (!started_) return;
#ifdef _WIN32
  handle_.join();
#else
  pthread_join(handle_, nullptr);
#endif
}

}  // namespace fortran_io
