#include "mldense/baselines/bff.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <queue>
#include <utility>

#include "mldense/baselines/scored_peeling.hpp"
#include "mldense/support/hard_stop.hpp"

namespace mldense {
namespace {

/// Peels by the least of a vertex's `degrees` in `layer_count` layers. `remove` takes a vertex out of them.
template <class Remove>
void peel_by_least_degree(const ShrinkingDegrees& degrees, std::size_t layer_count, const Remove& remove) {
  using Candidate = std::pair<double, Vertex>;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> queue;
  std::vector<double> least;
  for (const Vertex vertex : degrees.remaining()) {
    const auto presences = degrees.presences(vertex);
    least.push_back(presences.size() < layer_count
                        ? 0
                        : std::ranges::min(presences, {}, &ShrinkingDegrees::Presence::degree).degree);
    queue.emplace(least.back(), vertex);
  }
  while (!queue.empty()) {
    const Vertex vertex = queue.top().second;
    queue.pop();
    if (!degrees.remains(vertex)) continue;
    for (const auto& changed : remove(vertex)) {
      if (changed.degree < least[changed.vertex])
        queue.emplace(least[changed.vertex] = changed.degree, changed.vertex);
    }
  }
}

MultilayerGraph sum_of_layers(const MultilayerGraph& graph) {
  std::vector<Edge> edges;
  edges.reserve(graph.layer_edge_count());
  for (const Layer& layer : graph.layers()) edges.insert(edges.end(), layer.edges.begin(), layer.edges.end());
  std::vector<Layer> sum(1);
  sum.front().edges = merge_parallel_edges(std::move(edges), Duplicates::sum);
  return {graph.vertex_names(), std::move(sum)};
}

void peel(ScoredPeeling& peeling, const MultilayerGraph& graph, BffRule rule) {
  const auto remove = [&](Vertex vertex) {
    peeling.consider();
    return peeling.remove(vertex);
  };
  if (rule == BffRule::least_degree)
    return peel_by_least_degree(peeling.degrees(), graph.layer_count(), remove);
  ShrinkingDegrees sums(sum_of_layers(graph));
  peel_by_least_degree(sums, 1, [&](Vertex vertex) {
    remove(vertex);
    return sums.remove(vertex);
  });
}

VertexSet best_by(const SetScore& score, BffRule rule) {
  std::optional<ScoredPeeling> peeling;
  unless_overdue([&] { peel(peeling.emplace(score), score.problem().graph(), rule); });
  return peeling ? peeling->best_set() : all_vertices(score.problem().graph());
}

}  // namespace

VertexSet bff(const SetScore& score, BffRule rule, const Deadline& deadline) {
  const HardStop stop(deadline);
  if (rule != BffRule::both) return best_by(score, rule);
  VertexSet by_least = best_by(score, BffRule::least_degree);
  if (deadline.passed()) return by_least;
  VertexSet by_mean = best_by(score, BffRule::mean_degree);
  return score.of(by_mean).value > score.of(by_least).value ? by_mean : by_least;
}

}  // namespace mldense
