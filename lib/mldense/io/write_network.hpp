#pragma once

#include <functional>
#include <iosfwd>
#include <optional>
#include <span>

#include "mldense/graph/multilayer_graph.hpp"

namespace mldense {

enum class WeightColumn { always, unless_all_one };

/// Lines of `layer u v weight`, with vertices and layers numbered from 1, so that any program can read them.
void write_edge_list(const MultilayerGraph& graph, WeightColumn weights, std::ostream& out);

/// A number for each vertex, or none.
struct VertexColumn {
  std::string name;
  std::function<std::optional<double>(Vertex)> value;
};

/// A row for each vertex, in falling order of the first column.
void write_vertex_csv(const MultilayerGraph& graph, std::span<const VertexColumn> columns, std::ostream& out);
/// The whole network, with the columns on each node and a `layer` and a `weight` on each edge.
void write_vertex_graphml(const MultilayerGraph& graph, std::span<const VertexColumn> columns,
                          std::ostream& out);

}  // namespace mldense
