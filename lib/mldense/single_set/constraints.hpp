#pragma once

#include <cstddef>
#include <cstdint>

#include "mldense/graph/multilayer_graph.hpp"

namespace mldense {

/// What a single set must be like. It is never empty.
struct SetConstraints {
  VertexSet include = {};
  VertexSet exclude = {};
  std::size_t min_size = 1;
  std::size_t max_size = SIZE_MAX;
};

/// Throws InputError, with the cause, unless some set of the graph meets them.
void check_constraints(const MultilayerGraph& graph, const SetConstraints& constraints);

}  // namespace mldense
