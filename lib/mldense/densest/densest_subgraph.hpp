#pragma once

#include <cstddef>
#include <vector>

#include "mldense/graph/multilayer_graph.hpp"
#include "mldense/support/parallel.hpp"

namespace mldense {

struct Blend;

struct WeightedGraph {
  std::size_t vertex_count = 0;
  std::vector<Edge> edges;
};

struct DenseSet {
  VertexSet vertices;
  double density = 0;
};

/// The largest vertex set of greatest density w(S)/|S|; empty without edges. Exact. Weights must be positive.
/// Prunes by degree, then takes a few Dinkelbach steps, each one minimum cut (Goldberg, 1984).
DenseSet densest_subgraph(const WeightedGraph& graph);

/// Ever denser sets that beat `density`, the last of them a densest subgraph. None, if no set beats it.
std::vector<DenseSet> denser_subgraphs(const Blend& blend, double density, Threads threads = {});

/// Each layer's largest densest subgraph.
using LayerOptima = std::vector<DenseSet>;
LayerOptima layer_optima(const MultilayerGraph& graph, Threads threads = {});

}  // namespace mldense
