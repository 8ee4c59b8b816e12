#include "mldense/io/formats/attributed_graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_set>

#include "mldense/io/edges/labels.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/time_windows.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense::detail {
namespace {

using AttributeList = std::vector<const Attribute*>;

std::size_t distinct_values(const Attribute& attribute) {
  std::unordered_set<std::string_view> values;
  for (const auto& [item, value] : attribute.values) values.insert(value);
  if (attribute.fallback) values.insert(*attribute.fallback);
  values.erase("");
  return values.size();
}

template <class Test>
bool all_values(const Attribute& attribute, const Test& test) {
  return std::ranges::all_of(attribute.values, [&](const auto& entry) { return test(entry.second); });
}

bool holds_numbers(const Attribute& attribute) {
  return all_values(attribute, [](const std::string& value) { return parse_number(value).has_value(); });
}

/// The one that the user has named; null for "none".
const Attribute* chosen_attribute(const AttributeList& attributes, const std::string& name,
                                  const Source& source) {
  std::vector<std::string> names{std::string(no_attribute)};
  for (const Attribute* attribute : attributes) names.push_back(attribute->name);
  const std::size_t position =
      in_file(source.document.name, [&] { return choose("attribute", name, names); });
  return position == 0 ? nullptr : attributes[position - 1];
}

const Attribute* attribute_named_as(const AttributeList& attributes, Role role) {
  for (const bool weak : {false, true}) {
    for (const Attribute* attribute : attributes) {
      const std::optional<NamedRole> named = role_named(attribute->name);
      if (!named || named->role != role || named->weak != weak) continue;
      if (role != Role::layer || !weak || attribute->values.empty() ||
          !all_values(*attribute, says_direction))
        return attribute;
    }
  }
  return nullptr;
}

/// Words that several edges share.
bool may_name_layers(const Attribute& attribute) {
  const std::size_t distinct = distinct_values(attribute);
  return distinct > 1 && !holds_numbers(attribute) && !all_values(attribute, says_direction) &&
         (distinct < attribute.values.size() || hinted_role(attribute.name) == Role::layer);
}

const Attribute* layer_attribute(const AttributedGraph& graph, const Source& source) {
  const AttributeList attributes = graph.edge_attributes.in_use();
  if (!source.options.layer_attribute.empty())
    return chosen_attribute(attributes, source.options.layer_attribute, source);
  if (source.options.window) return attribute_named_as(attributes, Role::time);
  if (const Attribute* named = attribute_named_as(attributes, Role::layer)) return named;
  if (source.is_one_of_several || graph.graph_names.size() > 1) return nullptr;
  const auto hinted = std::ranges::find_if(attributes, [&](const Attribute* attribute) {
    return hinted_role(attribute->name) == Role::layer && may_name_layers(*attribute) &&
           (attribute->fallback || attribute->values.size() == graph.edges.size());
  });
  return hinted == attributes.end() ? nullptr : *hinted;
}

/// Such as igraph's and yEd's n0, n1, ..., or the addresses in memory that multinet writes.
bool is_made_up_id(std::string_view id) {
  return id.starts_with("0x") || (id.starts_with('n') && parse_count(id.substr(1)));
}

/// The first of the usual attributes that tells nearly all nodes apart.
const Attribute* likely_name_attribute(const AttributedGraph& graph) {
  const AttributeList attributes = graph.node_attributes.in_use();
  const std::size_t nodes =
      std::unordered_set<std::string_view>(graph.node_ids.begin(), graph.node_ids.end()).size();
  for (const std::string_view word : {"name", "shared name", "label", "id"}) {
    for (const Attribute* attribute : attributes) {
      if (lower_case(attribute->name) == word && 4 * distinct_values(*attribute) >= 3 * nodes)
        return attribute;
    }
  }
  return nullptr;
}

Labels labels_by(const Attribute& attribute, const std::vector<std::string>& ids) {
  Labels labels;
  for (const auto& [node, name] : attribute.values) {
    if (!name.empty()) labels[ids[node]] = name;
  }
  return labels;
}

/// Names for the ids that mean nothing outside this file. Ids that may do so get spare labels instead.
Labels name_nodes(const AttributedGraph& graph, const Source& source, FileEdges& edges) {
  const std::string& wanted = source.options.name_attribute;
  const AttributeList attributes = graph.node_attributes.in_use();
  const Attribute* name =
      wanted.empty() ? likely_name_attribute(graph) : chosen_attribute(attributes, wanted, source);
  const bool are_numbers =
      std::ranges::all_of(graph.node_ids, [](const auto& id) { return parse_count(id).has_value(); });
  const bool are_local =
      are_numbers ? graph.numbers_are_local : std::ranges::all_of(graph.node_ids, is_made_up_id);
  if (name == nullptr) {
    const auto unique = std::ranges::find_if(attributes, [&](const Attribute* attribute) {
      return !holds_numbers(*attribute) && distinct_values(*attribute) == graph.node_ids.size();
    });
    if (wanted.empty() && are_local && source.is_one_of_several && unique != attributes.end())
      edges.warnings.push_back(
          "the files are joined by their ids; to join them by name, give --name-attribute " +
          as_argument((*unique)->name));
    return {};
  }
  if (wanted.empty() && !are_local) {
    if (are_numbers && !source.is_one_of_several)
      edges.form += fmt::format(", vertices by id (for their names, give --name-attribute {})",
                                as_argument(name->name));
    if (are_numbers) edges.spare_labels = labels_by(*name, graph.node_ids);
    return {};
  }
  edges.form += ", vertices from " + in_quotes(name->name);
  return distinct_labels(labels_by(*name, graph.node_ids), graph.node_ids);
}

void describe_the_rest(const AttributedGraph& graph, const Attribute* layer, const Attribute* weight,
                       const Source& source, FileEdges& edges) {
  constexpr std::size_t most_shown = 8;
  const bool lacks_layer =
      layer == nullptr && !source.is_one_of_several && source.options.layer_attribute.empty();
  const bool lacks_weight = weight == nullptr && source.options.weight_attribute.empty();
  std::size_t left_out = 0;
  for (const Attribute* attribute : graph.edge_attributes.in_use()) {
    if (attribute == layer || attribute == weight || ++left_out > most_shown) continue;
    edges.form += ", " + in_quotes(attribute->name) + " left out";
    const std::optional<NamedRole> named = role_named(attribute->name);
    if (named && named->role == Role::skip) continue;
    const bool is_time = named && named->role == Role::time;
    if (lacks_layer && (is_time || may_name_layers(*attribute)))
      edges.warnings.push_back(fmt::format("for a layer for each {}, give --layer-attribute {}",
                                           in_quotes(attribute->name), as_argument(attribute->name)));
    if (lacks_weight && !is_time && holds_numbers(*attribute) && distinct_values(*attribute) > 1)
      edges.warnings.push_back(fmt::format("to weight the edges by {}, give --weight-attribute {}",
                                           in_quotes(attribute->name), as_argument(attribute->name)));
  }
}

LayersFrom origin_of_layers(const AttributedGraph& graph, const Attribute* layer,
                            const RoleOptions& options) {
  if (layer == nullptr) return graph.graph_names.size() > 1 ? LayersFrom::names : LayersFrom::file;
  const std::optional<NamedRole> named = role_named(layer->name);
  if (options.window) return LayersFrom::names;
  if (named && named->role == Role::time) return LayersFrom::moments;
  return options.layer_attribute.empty() && named && named->weak ? LayersFrom::hint : LayersFrom::names;
}

std::vector<std::string> layers_of_graphs(std::vector<std::string> names, const std::string& file_layer) {
  if (names.size() < 2) return {file_layer};
  std::map<std::string, std::size_t> uses;
  for (const std::string& name : names) ++uses[name];
  for (std::size_t g = 0; g < names.size(); ++g) {
    if (names[g].empty() || uses[names[g]] > 1) names[g] = fmt::format("{} {}", file_layer, g + 1);
  }
  return names;
}

}  // namespace

