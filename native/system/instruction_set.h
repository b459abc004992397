// What the kernels need from the machine: its instruction sets, threads and mapped files, and symbols that old systems
// have. Nothing in this folder knows about Fortran or Node-API.
//
// Vector instructions are chosen at run time, so one binary serves every processor of its architecture.
#pragma once

#include <vector>

#if defined(__x86_64__) || defined(_M_X64)
#define FORTRAN_IO_X86 1
#elif defined(__aarch64__) || defined(_M_ARM64)
#define FORTRAN_IO_NEON 1
#endif

#if defined(_MSC_VER) && !defined(__clang__)
#define FORTRAN_IO_AVX2
#define FORTRAN_IO_AVX512
#define FORTRAN_IO_FLATTEN
#else
#define FORTRAN_IO_AVX2 __attribute__((target("avx2,bmi,bmi2,lzcnt")))
#define FORTRAN_IO_AVX512 __attribute__((target("avx2,bmi,bmi2,lzcnt,avx512f,avx512dq,avx512bw,avx512vl")))
// Compiles all that a function calls with that function's instructions.
#define FORTRAN_IO_FLATTEN __attribute__((flatten))
#endif

namespace fortran_io {

enum class InstructionSet { kPortable, kAvx2, kAvx512, kNeon };

// Those that this processor runs, best last.
std::vector<InstructionSet> SupportedInstructionSets();

const char* NameOf(InstructionSet set);

inline bool HasAvx2(InstructionSet set) { return set == InstructionSet::kAvx2 || set == InstructionSet::kAvx512; }

}  // namespace fortran_io
