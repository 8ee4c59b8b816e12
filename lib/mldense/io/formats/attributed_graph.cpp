#include "mldense/io/formats/attributed_graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "mldense/io/edges/labels.hpp"
#include "mldense/io/edges/timeline.hpp"
#include "mldense/io/formats/node_names.hpp"
#include "mldense/io/source/missing.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

using AttributeList = std::vector<const Attribute*>;

bool says_only_direction(const Attribute& attribute) {
  return std::ranges::all_of(attribute.values, says_direction, &Attribute::Entry::second);
}

const Attribute* attribute_named_as(const AttributeList& attributes, Role role) {
  for (const bool weak : {false, true}) {
    for (const Attribute* attribute : attributes) {
      const std::optional<NamedRole> named = role_named(attribute->name);
      if (!named || named->role != role || named->weak != weak) continue;
      if (role != Role::layer || !weak || attribute->values.empty() || !says_only_direction(*attribute))
        return attribute;
    }
  }
  return nullptr;
}

/// Words that several edges share, or keys that NetworkX did not make up, as it starts with 0.
bool may_name_layers(const Attribute& attribute) {
  const std::size_t distinct = attribute.distinct_values();
  const bool is_hinted = hinted_role(attribute.name) == Role::layer;
  if (distinct < 2 || says_only_direction(attribute)) return false;
  if (!attribute.holds_numbers())
    return distinct < attribute.values.size() || (is_hinted && bare_word(attribute.name) != "key");
  return is_hinted && distinct < attribute.values.size() &&
         std::ranges::count(attribute.values, "0", &Attribute::Entry::second) == 0;
}

bool covers(const Attribute& attribute, std::size_t items) {
  std::size_t next = 0;
  for (const auto& [item, value] : attribute.values) next += item == next ? 1 : 0;
  return attribute.fallback || next == items;
}

const Attribute* layer_attribute(const AttributedGraph& graph, const Source& source) {
  const AttributeList attributes = graph.edge_attributes.in_use();
  if (!source.options.layer_attribute.empty())
    return graph.edge_attributes.chosen(source.options.layer_attribute);
  if (const Attribute* named = attribute_named_as(attributes, Role::layer)) return named;
  if (source.is_one_of_several || graph.graph_names.size() > 1) return nullptr;
  const auto hinted = std::ranges::find_if(attributes, [&](const Attribute* attribute) {
    return hinted_role(attribute->name) == Role::layer && may_name_layers(*attribute) &&
           !attribute->holds_numbers() && covers(*attribute, graph.edges.size());
  });
  return hinted == attributes.end() ? nullptr : *hinted;
}

void choose_times(const AttributedGraph& graph, const RoleOptions& options, EdgeAttributes& chosen) {
  if (options.time.has_windows() && !options.layer_attribute.empty()) {
    chosen.time = graph.edge_attributes.chosen(options.layer_attribute);
    return;
  }
  const AttributeList attributes = graph.edge_attributes.in_use();
  chosen.time = attribute_named_as(attributes, Role::time);
  if (chosen.time != nullptr) return;
  chosen.time = attribute_named_as(attributes, Role::start);
  if (chosen.time != nullptr) chosen.end = attribute_named_as(attributes, Role::end);
}

void describe_the_rest(const AttributedGraph& graph, const EdgeAttributes& chosen, const Source& source,
                       FileEdges& edges) {
  constexpr std::size_t most_shown = 8;
  const RoleOptions& options = source.options;
  const bool lacks_layer = chosen.layer == nullptr && !options.time.has_windows() &&
                           !source.is_one_of_several && options.layer_attribute.empty();
  const bool lacks_weight = chosen.weight == nullptr && options.weight_attribute.empty();
  std::size_t left_out = 0;
  for (const Attribute* attribute : graph.edge_attributes.in_use()) {
    const std::array used{chosen.layer, chosen.weight, chosen.time, chosen.end};
    if (std::ranges::count(used, attribute) > 0 || ++left_out > most_shown) continue;
    const std::string name = in_quotes(attribute->name);
    edges.form += ", " + name + " left out";
    const std::optional<NamedRole> named = role_named(attribute->name);
    const bool is_key =
        hinted_role(attribute->name) == Role::layer && bare_word(attribute->name).ends_with("key");
    if (named && named->role == Role::skip && !is_key) continue;
    const bool is_time =
        named && (named->role == Role::time || named->role == Role::start || named->role == Role::end);
    const bool suits_layers =
        is_time ? named->role == Role::time && 2 * attribute->distinct_values() <= attribute->values.size()
                : may_name_layers(*attribute);
    if (lacks_layer && suits_layers) {
      edges.warnings.push_back(fmt::format("for a layer for each {}, give --layer-attribute {}", name,
                                           shell_word(attribute->name)));
    } else if (lacks_layer && is_time) {
      edges.warnings.emplace_back(unused_times_warning);
    }
    if (lacks_weight && !is_time && !is_key && attribute->holds_numbers() && attribute->distinct_values() > 1)
      edges.warnings.push_back(fmt::format("to weight the edges by {}, give --weight-attribute {}", name,
                                           shell_word(attribute->name)));
  }
}

