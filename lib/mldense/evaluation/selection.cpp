#include "mldense/evaluation/selection.hpp"

#include <algorithm>

namespace mldense {

VertexSet sampled_set(const Distribution& distribution, RandomEngine& engine) {
  double rest = draw_unit(engine);
  for (const Outcome& outcome : distribution) {
    rest -= outcome.probability;
    if (rest <= 0) return outcome.vertices;
  }
  return distribution.back().vertices;
}

VertexSet most_probable_set(const Distribution& distribution) {
  return std::ranges::max_element(distribution, {}, &Outcome::probability)->vertices;
}

VertexSet best_set(const MultilayerGraph& graph, const Distribution& distribution,
                   const Objective& objective) {
  std::vector<double> values;
  for (const Outcome& outcome : distribution)
    values.push_back(objective.value(layer_densities(graph, outcome.vertices)));
  return distribution[std::ranges::max_element(values) - values.begin()].vertices;
}

std::vector<double> membership_probabilities(const Distribution& distribution, std::size_t vertex_count) {
  std::vector<double> probabilities(vertex_count);
  for (const Outcome& outcome : distribution) {
    for (const Vertex vertex : outcome.vertices) {
      probabilities[vertex] = std::min(1.0, probabilities[vertex] + outcome.probability);
    }
  }
  return probabilities;
}

}  // namespace mldense
