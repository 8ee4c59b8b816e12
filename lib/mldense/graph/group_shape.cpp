#include "mldense/graph/group_shape.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <functional>

namespace mldense {
namespace {

/// Calls `visit(j, edge)` for the edges within the set in the j-th of these layers, with their ends as places
/// in the set.
template <class Visit>
void for_each_inner_edge(const MultilayerGraph& graph, const VertexSet& set,
                         std::span<const std::size_t> layers, const Visit& visit) {
  std::vector<Vertex> places(graph.vertex_count(), no_vertex);
  for (Vertex place = 0; place < set.size(); ++place) places[set[place]] = place;
  for (std::size_t j = 0; j < layers.size(); ++j) {
    for_each_edge_near(graph.layers()[layers[j]], set, [&](const Edge& edge) {
      if (places[edge.u] != no_vertex && places[edge.v] != no_vertex)
        visit(j, Edge{places[edge.u], places[edge.v], edge.weight});
    });
  }
}

void add_to_degrees(const Edge& edge, std::vector<double>& degrees) {
  degrees[edge.u] += edge.weight;
  if (edge.u != edge.v) degrees[edge.v] += edge.weight;
}

}  // namespace

std::vector<VertexSet> pieces_of(const MultilayerGraph& graph, const VertexSet& set,
                                 std::span<const std::size_t> layers) {
  boost::disjoint_sets_with_storage<> joined(set.size());
  for_each_inner_edge(graph, set, layers,
                      [&](std::size_t /*j*/, const Edge& edge) { joined.union_set(edge.u, edge.v); });
  std::vector<VertexSet> pieces;
  std::vector<Vertex> piece_of_root(set.size(), no_vertex);
  for (Vertex place = 0; place < set.size(); ++place) {
    Vertex& piece = piece_of_root[joined.find_set(place)];
    if (piece == no_vertex) {
      piece = static_cast<Vertex>(pieces.size());
      pieces.emplace_back();
    }
    pieces[piece].push_back(set[place]);
  }
  std::ranges::stable_sort(pieces, std::greater(), &VertexSet::size);
  return pieces;
}

std::vector<std::vector<double>> degrees_within(const MultilayerGraph& graph, const VertexSet& set,
                                                std::span<const std::size_t> layers) {
  std::vector degrees(layers.size(), std::vector<double>(set.size()));
  for_each_inner_edge(graph, set, layers,
                      [&](std::size_t j, const Edge& edge) { add_to_degrees(edge, degrees[j]); });
  return degrees;
}

std::vector<double> total_degrees_within(const MultilayerGraph& graph, const VertexSet& set,
                                         std::span<const std::size_t> layers) {
  std::vector<double> degrees(set.size());
  for_each_inner_edge(graph, set, layers,
                      [&](std::size_t /*j*/, const Edge& edge) { add_to_degrees(edge, degrees); });
  return degrees;
}

}  // namespace mldense
