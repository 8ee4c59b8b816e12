#include <map>

#include "mldense/io/formats/attributed_graph.hpp"
#include "mldense/io/source/xml.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// GEXF 1.1 to 1.3, as Gephi and NetworkX write it.

namespace mldense {
namespace {

class GexfParser {
 public:
  AttributedGraph graph;
  bool has_durations = false;

  void open(const XmlTag& tag) {
    if (tag.parent.empty() && tag.name != "gexf")
      throw InputError("this is XML, but " + in_quotes(tag.name) + " and not GEXF");
    if (tag.name == "attributes") is_in_edge_ = tag["class"] == "edge";
    if (tag.name == "attribute")
      title_ = titles()[std::string(tag["id"])] = tag.find("title").value_or(tag["id"]);
    if (tag.name == "node") {
      is_in_edge_ = false;
      graph.node_ids.emplace_back(tag["id"]);
      if (tag.find("label")) graph.set_on_node("label", tag["label"]);
    }
    if (tag.name == "edge") open_edge(tag);
    if (tag.name == "attvalue") set_value(tag);
    if (is_in_edge_ && (tag.name == "spell" || tag.name == "slice")) has_durations = true;
  }

  void close(const XmlTag& tag, std::string_view text) {
    if (tag.name == "default" && tag.parent == "attribute" && is_in_edge_)
      graph.edge_attributes[title_].fallback = trim(text);
  }

 private:
  std::map<std::string, std::string>& titles() { return is_in_edge_ ? edge_titles_ : node_titles_; }

  void open_edge(const XmlTag& tag) {
    is_in_edge_ = true;
    graph.edges.push_back({std::string(tag["source"]), std::string(tag["target"]), tag.offset});
    for (const std::string_view name : {"weight", "kind", "label", "timestamp"}) {
      if (!tag[name].empty()) graph.set_on_edge(name, tag[name]);
    }
    // NetworkX writes an attribute called "type" in the place of the direction.
    if (!tag["type"].empty() && !says_direction(tag["type"])) graph.set_on_edge("type", tag["type"]);
    if (tag.find("start")) graph.set_on_edge("time", tag["start"]);
    has_durations = has_durations || (tag.find("end") && tag["end"] != tag["start"]);
  }

  void set_value(const XmlTag& tag) {
    if (is_in_edge_ ? graph.edges.empty() : graph.node_ids.empty())
      throw InputError("a value stands outside a node or edge");
    const std::string id(tag.find("for").value_or(tag["id"]));
    const std::string& title = titles().try_emplace(id, id).first->second;
    if (is_in_edge_) {
      Attribute& attribute = graph.edge_attributes[title];
      if (!attribute.of(graph.edges.size() - 1).empty()) attribute.values.pop_back();
      graph.set_on_edge(title, tag["value"]);
      has_durations = has_durations || tag.find("start") || tag.find("timestamp");
    } else {
      graph.set_on_node(title, tag["value"]);
    }
  }

  std::map<std::string, std::string> node_titles_;
  std::map<std::string, std::string> edge_titles_;
  std::string title_;
  bool is_in_edge_ = false;
};

bool is_gexf(const Document& document, const TableOptions& /*options*/) {
  const std::string_view head = opening_of(document);
  return head.starts_with('<') && head.find("<gexf") != std::string_view::npos;
}

FileEdges read_gexf(const Source& source) {
  GexfParser parser;
  parser.graph.numbers_are_local = true;
  parse_xml(source.document, parser);
  FileEdges edges = edges_of(parser.graph, source, "GEXF");
  if (parser.has_durations) edges.warnings.emplace_back(lasting_edges_warning);
  return edges;
}

}  // namespace

constinit const Format gexf_format{"gexf", is_gexf, read_gexf};

}  // namespace mldense
