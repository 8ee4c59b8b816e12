#include "mldense/graph/shrinking_degrees.hpp"

#include <numeric>
#include <utility>

#include "mldense/support/hard_stop.hpp"

namespace mldense {

ShrinkingDegrees::ShrinkingDegrees(const MultilayerGraph& graph)
    : first_presence_(graph.vertex_count() + 1),
      first_arc_(graph.vertex_count() + 1),
      removed_(graph.vertex_count()) {
  std::vector<std::uint32_t> last_layer(graph.vertex_count(), no_vertex);
  for (std::uint32_t i = 0; i < graph.layer_count(); ++i) {
    HardStop::check();
    for (const Edge& edge : graph.layers()[i].edges) {
      for (const Vertex end : {edge.u, edge.v}) {
        ++first_arc_[end + 1];
        if (std::exchange(last_layer[end], i) != i) ++first_presence_[end + 1];
      }
    }
  }
  std::partial_sum(first_presence_.begin(), first_presence_.end(), first_presence_.begin());
  std::partial_sum(first_arc_.begin(), first_arc_.end(), first_arc_.begin());
  presences_.resize(first_presence_.back());
  precise_degrees_.resize(presences_.size());
  HardStop::check();
  arcs_ = std::make_shared_for_overwrite<Arc[]>(first_arc_.back());  // NOLINT(*-c-arrays)

  std::vector<std::size_t> next_presence = first_presence_;
  std::vector<std::size_t> next_arc = first_arc_;
  last_layer.assign(graph.vertex_count(), no_vertex);
  for (std::uint32_t i = 0; i < graph.layer_count(); ++i) {
    HardStop::check();
    const auto add_arc = [&](Vertex tail, Vertex head, double weight, bool counts) {
      if (std::exchange(last_layer[head], i) != i) presences_[next_presence[head]++] = {head, i};
      const std::size_t at = next_presence[head] - 1;
      arcs_.get()[next_arc[tail]++] = {at, weight};
      if (!counts) return;
      ++presences_[at].edges;
      presences_[at].degree = static_cast<double>(precise_degrees_[at] += weight);
    };
    for (const auto [u, v, weight] : graph.layers()[i].edges) {
      add_arc(u, v, weight, true);
      add_arc(v, u, weight, u != v);
    }
  }
}

VertexSet ShrinkingDegrees::remaining() const {
  VertexSet set;
  for (Vertex vertex = 0; vertex < removed_.size(); ++vertex) {
    if (remains(vertex)) set.push_back(vertex);
  }
  return set;
}

std::span<const ShrinkingDegrees::Presence> ShrinkingDegrees::presences(Vertex vertex) const {
  return std::span(presences_)
      .subspan(first_presence_[vertex], first_presence_[vertex + 1] - first_presence_[vertex]);
}

std::vector<ShrinkingDegrees::Presence> ShrinkingDegrees::remove(Vertex vertex) {
  removed_[vertex] = 1;
  std::vector<Presence> changed;
  for (std::size_t a = first_arc_[vertex]; a < first_arc_[vertex + 1]; ++a) {
    const auto [head, weight] = arcs_.get()[a];
    Presence& neighbour = presences_[head];
    if (!remains(neighbour.vertex)) continue;
    const long double degree = precise_degrees_[head] -= weight;
    neighbour.degree = --neighbour.edges == 0 ? 0 : static_cast<double>(degree);
    changed.push_back(neighbour);
  }
  return changed;
}

}  // namespace mldense
