#include "mldense/graph/multilayer_graph.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

void check_and_sort(Layer& layer, std::size_t vertex_count) {
  bool sorted = true;
  const Edge* previous = nullptr;
  for (const Edge& edge : layer.edges) {
    if (edge.u >= vertex_count || edge.v >= vertex_count) {
      throw InputError("layer " + in_quotes(layer.name) + " has an edge to an unknown vertex");
    }
    if (edge.weight <= 0 || !std::isfinite(edge.weight)) {
      throw InputError("layer " + in_quotes(layer.name) + " has a weight that is not positive and finite");
    }
    sorted = sorted && edge.u <= edge.v && (previous == nullptr || pair_key(*previous) < pair_key(edge));
    previous = &edge;
  }
  if (!sorted) layer.edges = merge_parallel_edges(std::move(layer.edges), Duplicates::max);
}

std::size_t count_distinct_pairs(const std::vector<Layer>& layers, std::size_t vertex_count) {
  std::vector<std::size_t> next(vertex_count + 1);
  for (const Layer& layer : layers) {
    for (const Edge& edge : layer.edges) ++next[edge.u + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<Vertex> neighbours(next.back());
  for (const Layer& layer : layers) {
    for (const Edge& edge : layer.edges) neighbours[next[edge.u]++] = edge.v;
  }
  std::vector<Vertex> last_seen_from(vertex_count, no_vertex);
  std::size_t pairs = 0;
  std::size_t at = 0;
  for (Vertex u = 0; u < vertex_count; ++u) {
    for (; at < next[u]; ++at) pairs += std::exchange(last_seen_from[neighbours[at]], u) != u ? 1 : 0;
  }
  return pairs;
}

}  // namespace

MultilayerGraph::MultilayerGraph(std::vector<std::string> vertex_names, std::vector<Layer> layers)
    : vertex_names_(std::move(vertex_names)), layers_(std::move(layers)) {
  if (vertex_names_.empty() || layers_.empty()) throw InputError("a network needs a vertex and a layer");
  for (Layer& layer : layers_) {
    check_and_sort(layer, vertex_count());
    layer_edge_count_ += layer.edges.size();
  }
  edge_count_ = count_distinct_pairs(layers_, vertex_count());
}

std::vector<double> layer_densities(const MultilayerGraph& graph, const VertexSet& set) {
  const auto inside = membership_flags(set, graph.vertex_count());
  std::vector<double> densities;
  for (const Layer& layer : graph.layers()) {
    double weight = 0;
    for_each_edge_near(layer, set,
                       [&](const Edge& edge) { weight += (inside[edge.u] & inside[edge.v]) * edge.weight; });
    densities.push_back(set.empty() ? 0 : weight / static_cast<double>(set.size()));
  }
  return densities;
}

MultilayerGraph induced_subgraph(const MultilayerGraph& graph, const VertexSet& set) {
  std::vector<Vertex> position(graph.vertex_count(), no_vertex);
  std::vector<std::string> names;
  for (const Vertex vertex : set) {
    position[vertex] = static_cast<Vertex>(names.size());
    names.push_back(graph.vertex_names()[vertex]);
  }
  std::vector<Layer> layers;
  for (const Layer& layer : graph.layers()) {
    Layer& inside = layers.emplace_back(Layer{layer.name, {}});
    for (const Edge& edge : layer.edges) {
      if (position[edge.u] != no_vertex && position[edge.v] != no_vertex) {
        inside.edges.push_back({position[edge.u], position[edge.v], edge.weight});
      }
    }
  }
  return {std::move(names), std::move(layers)};
}

MultilayerGraph only_layers(const MultilayerGraph& graph, const std::vector<std::size_t>& layers) {
  std::vector<Layer> kept;
  std::vector<std::uint8_t> has_edge(graph.vertex_count());
  for (const std::size_t i : layers) {
    for (const Edge& edge : kept.emplace_back(graph.layers().at(i)).edges)
      has_edge[edge.u] = has_edge[edge.v] = 1;
  }
  VertexSet vertices = all_vertices(graph);
  std::erase_if(vertices, [&](Vertex vertex) { return has_edge[vertex] == 0; });
  if (vertices.empty()) throw InputError("the chosen layers have no edges");
  return induced_subgraph({graph.vertex_names(), std::move(kept)}, vertices);
}

std::vector<Edge> distinct_pairs(const MultilayerGraph& graph) {
  std::vector<Edge> edges;
  edges.reserve(graph.layer_edge_count());
  for (const Layer& layer : graph.layers()) edges.insert(edges.end(), layer.edges.begin(), layer.edges.end());
  return merge_parallel_edges(std::move(edges), Duplicates::max);
}

VertexSet all_vertices(const MultilayerGraph& graph) {
  VertexSet all(graph.vertex_count());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

std::vector<std::size_t> all_layers(const MultilayerGraph& graph) {
  std::vector<std::size_t> layers(graph.layer_count());
  std::iota(layers.begin(), layers.end(), 0);
  return layers;
}

std::vector<std::string> names_of(const MultilayerGraph& graph, const VertexSet& set) {
  std::vector<std::string> names;
  names.reserve(set.size());
  for (const Vertex vertex : set) names.push_back(graph.vertex_names()[vertex]);
  if (!std::ranges::is_sorted(names, natural_less)) std::ranges::sort(names, natural_less);
  return names;
}

}  // namespace mldense
