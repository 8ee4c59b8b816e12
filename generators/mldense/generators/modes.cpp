#include "mldense/generators/modes.hpp"

#include <boost/pending/disjoint_sets.hpp>

namespace mldense {
namespace {

/// Of independent ones. In a one-mode network, each is even with a chance of about a half.
constexpr std::size_t fewest_cycles = 4;

/// In each connected piece, the first vertex is on side 0.
std::vector<std::uint8_t> sides_of(std::span<const Edge> edges, std::size_t vertex_count) {
  // Element 2v + s says that v is on side s, and a set holds statements that go together.
  boost::disjoint_sets_with_storage<> statements(2 * vertex_count);
  const auto on = [&](std::size_t vertex, std::size_t side) {
    return statements.find_set(2 * vertex + side);
  };
  std::size_t cycles = 0;
  for (const auto [u, v, weight] : edges) {
    if (u == v) continue;
    if (on(u, 0) == on(v, 0)) return {};
    if (on(u, 0) == on(v, 1)) {
      ++cycles;
      continue;
    }
    statements.link(on(u, 0), on(v, 1));
    statements.link(on(u, 1), on(v, 0));
  }
  if (cycles < fewest_cycles) return {};
  std::vector<std::uint8_t> is_false(2 * vertex_count);
  std::vector<std::uint8_t> sides(vertex_count);
  for (std::size_t vertex = 0; vertex < vertex_count; ++vertex) {
    sides[vertex] = is_false[on(vertex, 0)];
    is_false[on(vertex, 1U - sides[vertex])] = 1;
  }
  return sides;
}

}  // namespace

Modes::Modes(const MultilayerGraph& graph) : network_(sides_of(distinct_pairs(graph), graph.vertex_count())) {
  if (!network_.empty()) return;
  for (const Layer& layer : graph.layers()) layers_.push_back(sides_of(layer.edges, graph.vertex_count()));
}

}  // namespace mldense
