# The program is tested from outside, by the Python files here; `make test` runs both kinds.
if(MLDENSE_TESTS)
  find_package(GTest REQUIRED)
  find_package(rapidcheck REQUIRED)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS lib/*.cpp generators/*.cpp experiments/*.cpp)
  # No run can be shown a processor that this machine lacks.
  add_executable(library_tests ${sources} ${PROJECT_SOURCE_DIR}/experiments/system/cores.cpp)
  target_include_directories(library_tests PRIVATE . ../experiments)
  target_compile_options(library_tests PRIVATE ${mldense_least_optimisation})
  mldense_batches(library_tests "lib|generators" "lib/solver|lib/single_set|lib/episodes|lib/baselines|lib/verify|lib/densest")
  target_link_libraries(library_tests PRIVATE mldense::generators GTest::gmock GTest::gtest_main rapidcheck)
  add_test(NAME library COMMAND library_tests)
endif()

# Declared even without MLDENSE_FUZZ, so that the linter knows how to compile it.
add_executable(fuzz_parsers EXCLUDE_FROM_ALL fuzz/fuzz_parsers.cpp)
find_package(LibArchive REQUIRED)
target_link_libraries(fuzz_parsers PRIVATE mldense_experiments LibArchive::LibArchive)
target_link_options(fuzz_parsers PRIVATE -fsanitize=fuzzer)
