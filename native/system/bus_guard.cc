#include "bus_guard.h"

#ifndef _WIN32
#include <pthread.h>
#include <setjmp.h>
#include <signal.h>

#include <atomic>
#include <chrono>
#include <cstring>

namespace fortran_io {
namespace {

struct Guard {
  sigjmp_buf escape;
  uintptr_t begin;
  uintptr_t end;
};

struct ThreadState {
  Guard* volatile guard;
  // When the handler was last seen to be in place.
  uint64_t checked;
};

thread_local ThreadState this_thread{};
struct sigaction previous_action;
std::atomic<bool> displaced{false};

// Does what would have happened without our handler.
void PassOn(int signal, siginfo_t* info, void* context) {
  const struct sigaction& action = previous_action;
  if (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN) {
    displaced = true;
    sigaction(signal, &action, nullptr);
    raise(signal);
    return;
  }
  if (action.sa_flags & SA_RESETHAND) {
    displaced = true;
    ::signal(signal, SIG_DFL);
  }
  // libuv's handler takes a lock, and counts on its mask to keep other signals out.
  sigset_t mask = action.sa_mask;
  if (!(action.sa_flags & SA_NODEFER)) sigaddset(&mask, signal);
  sigset_t before;
  pthread_sigmask(SIG_BLOCK, &mask, &before);
  if (action.sa_flags & SA_SIGINFO) {
    action.sa_sigaction(signal, info, context);
  } else {
    action.sa_handler(signal);
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
}

void OnBusError(int signal, siginfo_t* info, void* context) {
  // A signal that was sent may interrupt malloc, which a thread's first use of `this_thread` calls.
  const bool is_fault = info->si_code > 0 && info->si_code != SI_USER && info->si_code != SI_QUEUE;
  Guard* const guard = is_fault ? this_thread.guard : nullptr;
  const auto address = reinterpret_cast<uintptr_t>(info->si_addr);
  if (guard && address >= guard->begin && address < guard->end) siglongjmp(guard->escape, 1);
  PassOn(signal, info, context);
}

bool InstallHandler() {
  struct sigaction action {};
  action.sa_sigaction = OnBusError;
  // Not blocking the signal lets the jump out of the handler do without a system call for the mask.
  action.sa_flags = SA_SIGINFO | SA_NODEFER | SA_ONSTACK | SA_RESTART;
  sigemptyset(&action.sa_mask);
  return sigaction(SIGBUS, &action, &previous_action) == 0;
}

// Asking for the handler is a system call, which costs several times what a copy does. So an answer is trusted for
// about 20 microseconds.
#ifdef __x86_64__
constexpr uint64_t kTrustedTicks = 50000;
uint64_t Ticks() { return __builtin_ia32_rdtsc(); }
#else
constexpr uint64_t kTrustedTicks = 20000;
uint64_t Ticks() { return std::chrono::nanoseconds(std::chrono::steady_clock::now().time_since_epoch()).count(); }
#endif

bool IsStillGuarded(ThreadState& state) {
  if (displaced.load(std::memory_order_relaxed)) return false;
  const uint64_t now = Ticks();
  if (now - state.checked < kTrustedTicks) return true;
  state.checked = now;
  return IsGuarded();
}

}  // namespace

bool IsGuarded() {
  static const bool installed = InstallHandler();
  struct sigaction current {};
  if (!installed || sigaction(SIGBUS, nullptr, &current) != 0 || current.sa_sigaction != OnBusError) displaced = true;
  return !displaced;
}

bool GuardedCopy(uint8_t* target, const uint8_t* source, size_t length, const uint8_t* witness) {
  ThreadState& state = this_thread;
  if (!IsStillGuarded(state)) return false;
  // A wide load may fault a little before the first byte.
  constexpr uintptr_t kAlignment = 256;
  Guard guard;
  guard.begin = reinterpret_cast<uintptr_t>(source) / kAlignment * kAlignment;
  guard.end = reinterpret_cast<uintptr_t>(witness) + kAlignment;
  if (sigsetjmp(guard.escape, 0) != 0) {
    this_thread.guard = nullptr;
    return false;
  }
  state.guard = &guard;
  std::atomic_signal_fence(std::memory_order_seq_cst);
  std::memcpy(target, source, length);
  std::atomic_thread_fence(std::memory_order_acquire);
  static_cast<void>(*static_cast<const volatile uint8_t*>(witness));
  state.guard = nullptr;
  return true;
}

}  // namespace fortran_io
#endif
