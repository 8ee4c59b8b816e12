#include <algorithm>
#include <map>

#include "mldense/io/edges/labels.hpp"
#include "mldense/io/formats/attributed_graph.hpp"
#include "mldense/io/source/xml.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

class GraphmlParser {
 public:
  void open(const XmlTag& tag) {
    if (tag.parent.empty() && tag.name != "graphml")
      throw InputError("this is XML, but " + in_quotes(tag.name) + " and not GraphML or GEXF");
    if (tag.name == "hyperedge") throw InputError("hyperedges are not read");
    if (tag.name == "key") declare(tag);
    if (tag.name == "data") data_key_ = tag["key"];
    if (tag.name == "graph" && tag.parent == "graphml") graph_.graph_names.emplace_back(tag["id"]);
    if (tag.name != "node" && tag.name != "edge") return;
    if (tag.parent != "graph" || graph_.graph_names.empty())
      throw InputError("a node or edge stands outside a graph");
    if (tag.name == "node") {
      graph_.node_ids.emplace_back(tag["id"]);
    } else {
      graph_.edges.push_back({std::string(tag["source"]), std::string(tag["target"]), tag.offset,
                              graph_.graph_names.size() - 1});
      if (!tag["id"].empty()) edge_ids_.emplace_back(graph_.edges.size() - 1, tag["id"]);
    }
    take_own_attributes(tag);
  }

  void close(const XmlTag& tag, std::string_view text) {
    if (tag.name == "default" && tag.parent == "key" && latest_edge_key_ != nullptr)
      latest_edge_key_->fallback = trim(text);
    // yEd keeps a node's name among its graphics.
    if (tag.name == "NodeLabel" && !graph_.node_ids.empty()) graph_.set_on_node("label", text);
    if (tag.name != "data") return;
    if (tag.parent == "node") graph_.set_on_node(name_of_key(node_keys_), text);
    if (tag.parent == "edge") graph_.set_on_edge(name_of_key(edge_keys_), text);
  }

  AttributedGraph finish() {
    if (are_ids_keys()) graph_.edge_attributes["key"].values = std::move(edge_ids_);
    if (is_multinet_) undo_multinets_layout();
    return std::move(graph_);
  }

 private:
  using Keys = std::map<std::string, std::string, std::less<>>;

  /// Cytoscape declares some attributes of edges for nodes, so a key serves both unless it has a namesake.
  void declare(const XmlTag& tag) {
    const std::string id(tag["id"]);
    std::string_view name = tag.find("attr.name").value_or(id);
    const std::string_view domain = tag["for"];
    // multinet declares the attributes of each pair of layers apart, as in "work-work: weight".
    is_multinet_ = is_multinet_ || (id == "e_type" && node_keys_.contains("v_name"));
    if (is_multinet_ && name.find(": ") != std::string_view::npos) name.remove_prefix(name.rfind(": ") + 2);
    graph_.numbers_are_local = graph_.numbers_are_local || name == "SUID";
    if (domain == "node" || !node_keys_.contains(id)) node_keys_[id] = name;
    if (domain == "edge" || !edge_keys_.contains(id)) edge_keys_[id] = name;
    latest_edge_key_ = domain == "node" || domain == "graph" ? nullptr : &graph_.edge_attributes[name];
  }

  [[nodiscard]] std::string_view name_of_key(const Keys& keys) const {
    const auto found = keys.find(data_key_);
    return found == keys.end() ? data_key_ : found->second;
  }

  /// Some programs put an attribute in the tag itself, as in <edge label="work">.
  void take_own_attributes(const XmlTag& tag) {
    for (const char** pair = tag.pairs; *pair != nullptr; pair += 2) {
      const std::string_view name = pair[0];
      if (is_listed(name, " id source target directed sourceport targetport ") ||
          name.find_first_of(":.") != std::string_view::npos)
        continue;
      tag.name == "node" ? graph_.set_on_node(name, pair[1]) : graph_.set_on_edge(name, pair[1]);
    }
  }

  /// NetworkX writes a multigraph's keys as ids, which therefore repeat.
  [[nodiscard]] bool are_ids_keys() const {
    constexpr std::size_t ids_seen = 10'000;
    Attribute first{"key",
                    {edge_ids_.begin(),
                     edge_ids_.begin() + static_cast<std::ptrdiff_t>(std::min(ids_seen, edge_ids_.size()))}};
    return graph_.graph_names.size() == 1 && first.distinct_values() < first.values.size();
  }

  /// Unless it merges actors, multinet writes a node "actor:layer" for each layer, and "work-work" for the
  /// layer of an edge. A link between layers has the type "work-lunch" either way.
  void undo_multinets_layout() {
    Attribute& types = graph_.edge_attributes["e_type"];
    const bool is_merged = std::ranges::none_of(
        graph_.node_ids, [](const std::string& id) { return id.find(':') != std::string::npos; });
    for (auto& [edge, type] : types.values) {
      if (is_merged && node_keys_.contains(type)) continue;
      for (std::size_t dash = type.find('-'); dash != std::string::npos; dash = type.find('-', dash + 1)) {
        const std::string from = type.substr(0, dash);
        const std::string to = type.substr(dash + 1);
        if (!node_keys_.contains(from) || !node_keys_.contains(to)) continue;
        graph_.edges[edge].is_between_layers = from != to;
        type = from;
        break;
      }
    }
    if (is_merged) return;
    const auto drop_layer = [](std::string& name) { name.resize(std::min(name.rfind(':'), name.size())); };
    for (auto& [node, name] : graph_.node_attributes["name"].values) drop_layer(name);
    for (std::string& id : graph_.node_ids) drop_layer(id);
    for (AttributedGraph::Link& edge : graph_.edges) {
      drop_layer(edge.u);
      drop_layer(edge.v);
    }
  }

  AttributedGraph graph_;
  Keys node_keys_;
  Keys edge_keys_;
  Attribute* latest_edge_key_ = nullptr;
  std::string data_key_;
  std::vector<std::pair<std::size_t, std::string>> edge_ids_;

  bool is_multinet_ = false;
};

bool looks_like_graphml(const Document& document, const TableOptions& /*options*/) {
  const std::string_view head = opening_of(document);
  return document.extension() == ".graphml" || head.starts_with("<?xml") || head.starts_with("<graphml") ||
         (head.starts_with("<!") && head.find("<graphml") != std::string_view::npos);
}

FileEdges read_graphml_file(const Source& source) {
  GraphmlParser parser;
  parse_xml(source.document, parser);
  return edges_of(parser.finish(), source, "GraphML");
}

}  // namespace

constinit const Format graphml_format{"graphml", looks_like_graphml, read_graphml_file};

}  // namespace mldense
