// Operations on machine words that compilers spell differently.
#pragma once

#include <cstdint>
#include <cstring>

#if defined(_MSC_VER) && !defined(__clang__)
#include <intrin.h>
#define FORTRAN_IO_INLINE __forceinline
#define FORTRAN_IO_NOINLINE __declspec(noinline)
#define FORTRAN_IO_RARE __declspec(noinline)
#else
#define FORTRAN_IO_INLINE inline __attribute__((always_inline))
#define FORTRAN_IO_NOINLINE __attribute__((noinline))
#define FORTRAN_IO_RARE __attribute__((noinline, cold))
#endif

// Before a loop whose passes do not touch each other's memory.
#if defined(__GNUC__) && !defined(__clang__)
#define FORTRAN_IO_INDEPENDENT _Pragma("GCC ivdep")
#else
#define FORTRAN_IO_INDEPENDENT
#endif

// Before a short loop whose arrays should be registers.
#ifdef __GNUC__
#define FORTRAN_IO_UNROLLED _Pragma("GCC unroll 8")
#else
#define FORTRAN_IO_UNROLLED
#endif

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "The kernels pack characters into little-endian words; other machines use the TypeScript ones."
#endif

namespace fortran_io {

struct Uint128 {
  uint64_t high;
  uint64_t low;
};

FORTRAN_IO_INLINE Uint128 Multiply(uint64_t a, uint64_t b) {
#if defined(__SIZEOF_INT128__)
  const auto product = __extension__ static_cast<unsigned __int128>(a) * b;
  return {static_cast<uint64_t>(product >> 64), static_cast<uint64_t>(product)};
#elif defined(_M_X64) || defined(_M_ARM64)
  return {__umulh(a, b), a * b};
#else
  // Long multiplication in halves, as 34 * 56 is 4 * 6, then 3 * 6 and 4 * 5 with their carries, then 3 * 5.
  const uint64_t lower = (a & 0xffffffff) * (b & 0xffffffff);
  const uint64_t middle = (a >> 32) * (b & 0xffffffff) + (lower >> 32);
  const uint64_t cross = (a & 0xffffffff) * (b >> 32) + (middle & 0xffffffff);
  return {(a >> 32) * (b >> 32) + (middle >> 32) + (cross >> 32), a * b};
#endif
}

// Neither count is defined for zero.
FORTRAN_IO_INLINE int LeadingZeros(uint64_t word) {
#if defined(_MSC_VER) && !defined(__clang__)
  unsigned long index;
  _BitScanReverse64(&index, word);
  return 63 - static_cast<int>(index);
#else
  return __builtin_clzll(word);
#endif
}

FORTRAN_IO_INLINE int TrailingZeros(uint64_t word) {
#if defined(_MSC_VER) && !defined(__clang__)
  unsigned long index;
  _BitScanForward64(&index, word);
  return static_cast<int>(index);
#else
  return __builtin_ctzll(word);
#endif
}

// 0x11223344 becomes 0x44332211. Compilers turn these into one instruction.
FORTRAN_IO_INLINE uint16_t Reversed(uint16_t word) { return static_cast<uint16_t>(word << 8 | word >> 8); }

FORTRAN_IO_INLINE uint32_t Reversed(uint32_t word) {
  return word << 24 | (word & 0xff00) << 8 | (word >> 8 & 0xff00) | word >> 24;
}

FORTRAN_IO_INLINE uint64_t Reversed(uint64_t word) {
  return uint64_t{Reversed(static_cast<uint32_t>(word))} << 32 | Reversed(static_cast<uint32_t>(word >> 32));
}

FORTRAN_IO_INLINE void Prefetch([[maybe_unused]] const void* address) {
#ifdef __GNUC__
  __builtin_prefetch(address);
#endif
}

// Callers' memory may have any alignment.
template <class T>
FORTRAN_IO_INLINE T Load(const void* from) {
  T value;
  std::memcpy(&value, from, sizeof value);
  return value;
}

template <class T>
FORTRAN_IO_INLINE void Store(void* to, T value) {
  std::memcpy(to, &value, sizeof value);
}

template <class To, class From>
FORTRAN_IO_INLINE To BitCast(From value) {
  static_assert(sizeof(To) == sizeof(From));
  return Load<To>(&value);
}

}  // namespace fortran_io
