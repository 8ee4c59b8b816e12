#include "requests/member_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "mldense/graph/group_shape.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

constexpr std::size_t line_width = 100;
constexpr std::size_t most_members = 1000;
/// Of a piece, or of those without an edge.
constexpr std::size_t most_named = 12;
constexpr std::size_t most_pieces = 10;
constexpr std::size_t most_degree_rows = 20;
constexpr std::size_t most_degree_columns = 8;

std::string pieces_text(const MultilayerGraph& graph, const SingleSet& group, const char* where) {
  const std::vector<VertexSet> pieces = pieces_of(graph, group.vertices, group.layers);
  if (pieces.size() == 1) return {};
  std::string text =
      fmt::format("\nThe group is in {} pieces, with no edge between them{}:\n", pieces.size(), where);
  for (const VertexSet& piece : std::span(pieces).first(std::min(pieces.size(), most_pieces)))
    text += fmt::format("{:>14}  {}\n", counted(piece.size(), "member"),
                        join(vertex_list(graph, piece, most_named), " "));
  if (pieces.size() > most_pieces)
    text += fmt::format("and {} more, which --membership lists\n", pieces.size() - most_pieces);
  return text;
}

std::string unattached_text(const SetScore& score, const SingleSet& group, const std::vector<double>& degrees,
                            const char* where) {
  VertexSet unattached;
  VertexSet rest;
  for (std::size_t m = 0; m < degrees.size(); ++m)
    (degrees[m] > 0 ? rest : unattached).push_back(group.vertices[m]);
  if (unattached.empty()) return {};
  if (rest.empty()) return fmt::format("The group has no edge{}.\n", where);
  const bool is_one = unattached.size() == 1;
  return paragraph(fmt::format("{} {} no edge in the group{}. Without {}, the value would be {:.6g}.",
                               join(vertex_list(score.problem().graph(), unattached, most_named), ", "),
                               is_one ? "has" : "have", where, is_one ? "it" : "them",
                               score.of(std::move(rest)).value));
}

/// Of many members, those with the least `totals`.
std::string degree_table(const PreparedNetwork& network, const SingleSet& group,
                         const std::vector<double>& totals, std::vector<std::size_t> layers) {
  const MultilayerGraph& graph = network.graph;
  for (const std::vector<std::size_t>& others : {group.layers, all_layers(graph)}) {
    for (const std::size_t i : others) {
      if (layers.size() < most_degree_columns && std::ranges::count(layers, i) == 0) layers.push_back(i);
    }
  }
  layers.resize(std::min(layers.size(), most_degree_columns));
  std::ranges::sort(layers);
  std::vector<std::size_t> rows(totals.size());
  std::iota(rows.begin(), rows.end(), 0);
  const auto shown_end = rows.begin() + static_cast<std::ptrdiff_t>(std::min(rows.size(), most_degree_rows));
  std::ranges::partial_sort(rows, shown_end, {}, [&](std::size_t m) { return std::pair(totals[m], m); });
  rows.erase(shown_end, rows.end());

  std::string text =
      rows.size() < totals.size()
          ? fmt::format("\nDegrees within the group, of its {} least attached members", rows.size())
          : "\nDegrees within the group, from its least attached member on";
  if (layers.size() < graph.layer_count()) text += fmt::format(", in {} of the layers", layers.size());
  text +=
      rows.size() < totals.size() || layers.size() < graph.layer_count() ? " (--json lists all):\n" : ":\n";
  Words headings;
  for (const std::size_t i : layers)
    text += headings.emplace_back(fmt::format("  {:>8}", network.start_of(i)));
  text += "  member\n";
  const std::vector<std::vector<double>> degrees = degrees_within(graph, group.vertices, layers);
  for (const std::size_t m : rows) {
    for (std::size_t j = 0; j < layers.size(); ++j)
      text += fmt::format("{:>{}.4g}", degrees[j][m], headings[j].size());
    text += "  " + shown_name(graph, group.vertices[m]) + '\n';
  }
  return text;
}

}  // namespace

std::string wrapped_words(const Words& words) {
  std::string text;
  std::size_t line_start = 0;
  for (const std::string& word : words) {
    if (!text.empty()) text += text.size() - line_start + word.size() < line_width ? ' ' : '\n';
    if (text.ends_with('\n')) line_start = text.size();
    text += word;
  }
  return text + '\n';
}

std::string paragraph(const std::string& text) { return wrapped_words(split(text, ' ')); }

std::string shown_name(const MultilayerGraph& graph, Vertex vertex) {
  const std::string name = single_line(graph.vertex_names()[vertex]);
  return name.find(' ') == std::string::npos ? name : '"' + name + '"';
}

Words vertex_list(const MultilayerGraph& graph, const VertexSet& vertices, std::size_t most) {
  VertexSet first(std::min(vertices.size(), most));
  std::ranges::partial_sort_copy(vertices, first, [&](Vertex a, Vertex b) {
    return natural_less(graph.vertex_names()[a], graph.vertex_names()[b]);
  });
  Words names;
  for (const Vertex vertex : first) names.push_back(shown_name(graph, vertex));
  if (vertices.size() > most) names.emplace_back("...");
  return names;
}

std::string members_text(const PreparedNetwork& network, const SetScore& score, const SingleSet& group,
                         const std::vector<std::size_t>& binding) {
  const MultilayerGraph& graph = network.graph;
  const char* where = group.layers.size() < graph.layer_count() ? " in the chosen layers" : "";
  const std::vector<double> totals = total_degrees_within(graph, group.vertices, group.layers);
  return '\n' +
         wrapped_words(concatenated({{"members:"}, vertex_list(graph, group.vertices, most_members)})) +
         pieces_text(graph, group, where) + unattached_text(score, group, totals, where) +
         degree_table(network, group, totals, binding);
}

}  // namespace mldense
