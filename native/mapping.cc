#include "mapping.h"

#ifndef _WIN32
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

#include <atomic>
#include <cstring>
#endif

namespace fortran_io {

#ifdef _WIN32
// A descriptor belongs to Node's C runtime, and only libuv could turn it into a handle. Positional reads serve instead.
std::unique_ptr<Mapping> Mapping::Open(int, uint64_t) { return nullptr; }
bool Mapping::Copy(uint8_t*, size_t, uint64_t) const { return false; }
void Mapping::Release() {}
void ExpectFill(uint8_t*, size_t) {}
#else
namespace {

// Touching a page that the file no longer has raises SIGBUS. Signal handlers belong to the process, which makes this
// the one place with state of its own.
struct Guard {
  sigjmp_buf escape;
  const uint8_t* begin;
  const uint8_t* end;
};

thread_local Guard* volatile active_guard = nullptr;
struct sigaction previous_action;

void OnBusError(int signal, siginfo_t* info, void* context) {
  Guard* const guard = active_guard;
  const auto* const address = static_cast<const uint8_t*>(info->si_addr);
  if (guard && address >= guard->begin && address < guard->end) siglongjmp(guard->escape, 1);
  if (previous_action.sa_flags & SA_SIGINFO) {
    previous_action.sa_sigaction(signal, info, context);
  } else if (previous_action.sa_handler != SIG_DFL && previous_action.sa_handler != SIG_IGN) {
    previous_action.sa_handler(signal);
  } else {
    sigaction(SIGBUS, &previous_action, nullptr);
    raise(signal);
  }
}

bool InstallHandler() {
  struct sigaction action {};
  action.sa_sigaction = OnBusError;
  // Not blocking the signal lets the jump out of the handler do without a system call for the mask.
  action.sa_flags = SA_SIGINFO | SA_NODEFER | SA_ONSTACK;
  sigemptyset(&action.sa_mask);
  return sigaction(SIGBUS, &action, &previous_action) == 0;
}

// False also if someone has since put in a handler of their own.
bool IsGuarded() {
  static const bool installed = InstallHandler();
  struct sigaction current {};
  return installed && sigaction(SIGBUS, nullptr, &current) == 0 && current.sa_sigaction == OnBusError;
}

size_t PageSize() { return static_cast<size_t>(sysconf(_SC_PAGESIZE)); }

}  // namespace

std::unique_ptr<Mapping> Mapping::Open(int descriptor, uint64_t size) {
  if (size == 0 || size > SIZE_MAX || !IsGuarded()) return nullptr;
  const auto length = static_cast<size_t>(size);
  void* const data = mmap(nullptr, length, PROT_READ, MAP_SHARED, descriptor, 0);
  if (data == MAP_FAILED) return nullptr;
  const size_t last_page = (length - 1) / PageSize() * PageSize();
  return std::unique_ptr<Mapping>(new Mapping(static_cast<uint8_t*>(data), length, last_page));
}

bool Mapping::Copy(uint8_t* target, size_t length, uint64_t offset) const {
  // A file cut within a page reads as zeros there, with no signal. So the last page serves only as a witness: while it
  // exists, every page before it is whole.
  if (!data_ || offset > last_page_ || length > last_page_ - offset) return false;
  Guard guard;
  guard.begin = data_;
  guard.end = data_ + size_;
  if (sigsetjmp(guard.escape, 0) != 0) {
    active_guard = nullptr;
    return false;
  }
  active_guard = &guard;
  std::atomic_signal_fence(std::memory_order_seq_cst);
  std::memcpy(target, data_ + offset, length);
  std::atomic_signal_fence(std::memory_order_seq_cst);
  static_cast<void>(*static_cast<const volatile uint8_t*>(data_ + last_page_));
  active_guard = nullptr;
  return true;
}

void Mapping::Release() {
  if (data_) munmap(data_, size_);
  data_ = nullptr;
}

void ExpectFill([[maybe_unused]] uint8_t* data, [[maybe_unused]] size_t size) {
#ifdef MADV_HUGEPAGE
  const size_t page = PageSize();
  const size_t lead = (page - reinterpret_cast<uintptr_t>(data) % page) % page;
  if (size > lead + page) madvise(data + lead, (size - lead) / page * page, MADV_HUGEPAGE);
#endif
}
#endif

}  // namespace fortran_io
