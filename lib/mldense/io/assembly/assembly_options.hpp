#pragma once

#include <string_view>
#include <vector>

#include "mldense/io/edges/edge_options.hpp"
#include "mldense/io/edges/time_options.hpp"
#include "mldense/support/parallel.hpp"

namespace mldense {

/// What joining the edges and describing the result need. ReadOptions explains each.
struct AssemblyOptions : EdgeOptions {
  TimeOptions time = {};
  Threads threads = {};
  /// The flags that were given, of those that apply only to some inputs.
  std::vector<std::string_view> given_flags = {};
  /// Advice is being tried, so a network that is in any doubt is refused.
  bool is_trial = false;
  VertexOrder vertex_order = VertexOrder::by_name;
};

}  // namespace mldense