LayersFrom origin_of_layers(const AttributedGraph& graph, const Attribute* layer,
                            const RoleOptions& options) {
  if (options.time.has_windows()) return LayersFrom::names;
  if (layer == nullptr) return graph.graph_names.size() > 1 ? LayersFrom::names : LayersFrom::file;
  const std::optional<NamedRole> named = role_named(layer->name);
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

/// One edge's values of an attribute, which may be a list.
class ValuesOf {
 public:
  ValuesOf(const Attribute* attribute, std::size_t edge)
      : attribute_(attribute), entries_(attribute != nullptr ? attribute->of(edge) : Attribute::Entries()) {}

  [[nodiscard]] std::size_t count() const { return std::max<std::size_t>(entries_.size(), 1); }
  /// One value serves for each position. Null where there is none.
  [[nodiscard]] const std::string* find(std::size_t position) const {
    if (!entries_.empty()) return &entries_[entries_.size() > 1 ? position : 0].second;
    return attribute_ != nullptr && attribute_->fallback ? &*attribute_->fallback : nullptr;
  }
  [[nodiscard]] std::string_view at(std::size_t position) const {
    const std::string* value = find(position);
    return value != nullptr ? std::string_view(*value) : "";
  }

  /// Tells the batch if so.
  bool lacks(std::size_t position, bool is_name, EdgeBatch& batch) const {
    if (attribute_ == nullptr || !(is_name ? at(position).empty() : is_missing_value(at(position))))
      return false;
    batch.pass_over("the edge's " + in_quotes(attribute_->name), at(position));
    return true;
  }

 private:
  const Attribute* attribute_;
  Attribute::Entries entries_;
};

class LinkReader {
 public:
  LinkReader(const EdgeAttributes& chosen, const TimeOptions& time, EdgeBatch& batch)
      : chosen_(chosen), timeline_(time), batch_(&batch) {}

  /// An edge with a list of layers or times is in each of them, with one weight or a list of as many.
  void add(std::size_t edge, const std::string& u, const std::string& v, const std::string& own_layer) {
    const ValuesOf layers(chosen_.layer, edge);
    const ValuesOf weights(chosen_.weight, edge);
    const ValuesOf times(chosen_.time, edge);
    const ValuesOf ends(chosen_.end, edge);
    const std::size_t count = std::max(layers.count(), times.count());
    for (const ValuesOf* values : {&layers, &weights, &times, &ends}) {
      if (values->count() > 1 && values->count() != count)
        throw InputError(fmt::format("the edge has a list of {} values for {}", values->count(),
                                     counted(count, "layer or time", "layers or times")));
    }
    for (std::size_t i = 0; i < count; ++i) {
      if (layers.lacks(i, true, *batch_) || times.lacks(i, false, *batch_) || ends.lacks(i, false, *batch_))
        continue;
      const std::string_view layer = chosen_.layer != nullptr ? layers.at(i) : own_layer;
      const std::string* weight = weights.find(i);
      lacks_weights = lacks_weights || weight == nullptr;
      const auto add_to = [&](std::string_view name) {
        batch_->add_written(batch_->layer(name), u, v, weight != nullptr ? std::string_view(*weight) : "1");
      };
      if (chosen_.time == nullptr) {
        add_to(layer);
        continue;
      }
      const auto end = chosen_.end != nullptr ? std::optional(parse_moment(ends.at(i))) : std::nullopt;
      for (const std::string& window : timeline_.place(parse_moment(times.at(i)), end, batch_->tally))
        add_to(window.empty() ? layer : window);
    }
  }

  bool lacks_weights = false;

 private:
  EdgeAttributes chosen_;
  Timeline timeline_;
  EdgeBatch* batch_;
};

}  // namespace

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
  EdgeAttributes chosen;
  if (!options.time.has_windows()) chosen.layer = layer_attribute(graph, source);
  if (options.time.are_needed()) choose_times(graph, options, chosen);
  chosen.weight = options.weight_attribute.empty()
                      ? attribute_named_as(graph.edge_attributes.in_use(), Role::weight)
                      : graph.edge_attributes.chosen(options.weight_attribute);
  if (chosen.layer != nullptr) edges.form += ", layers from " + in_quotes(chosen.layer->name);
  if (chosen.time != nullptr) {
    edges.form += ", times from " + in_quotes(chosen.time->name);
    if (chosen.end != nullptr) edges.form += " to " + in_quotes(chosen.end->name);
    edges.options_used.emplace_back("window");
  }
  edges.form +=
      chosen.weight == nullptr ? ", unweighted" : ", weights from " + in_quotes(chosen.weight->name);
  edges.layers_from = origin_of_layers(graph, chosen.layer, options);
  describe_the_rest(graph, chosen, source, edges);
  return chosen;
}

FileEdges edges_of(const AttributedGraph& graph, const Source& source, std::string title) {
  const Document& document = source.document;
  FileEdges edges;
  edges.form = std::move(title);
  const EdgeAttributes chosen =
      in_file(document.name, [&] { return choose_edge_attributes(graph, source, edges); });
  EdgeBatch& batch = edges.new_batch(source.options);
  if (graph.edges.empty()) {
    batch.layer(source.layer);
    return edges;
  }
  const Labels names = in_file(document.name, [&] { return name_nodes(graph, source, edges); });
  const std::vector<std::string> graph_layers = layers_of_graphs(graph.graph_names, source.layer);
  LinkReader reader(chosen, source.options.time, batch);
  for (std::size_t e = 0; e < graph.edges.size(); ++e) {
    const AttributedGraph::Link& edge = graph.edges[e];
    batch.tally.inter_layer_links += edge.is_between_layers ? 1 : 0;
    if (edge.is_between_layers) continue;
    at_offset(document, edge.offset, [&] {
      reader.add(e, label_of(edge.u, names), label_of(edge.v, names), graph_layers[edge.graph]);
    });
  }
  if (chosen.weight != nullptr && reader.lacks_weights)
    edges.warnings.push_back("the edges without " + in_quotes(chosen.weight->name) + " have the weight 1");
  return edges;
}

}  // namespace mldense
