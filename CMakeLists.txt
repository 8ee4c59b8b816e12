cmake_minimum_required(VERSION 3.22)
project(
  mldense
  VERSION 1.3.0
  DESCRIPTION "Exact dense subgraphs in multilayer networks"
  LANGUAGES CXX)

if(POLICY CMP0167) # Find Boost by its own package file.
  cmake_policy(SET CMP0167 NEW)
endif()

option(MLDENSE_PROGRAM "Build the mldense program, not only the library" ${PROJECT_IS_TOP_LEVEL})
option(MLDENSE_PYTHON "Build the Python package too (needs the program and pybind11)" OFF)
option(MLDENSE_TESTS "Build the tests" OFF)
option(MLDENSE_BENCHMARKS "Build the benchmarks" OFF)
option(MLDENSE_FUZZ "Build the libFuzzer target (needs Clang)" OFF)
option(MLDENSE_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(MLDENSE_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# Without fused multiply-adds, x86-64 and arm64 round alike.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off $<$<BOOL:${MLDENSE_WERROR}>:-Werror>)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  # GCC 12 gives this warning for "text" + std::string (its bug 105329).
  add_compile_options(-Wno-restrict)
endif()
if(MLDENSE_SANITIZE OR MLDENSE_FUZZ)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()
if(MLDENSE_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()

# For code in which little is hot, in an optimised or a sanitized build. They compile much faster than -O3.
set(mldense_light_optimisation $<IF:$<CONFIG:Release>,-O1,$<$<BOOL:${MLDENSE_SANITIZE}>:-Og>>)
set(mldense_least_optimisation $<IF:$<CONFIG:Release>,-Og,$<$<BOOL:${MLDENSE_SANITIZE}>:-O0>>)

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/SystemLibrariesFirst.cmake)
endif()
include(GNUInstallDirs)
include(cmake/Batches.cmake)
include(cmake/PlainLibraries.cmake)

add_subdirectory(lib)
add_subdirectory(generators)
if(MLDENSE_PROGRAM)
  add_subdirectory(experiments)
endif()
if(MLDENSE_PYTHON)
  add_subdirectory(python)
endif()
if(MLDENSE_TESTS OR MLDENSE_FUZZ)
  enable_testing()
  add_subdirectory(tests)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/PublicHeaders.cmake)
  include(cmake/Package.cmake)
endif()
