// Included before each source file of a glibc prebuild. The linker binds a symbol to its newest version, which systems
// that run Node 20 may lack; these pick the older versions, which every later library keeps.
#pragma once

#if defined(__x86_64__)
#define FORTRAN_IO_FIRST_GLIBC "GLIBC_2.2.5"
#elif defined(__aarch64__)
#define FORTRAN_IO_FIRST_GLIBC "GLIBC_2.17"
#endif

#ifdef FORTRAN_IO_FIRST_GLIBC
#define FORTRAN_IO_PIN(symbol, version) __asm__(".symver " symbol "," symbol "@" version)
FORTRAN_IO_PIN("pthread_attr_setstacksize", FORTRAN_IO_FIRST_GLIBC);
FORTRAN_IO_PIN("pthread_create", FORTRAN_IO_FIRST_GLIBC);
FORTRAN_IO_PIN("pthread_join", FORTRAN_IO_FIRST_GLIBC);
// std::condition_variable::wait
FORTRAN_IO_PIN("_ZNSt18condition_variable4waitERSt11unique_lockISt5mutexE", "GLIBCXX_3.4.11");
#endif
