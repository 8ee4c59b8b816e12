#include "mldense/io/write_network.hpp"

#include <fmt/format.h>

#include <algorithm>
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

void write_vertex_csv(const MultilayerGraph& graph, std::span<const VertexColumn> columns,
                      std::ostream& out) {
  VertexSet order = all_vertices(graph);
  std::ranges::stable_sort(order, std::greater(),
                           [&](Vertex vertex) { return columns.front().value(vertex); });
  std::vector<std::string> cells{"vertex"};
  for (const VertexColumn& column : columns) cells.push_back(column.name);
  out << csv_line(cells);
  for (const Vertex vertex : order) {
    cells = {graph.vertex_names()[vertex]};
    for (const VertexColumn& column : columns) {
      const std::optional<double> value = column.value(vertex);
      cells.push_back(value ? fmt::format("{:.12g}", *value) : "");
    }
    out << csv_line(cells);
  }
}

void write_vertex_graphml(const MultilayerGraph& graph, std::span<const VertexColumn> columns,
                          std::ostream& out) {
  out << R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
)";
  std::vector<std::string> keys;
  for (const VertexColumn& column : columns) {
    const bool is_word = std::ranges::all_of(column.name, [](char c) { return c >= 'a' && c <= 'z'; });
    keys.push_back(is_word ? column.name : fmt::format("v{}", keys.size()));
    out << fmt::format("  <key id=\"{}\" for=\"node\" attr.name=\"{}\" attr.type=\"double\"/>\n", keys.back(),
                       escape_markup(column.name));
  }
  out << R"(  <key id="layer" for="edge" attr.name="layer" attr.type="string"/>
  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>
  <graph edgedefault="undirected">
)";
  std::vector<std::string> ids;
  for (const std::string& name : graph.vertex_names()) {
    std::string data;
    for (std::size_t c = 0; c < columns.size(); ++c) {
      if (const std::optional<double> value = columns[c].value(static_cast<Vertex>(ids.size())))
        data += fmt::format("<data key=\"{}\">{:.12g}</data>", keys[c], *value);
    }
    out << fmt::format("    <node id=\"{}\">{}</node>\n", ids.emplace_back(escape_markup(name)), data);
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
