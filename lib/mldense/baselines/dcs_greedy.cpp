#include "mldense/baselines/dcs_greedy.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

#include "mldense/graph/shrinking_degrees.hpp"
#include "mldense/support/hard_stop.hpp"

namespace mldense {
namespace {

/// Finds one layer's vertex of least degree.
class LeastDegree {
 public:
  /// Degrees only fall, so a vertex's older entries surface only after it is gone.
  void note(const ShrinkingDegrees::Presence& presence) { queue_.emplace(presence.degree, presence.vertex); }

  Vertex find(const ShrinkingDegrees& degrees, std::uint32_t layer, std::size_t vertex_count) {
    while (!queue_.empty() && !degrees.remains(queue_.top().second)) queue_.pop();
    while (absent_ < vertex_count &&
           (!degrees.remains(absent_) || std::ranges::binary_search(degrees.presences(absent_), layer, {},
                                                                    &ShrinkingDegrees::Presence::layer))) {
      ++absent_;
    }
    if (absent_ == vertex_count) return queue_.top().second;
    return queue_.empty() ? absent_ : std::min(queue_.top(), Candidate{0, absent_}).second;
  }

 private:
  using Candidate = std::pair<double, Vertex>;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> queue_;
  /// The first remaining vertex that never had an edge in this layer.
  Vertex absent_ = 0;
};

/// The best set is all but the first `best_removals` of the `order` in which vertices go.
void peel_weakest_layer(const MultilayerGraph& graph, VertexSet& order, std::size_t& best_removals) {
  ShrinkingDegrees degrees(graph);
  std::vector<LeastDegree> least(graph.layer_count());
  for (Vertex vertex = 0; vertex < graph.vertex_count(); ++vertex) {
    if (vertex % removals_between_looks == 0) HardStop::check();
    for (const auto& presence : degrees.presences(vertex)) least[presence.layer].note(presence);
  }
  std::vector<long double> weights(graph.layer_count());
  std::vector<std::size_t> edges(graph.layer_count());
  for (std::size_t i = 0; i < weights.size(); ++i) {
    for (const Edge& edge : graph.layers()[i].edges) weights[i] += edge.weight;
    edges[i] = graph.layers()[i].edges.size();
  }

  long double best_density = 0;
  while (order.size() < graph.vertex_count()) {
    if (order.size() % removals_between_looks == 0) HardStop::check();
    const auto layer = static_cast<std::uint32_t>(std::ranges::min_element(weights) - weights.begin());
    const long double density =
        weights[layer] / static_cast<long double>(graph.vertex_count() - order.size());
    if (density > best_density) {
      best_density = density;
      best_removals = order.size();
    }
    const Vertex vertex = order.emplace_back(least[layer].find(degrees, layer, graph.vertex_count()));
    for (const auto& presence : degrees.presences(vertex)) {
      edges[presence.layer] -= presence.edges;
      weights[presence.layer] = edges[presence.layer] == 0 ? 0 : weights[presence.layer] - presence.degree;
    }
    for (const auto& changed : degrees.remove(vertex)) least[changed.layer].note(changed);
  }
}

}  // namespace

VertexSet dcs_greedy(const MultilayerGraph& graph, const Deadline& deadline) {
  const HardStop stop(deadline);
  VertexSet order;
  std::size_t best_removals = 0;
  unless_overdue([&] { peel_weakest_layer(graph, order, best_removals); });
  order.resize(best_removals);
  const std::vector<std::uint8_t> is_gone = membership_flags(order, graph.vertex_count());
  VertexSet best = all_vertices(graph);
  std::erase_if(best, [&](Vertex vertex) { return is_gone[vertex] != 0; });
  return best;
}

}  // namespace mldense
