#include "mldense/solver/solution.hpp"

#include <algorithm>

namespace mldense {

namespace {

/// In one pass. An edge is in the sets that hold the lower of its ends.
std::vector<double> expected_densities_of_chain(const MultilayerGraph& graph, const Distribution& chain) {
  const std::vector<double> heights = heights_of(chain, graph.vertex_count());
  std::vector<double> expected;
  for (const Layer& layer : graph.layers()) {
    double& density = expected.emplace_back();
    for (const auto [u, v, weight] : layer.edges) density += weight * std::min(heights[u], heights[v]);
  }
  return expected;
}

}  // namespace

std::string status_name(Status status) {
  if (status == Status::optimal) return "optimal";
  return status == Status::time_limit ? "time_limit" : "heuristic";
}

std::vector<double> heights_of(const Distribution& distribution, std::size_t vertex_count) {
  std::vector<double> heights(vertex_count);
  for (const auto& [probability, vertices] : distribution) {
    for (const Vertex vertex : vertices)
      heights[vertex] += probability / static_cast<double>(vertices.size());
  }
  return heights;
}

std::vector<double> expected_densities(const MultilayerGraph& graph, const Distribution& distribution) {
  const auto breaks_chain = [](const Outcome& a, const Outcome& b) {
    return !std::ranges::includes(a.vertices, b.vertices);
  };
  if (distribution.size() > 2 && std::ranges::adjacent_find(distribution, breaks_chain) == distribution.end())
    return expected_densities_of_chain(graph, distribution);
  std::vector<double> expected(graph.layer_count());
  for (const Outcome& outcome : distribution) {
    const std::vector<double> densities = layer_densities(graph, outcome.vertices);
    for (std::size_t i = 0; i < expected.size(); ++i) expected[i] += outcome.probability * densities[i];
  }
  return expected;
}

}  // namespace mldense
