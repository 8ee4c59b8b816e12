#include "mldense/io/formats/node_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "mldense/io/edges/labels.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// Such as igraph's and yEd's n0, n1, ..., or the addresses in memory that multinet writes.
bool is_made_up_id(std::string_view id) {
  return id.starts_with("0x") || (id.starts_with('n') && parse_count(id.substr(1)));
}

/// The usual attributes that tell nearly all nodes apart, the best first.
std::vector<const Attribute*> likely_name_attributes(const AttributedGraph& graph, bool joins_files) {
  const std::size_t nodes =
      std::unordered_set<std::string_view>(graph.node_ids.begin(), graph.node_ids.end()).size();
  std::vector<const Attribute*> likely;
  for (const std::string_view word : {"name", "shared name", "_nx_name", "label", "id"}) {
    for (const Attribute* attribute : graph.node_attributes.in_use()) {
      if (lower_case(attribute->name) == word && 4 * attribute->distinct_values() >= 3 * nodes)
        likely.push_back(attribute);
    }
  }
  // A node without a name of its own would keep its id, and so miss itself in the other files.
  if (joins_files)
    std::stable_partition(likely.begin(), likely.end(),
                          [&](const Attribute* name) { return name->distinct_values() >= nodes; });
  return likely;
}

Labels labels_by(const Attribute& attribute, const std::vector<std::string>& ids) {
  Labels labels;
  for (const auto& [node, name] : attribute.values) {
    if (!name.empty()) labels[ids[node]] = name;
  }
  return labels;
}

}  // namespace

Labels name_nodes(const AttributedGraph& graph, const Source& source, FileEdges& edges) {
  const std::string& wanted = source.options.name_attribute;
  const std::vector<const Attribute*> attributes = graph.node_attributes.in_use();
  const std::vector<const Attribute*> likely = likely_name_attributes(graph, source.is_one_of_several);
  const Attribute* name = likely.empty() ? nullptr : likely.front();
  if (!wanted.empty()) name = graph.node_attributes.chosen(wanted);
  const bool are_numbers =
      std::ranges::all_of(graph.node_ids, [](const auto& id) { return parse_count(id).has_value(); });
  const bool are_local =
      are_numbers ? graph.numbers_are_local : std::ranges::all_of(graph.node_ids, is_made_up_id);
  if (name == nullptr) {
    const auto unique = std::ranges::find_if(attributes, [&](const Attribute* attribute) {
      return !attribute->holds_numbers() && attribute->distinct_values() == graph.node_ids.size();
    });
    if (wanted.empty() && are_local && source.is_one_of_several && unique != attributes.end())
      edges.warnings.push_back(
          "the files are joined by their ids; to join them by name, give --name-attribute " +
          shell_word((*unique)->name));
    return {};
  }
  if (wanted.empty() && !are_local) {
    if (are_numbers && !source.is_one_of_several)
      edges.form +=
          fmt::format(", vertices by id (for their names, give --name-attribute {})", shell_word(name->name));
    if (are_numbers) edges.spare_labels = labels_by(*name, graph.node_ids);
    return {};
  }
  edges.form += ", vertices from " + in_quotes(name->name);
  if (wanted.empty())
    std::ranges::transform(likely, std::back_inserter(edges.name_choices), &Attribute::name);
  return distinct_labels(labels_by(*name, graph.node_ids), graph.node_ids);
}

}  // namespace mldense
