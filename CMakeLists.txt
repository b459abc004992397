# The sources of binding.gyp again, for sanitizers, fuzzers, clang-tidy and MinGW. See docs/building.md.
cmake_minimum_required(VERSION 3.18)
project(fortran_io CXX)

set(SANITIZE "" CACHE STRING "The value of -fsanitize, such as address,undefined")
option(FUZZ "Build the fuzzers of test/fuzz, with Clang" OFF)

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
find_package(Threads REQUIRED)

# binding.gyp has the one list of sources.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS binding.gyp)
file(READ binding.gyp gyp)
string(REGEX MATCHALL "native/[a-z0-9_/]+\\.cc" kernel_sources "${gyp}")
list(REMOVE_ITEM kernel_sources native/binding.cc)

if(NOT MSVC)
  add_compile_options(-ffp-contract=off -Wall -Wextra -Werror)
endif()
if(SANITIZE)
  add_compile_options(-O1 -gline-tables-only -fno-omit-frame-pointer -fsanitize=${SANITIZE} -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${SANITIZE})
endif()

function(add_kernels name)
  add_library(${name} STATIC ${kernel_sources})
  target_include_directories(${name} PUBLIC native)
  target_link_libraries(${name} PUBLIC Threads::Threads)
endfunction()

add_kernels(kernels)
add_library(fortran_io SHARED native/binding.cc ${CMAKE_JS_SRC})
set_target_properties(fortran_io PROPERTIES PREFIX "" SUFFIX .node)
target_compile_definitions(fortran_io PRIVATE NAPI_VERSION=8 NAPI_CPP_EXCEPTIONS)
target_include_directories(fortran_io SYSTEM PRIVATE ${CMAKE_JS_INC} node_modules/node-addon-api)
target_link_libraries(fortran_io PRIVATE kernels ${CMAKE_JS_LIB})

if(MINGW)
  # Node-API's import library, from the list of its functions that comes with cmake-js.
  set(exports ${CMAKE_SOURCE_DIR}/node_modules/node-api-headers/def/node_api.def)
  add_custom_target(node_api ${CMAKE_DLLTOOL} -d ${exports} -l libnode_api.a BYPRODUCTS libnode_api.a)
  add_dependencies(fortran_io node_api)
  target_link_libraries(fortran_io PRIVATE ${CMAKE_BINARY_DIR}/libnode_api.a)
elseif(APPLE)
  target_link_options(fortran_io PRIVATE -undefined dynamic_lookup)
elseif(UNIX)
  # The SIGBUS handler must outlive a worker that loaded the addon.
  target_link_options(fortran_io PRIVATE -Wl,-z,nodelete)
endif()

if(FUZZ)
  add_kernels(fuzzed_kernels)
  target_compile_definitions(fuzzed_kernels PUBLIC FORTRAN_IO_FUZZING)
  # Tracing comparisons would cost most of the speed, and the kernels look for no long constants.
  target_compile_options(fuzzed_kernels PRIVATE -fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp)
  foreach(kernel format_run parse_run parse_list swap_bytes scan_markers)
    add_executable(fuzz_${kernel} test/fuzz/${kernel}.cc)
    target_link_libraries(fuzz_${kernel} PRIVATE fuzzed_kernels)
    target_link_options(fuzz_${kernel} PRIVATE -fsanitize=fuzzer)
  endforeach()
endif()
