find_package(benchmark REQUIRED)
add_executable(stage_benchmarks routes.cpp stages.cpp traces.cpp)
set_target_properties(stage_benchmarks PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(stage_benchmarks PRIVATE mldense_experiments benchmark::benchmark_main)
