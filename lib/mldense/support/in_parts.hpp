#pragma once

#include <algorithm>
#include <type_traits>
#include <vector>

#include "mldense/support/parallel.hpp"

namespace mldense {

/// Calls `task(first, end)` for each run of `part_size` of the numbers below `count`, and returns the
/// results, if any, in their order. The parts do not depend on the threads, so neither does a sum over them.
template <class Task>
auto in_parts(std::size_t count, std::size_t part_size, Threads threads, const Task& task) {
  using Result = std::invoke_result_t<Task, std::size_t, std::size_t>;
  const std::size_t parts = (count + part_size - 1) / part_size;
  const auto run = [&](std::size_t part) {
    return task(part * part_size, std::min(count, (part + 1) * part_size));
  };
  if constexpr (std::is_void_v<Result>) {
    parallel_for(parts, threads, run);
  } else {
    std::vector<Result> results(parts);
    parallel_for(parts, threads, [&](std::size_t part) { results[part] = run(part); });
    return results;
  }
}

}  // namespace mldense
