#pragma once

#include <string>

#include "mldense/graph/multilayer_graph.hpp"
#include "mldense/io/edges/edge_batch.hpp"

namespace mldense {

struct LoadedNetwork {
  MultilayerGraph graph;
  Tally tally;
  /// One line that says how the input was read: its form, columns and counts, and what was merged or left
  /// out.
  std::string summary;
};

}  // namespace mldense
