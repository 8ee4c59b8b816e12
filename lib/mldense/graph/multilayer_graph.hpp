#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "mldense/graph/edge.hpp"

namespace mldense {

struct Layer {
  std::string name;
  std::vector<Edge> edges;
};

/// Named vertices shared by named layers of weighted, undirected edges. Immutable.
class MultilayerGraph {
 public:
  /// Sorts each layer's edges by (u, v) with u <= v; a repeated pair keeps its largest weight.
  /// Throws InputError without a vertex or a layer, or for an unknown end or a weight that is not positive.
  MultilayerGraph(std::vector<std::string> vertex_names, std::vector<Layer> layers);

  [[nodiscard]] std::size_t vertex_count() const { return vertex_names_.size(); }
  [[nodiscard]] std::size_t layer_count() const { return layers_.size(); }
  /// Distinct pairs over all layers.
  [[nodiscard]] std::size_t edge_count() const { return edge_count_; }
  /// The sum of the layers' edge counts.
  [[nodiscard]] std::size_t layer_edge_count() const { return layer_edge_count_; }
  [[nodiscard]] const std::vector<std::string>& vertex_names() const { return vertex_names_; }
  [[nodiscard]] const std::vector<Layer>& layers() const { return layers_; }

 private:
  std::vector<std::string> vertex_names_;
  std::vector<Layer> layers_;
  std::size_t layer_edge_count_ = 0;
  std::size_t edge_count_ = 0;
};

/// Calls `visit` for the layer's edges within the set, and maybe for others.
template <class Visit>
void for_each_edge_near(const Layer& layer, const VertexSet& set, const Visit& visit) {
  if (set.size() * 64 >= layer.edges.size()) return void(std::ranges::for_each(layer.edges, visit));
  // A small set's edges are quicker to look up than to sweep for.
  auto edge = layer.edges.begin();
  for (const Vertex u : set) {
    edge = std::ranges::lower_bound(edge, layer.edges.end(), u, {}, &Edge::u);
    for (; edge != layer.edges.end() && edge->u == u; ++edge) visit(*edge);
  }
}

/// w_i(S)/|S| for each layer i; zeros for the empty set.
std::vector<double> layer_densities(const MultilayerGraph& graph, const VertexSet& set);

/// The network inside a non-empty `set`, whose j-th vertex becomes vertex j.
MultilayerGraph induced_subgraph(const MultilayerGraph& graph, const VertexSet& set);

/// The network of these layers, given in increasing order, on the vertices that have an edge in them.
/// Throws InputError if there is none.
MultilayerGraph only_layers(const MultilayerGraph& graph, const std::vector<std::size_t>& layers);

/// Each distinct pair once, sorted, with its largest weight.
std::vector<Edge> distinct_pairs(const MultilayerGraph& graph);

VertexSet all_vertices(const MultilayerGraph& graph);
std::vector<std::size_t> all_layers(const MultilayerGraph& graph);

/// The names of the set's vertices, in natural order.
std::vector<std::string> names_of(const MultilayerGraph& graph, const VertexSet& set);

}  // namespace mldense
