#include "mldense/densest/densest_subgraph.hpp"

#include "mldense/densest/blend.hpp"
#include "mldense/densest/climb.hpp"

namespace mldense {
namespace {

DenseSet largest_densest(std::size_t vertex_count, std::span<const Edge> edges) {
  if (edges.empty()) return {};
  return largest_densest_in(dense_core({vertex_count, {{edges, 1}}}, 0, {}));
}

}  // namespace

DenseSet densest_subgraph(const WeightedGraph& graph) {
  return largest_densest(graph.vertex_count, graph.edges);
}

std::vector<DenseSet> denser_subgraphs(const Blend& blend, double density, Threads threads) {
  return climb_above(dense_core(blend, density, threads), density, {}, threads).sets;
}

LayerOptima layer_optima(const MultilayerGraph& graph, Threads threads) {
  LayerOptima optima(graph.layer_count());
  parallel_for(optima.size(), threads.for_edges(graph.layer_edge_count() * 4), [&](std::size_t i) {
    optima[i] = largest_densest(graph.vertex_count(), graph.layers()[i].edges);
  });
  return optima;
}

}  // namespace mldense
