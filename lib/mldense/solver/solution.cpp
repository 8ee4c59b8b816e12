#include "mldense/solver/solution.hpp"

namespace mldense {

std::string status_name(Status status) {
  if (status == Status::optimal) return "optimal";
  return status == Status::time_limit ? "time_limit" : "heuristic";
}

std::vector<double> expected_densities(const MultilayerGraph& graph, const Distribution& distribution) {
  std::vector<double> expected(graph.layer_count());
  for (const Outcome& outcome : distribution) {
    const std::vector<double> densities = layer_densities(graph, outcome.vertices);
    for (std::size_t i = 0; i < expected.size(); ++i) expected[i] += outcome.probability * densities[i];
  }
  return expected;
}

}  // namespace mldense
