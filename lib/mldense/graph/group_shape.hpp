#pragma once

#include <span>
#include <vector>

#include "mldense/graph/multilayer_graph.hpp"

namespace mldense {

/// The connected pieces of a set in the union of these layers, the largest first.
std::vector<VertexSet> pieces_of(const MultilayerGraph& graph, const VertexSet& set,
                                 std::span<const std::size_t> layers);

/// For each of these layers, each member's weighted degree within the set.
std::vector<std::vector<double>> degrees_within(const MultilayerGraph& graph, const VertexSet& set,
                                                std::span<const std::size_t> layers);

/// The same, summed over the layers.
std::vector<double> total_degrees_within(const MultilayerGraph& graph, const VertexSet& set,
                                         std::span<const std::size_t> layers);

}  // namespace mldense