std::vector<const std::string*> Attribute::for_all(std::size_t count) const {
  std::vector<const std::string*> all(count, fallback ? &*fallback : nullptr);
  for (const auto& [item, value] : values) all[item] = &value;
  return all;
}

Attribute& Attributes::operator[](std::string_view name) {
  const std::size_t number = names_.number(name);
  return number < attributes_.size() ? attributes_[number]
                                     : attributes_.emplace_back(Attribute{std::string(name)});
}

std::vector<const Attribute*> Attributes::in_use() const {
  AttributeList used;
  for (const Attribute& attribute : attributes_) {
    if (attribute.fallback || !attribute.values.empty()) used.push_back(&attribute);
  }
  return used;
}

void AttributedGraph::set_on_node(std::string_view attribute, std::string_view value) {
  node_attributes[attribute].values.emplace_back(node_ids.size() - 1, trim(value));
}

void AttributedGraph::set_on_edge(std::string_view attribute, std::string_view value) {
  edge_attributes[attribute].values.emplace_back(edges.size() - 1, trim(value));
}

EdgeAttributes choose_edge_attributes(const AttributedGraph& graph, const Source& source, FileEdges& edges) {
  const RoleOptions& options = source.options;
  edges.options_used = {"layer-attribute", "weight-attribute", "name-attribute"};
  if (graph.edges.empty()) return {};
  const AttributeList attributes = graph.edge_attributes.in_use();
  const Attribute* layer = layer_attribute(graph, source);
  const Attribute* weight = options.weight_attribute.empty()
                                ? attribute_named_as(attributes, Role::weight)
                                : chosen_attribute(attributes, options.weight_attribute, source);
  if (layer != nullptr) {
    edges.form += ", layers from " + in_quotes(layer->name);
    edges.options_used.emplace_back("window");
  }
  edges.form += weight == nullptr ? ", unweighted" : ", weights from " + in_quotes(weight->name);
  edges.layers_from = origin_of_layers(graph, layer, options);
  describe_the_rest(graph, layer, weight, source, edges);
  return {layer, weight};
}

