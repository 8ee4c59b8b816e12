#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "mldense/io/edges/edge_options.hpp"
#include "mldense/support/parallel.hpp"

namespace mldense::detail {

/// What joining the edges and describing the result need. ReadOptions explains each.
struct AssemblyOptions : EdgeOptions {
  std::optional<double> window = {};
  Threads threads = {};
  /// The flags that were given, of those that apply only to some inputs.
  std::vector<std::string_view> given_flags = {};
};

}  // namespace mldense::detail
