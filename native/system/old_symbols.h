// Included before each source file of a glibc prebuild. The linker would bind std::condition_variable::wait to its
// version of GCC 12, which many systems that run Node lack. Every libstdc++ keeps the older one.
#pragma once

#define FORTRAN_IO_WAIT "_ZNSt18condition_variable4waitERSt11unique_lockISt5mutexE"
__asm__(".symver " FORTRAN_IO_WAIT "," FORTRAN_IO_WAIT "@GLIBCXX_3.4.11");