FileEdges edges_of(const AttributedGraph& graph, const Source& source, std::string title) {
  const RoleOptions& options = source.options;
  FileEdges edges;
  edges.form = std::move(title);
  const EdgeAttributes chosen = choose_edge_attributes(graph, source, edges);
  const Attribute* layer = chosen.layer;
  const Attribute* weight = chosen.weight;
  EdgeBatch& batch = edges.new_batch(source.options);
  if (graph.edges.empty()) {
    batch.layer(source.layer);
    return edges;
  }
  const Labels names = name_nodes(graph, source, edges);
  const Attribute absent;
  const auto layers = (layer != nullptr ? layer : &absent)->for_all(graph.edges.size());
  const auto weights = (weight != nullptr ? weight : &absent)->for_all(graph.edges.size());
  if (weight != nullptr && std::ranges::count(weights, nullptr) > 0)
    edges.form += ", 1 where an edge has no weight";
  const std::vector<std::string> graph_layers = layers_of_graphs(graph.graph_names, source.layer);
  TimeWindows windows(options.window.value_or(1));
  const auto layer_of = [&](std::size_t e) -> std::string_view {
    if (layer == nullptr) return graph_layers[graph.edges[e].graph];
    if (layers[e] == nullptr || layers[e]->empty())
      throw InputError("the edge has no " + in_quotes(layer->name));
    return options.window ? windows.name_of(*layers[e]) : *layers[e];
  };
  for (std::size_t e = 0; e < graph.edges.size(); ++e) {
    const AttributedGraph::Link& edge = graph.edges[e];
    batch.tally.inter_layer_links += edge.is_between_layers ? 1 : 0;
    if (edge.is_between_layers) continue;
    at_offset(source.document, edge.offset, [&] {
      batch.add_written(batch.layer(layer_of(e)), label_of(edge.u, names), label_of(edge.v, names),
                        weights[e] != nullptr ? std::string_view(*weights[e]) : "1");
    });
  }
  return edges;
}

}  // namespace mldense::detail
