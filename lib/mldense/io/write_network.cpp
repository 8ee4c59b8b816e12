#include "mldense/io/write_network.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <ostream>

#include "mldense/io/escape.hpp"

namespace mldense {

void write_edge_list(const MultilayerGraph& graph, WeightColumn weights, std::ostream& out) {
  const bool weighted =
      weights == WeightColumn::always || std::ranges::any_of(graph.layers(), [](const Layer& layer) {
        return std::ranges::any_of(layer.edges, [](const Edge& edge) { return edge.weight != 1; });
      });
  for (std::size_t i = 0; i < graph.layer_count(); ++i) {
    for (const auto [u, v, weight] : graph.layers()[i].edges) {
      out << (weighted ? fmt::format("{} {} {} {}\n", i + 1, u + 1, v + 1, weight)
                       : fmt::format("{} {} {}\n", i + 1, u + 1, v + 1));
    }
  }
}

void write_membership_csv(const MultilayerGraph& graph, std::span<const double> probabilities,
                          std::ostream& out) {
  VertexSet order = all_vertices(graph);
  std::ranges::stable_sort(order, std::greater(), [&](Vertex vertex) { return probabilities[vertex]; });
  out << "vertex,probability\n";
  for (const Vertex vertex : order)
    out << csv_line(std::array{graph.vertex_names()[vertex], fmt::format("{:.12g}", probabilities[vertex])});
}

void write_membership_graphml(const MultilayerGraph& graph, std::span<const double> probabilities,
                              std::ostream& out) {
  out << R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="probability" for="node" attr.name="probability" attr.type="double"/>
  <key id="layer" for="edge" attr.name="layer" attr.type="string"/>
  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>
  <graph edgedefault="undirected">
)";
  std::vector<std::string> ids;
  for (const std::string& name : graph.vertex_names()) {
    const double probability = probabilities[ids.size()];
    out << fmt::format("    <node id=\"{}\"><data key=\"probability\">{:.12g}</data></node>\n",
                       ids.emplace_back(escape_markup(name)), probability);
  }
  for (const Layer& layer : graph.layers()) {
    const std::string name = escape_markup(layer.name);
    for (const auto [u, v, weight] : layer.edges) {
      out << fmt::format(
          "    <edge source=\"{}\" target=\"{}\"><data key=\"layer\">{}</data><data "
          "key=\"weight\">{}</data></edge>\n",
          ids[u], ids[v], name, weight);
    }
  }
  out << "  </graph>\n</graphml>\n";
}

}  // namespace mldense
