#include "requests/membership.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "mldense/graph/group_shape.hpp"

namespace mldense {
namespace {

VertexColumn column_of(std::string name, std::vector<double> values) {
  return {std::move(name), [values = std::move(values)](Vertex vertex) { return values[vertex]; }};
}

/// Only members have these.
void add_pieces_and_degrees(const MultilayerGraph& graph, const std::vector<SingleSet>& sets,
                            std::vector<VertexColumn>& columns) {
  struct Place {
    std::size_t set = 0;
    std::size_t member = 0;
    /// From 1.
    std::size_t piece = 0;
  };
  struct Shapes {
    std::vector<Place> places;
    /// By set, by layer and by member.
    std::vector<std::vector<std::vector<double>>> degrees;
  };
  const auto shapes = std::make_shared<Shapes>(Shapes{std::vector<Place>(graph.vertex_count()), {}});
  for (const SingleSet& set : sets) {
    for (std::size_t m = 0; m < set.vertices.size(); ++m)
      shapes->places[set.vertices[m]] = {shapes->degrees.size(), m};
    shapes->degrees.push_back(degrees_within(graph, set.vertices, all_layers(graph)));
    const std::vector<VertexSet> pieces = pieces_of(graph, set.vertices, set.layers);
    for (std::size_t p = 0; p < pieces.size(); ++p) {
      for (const Vertex vertex : pieces[p]) shapes->places[vertex].piece = p + 1;
    }
  }
  columns.push_back(
      {"piece", [shapes](Vertex vertex) { return static_cast<double>(shapes->places[vertex].piece); }});
  for (std::size_t i = 0; i < graph.layer_count(); ++i) {
    columns.push_back({"degree_" + graph.layers()[i].name, [shapes, i](Vertex vertex) {
                         const auto [set, member, piece] = shapes->places[vertex];
                         return piece > 0 ? std::optional(shapes->degrees[set][i][member]) : std::nullopt;
                       }});
  }
}

}  // namespace

std::vector<VertexColumn> membership_columns(const MultilayerGraph& graph, const Request& request,
                                             const Answer& answer) {
  std::vector<VertexColumn> columns{column_of("probability", answer.membership(graph.vertex_count()))};
  if (request.groups) {
    std::vector<double> numbers(graph.vertex_count());
    for (std::size_t g = 0; g < answer.groups.size(); ++g) {
      for (const Vertex vertex : answer.groups[g].vertices) numbers[vertex] = static_cast<double>(g + 1);
    }
    columns.push_back(column_of("group", std::move(numbers)));
  }
  if (answer.stability) columns.push_back(column_of("stability", answer.stability->shares));
  if (const std::vector<SingleSet> sets = answer.sets_or_subset(); !sets.empty())
    add_pieces_and_degrees(graph, sets, columns);
  for (std::size_t e = 0; e < answer.episodes.size(); ++e) {
    columns.push_back(
        {fmt::format("episode_{}", e + 1), [set = answer.episodes[e].densest.vertices](Vertex vertex) {
           return std::ranges::binary_search(set, vertex) ? 1.0 : 0.0;
         }});
  }
  return columns;
}

}  // namespace mldense
