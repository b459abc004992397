#include "instruction_set.h"

#include <array>
#include <cstdint>

#if defined(FORTRAN_IO_X86) && defined(_MSC_VER)
#include <intrin.h>
#elif defined(FORTRAN_IO_X86)
#include <cpuid.h>
#endif

namespace fortran_io {
namespace {

#ifdef FORTRAN_IO_X86
enum Register { kEax, kEbx, kEcx };

std::array<uint32_t, 4> Cpuid(uint32_t leaf) {
  std::array<uint32_t, 4> registers{};
#ifdef _MSC_VER
  __cpuidex(reinterpret_cast<int*>(registers.data()), static_cast<int>(leaf), 0);
#else
  __cpuid_count(leaf, 0, registers[0], registers[1], registers[2], registers[3]);
#endif
  return registers;
}

// The registers that the operating system saves when it switches threads.
uint32_t SavedState() {
#ifdef _MSC_VER
  return static_cast<uint32_t>(_xgetbv(0));
#else
  uint32_t low;
  uint32_t high;
  __asm__ volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return low;
#endif
}

bool HasAll(uint32_t word, uint32_t bits) { return (word & bits) == bits; }

void AddX86Sets(std::vector<InstructionSet>& sets) {
  constexpr uint32_t kXsaveAndAvx = 1u << 27 | 1u << 28;
  constexpr uint32_t kAvx2AndBmi = 1u << 3 | 1u << 5 | 1u << 8;
  constexpr uint32_t kLzcnt = 1u << 5;
  constexpr uint32_t kAvx512FDqBwVl = 1u << 16 | 1u << 17 | 1u << 30 | 1u << 31;
  constexpr uint32_t kYmmState = 0x06;
  constexpr uint32_t kZmmState = 0xe6;
  if (Cpuid(0)[kEax] < 7 || !HasAll(Cpuid(1)[kEcx], kXsaveAndAvx) || !HasAll(SavedState(), kYmmState)) return;
  const uint32_t features = Cpuid(7)[kEbx];
  if (!HasAll(features, kAvx2AndBmi) || !HasAll(Cpuid(0x80000001)[kEcx], kLzcnt)) return;
  sets.push_back(InstructionSet::kAvx2);
  if (HasAll(features, kAvx512FDqBwVl) && HasAll(SavedState(), kZmmState)) sets.push_back(InstructionSet::kAvx512);
}
#endif

}  // namespace

std::vector<InstructionSet> SupportedInstructionSets() {
  std::vector<InstructionSet> sets{InstructionSet::kPortable};
#if defined(FORTRAN_IO_X86)
  AddX86Sets(sets);
#elif defined(FORTRAN_IO_NEON)
  sets.push_back(InstructionSet::kNeon);
#endif
  return sets;
}

const char* NameOf(InstructionSet set) {
  constexpr const char* kNames[] = {"portable", "avx2", "avx512", "neon"};
  return kNames[static_cast<int>(set)];
}

}  // namespace fortran_io
