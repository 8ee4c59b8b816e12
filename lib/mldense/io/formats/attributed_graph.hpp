#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "mldense/io/formats/format.hpp"

namespace mldense::detail {

/// One attribute of the nodes, or of the edges.
struct Attribute {
  std::string name;
  /// For the items that have a value, by their position.
  std::vector<std::pair<std::size_t, std::string>> values = {};
  std::optional<std::string> fallback = {};

  /// A value or null for each of `count` items.
  [[nodiscard]] std::vector<const std::string*> for_all(std::size_t count) const;
};

/// In the order of their first mention.
class Attributes {
 public:
  /// Creates it if it is new.
  Attribute& operator[](std::string_view name);
  /// Those that some item has a value for.
  [[nodiscard]] std::vector<const Attribute*> in_use() const;

 private:
  NameTable names_;
  std::deque<Attribute> attributes_;
};

/// What GraphML, GML, GEXF and NetworkX's edge lists hold, before anything is known of layers and weights.
struct AttributedGraph {
  struct Link {
    std::string u;
    std::string v;
    /// Its place in the document.
    std::size_t offset = 0;
    /// Its position in `graph_names`.
    std::size_t graph = 0;
    bool is_between_layers = false;
  };

  std::vector<std::string> node_ids;
  Attributes node_attributes;
  std::vector<Link> edges;
  Attributes edge_attributes;
  /// In a file of several graphs, each is a layer.
  std::vector<std::string> graph_names;
  /// Ids that are numbers mean nothing outside the file.
  bool numbers_are_local = false;

  /// Of the latest node or edge.
  void set_on_node(std::string_view attribute, std::string_view value);
  void set_on_edge(std::string_view attribute, std::string_view value);
};

/// Null where there is none.
struct EdgeAttributes {
  const Attribute* layer = nullptr;
  const Attribute* weight = nullptr;
};

/// Also says in `edges` what it chose, and warns of what it left out.
EdgeAttributes choose_edge_attributes(const AttributedGraph& graph, const Source& source, FileEdges& edges);

/// Chooses the attributes for the layer, the weight and the name, and reads the edges by them. The form
/// starts with `title`.
FileEdges edges_of(const AttributedGraph& graph, const Source& source, std::string title);

}  // namespace mldense::detail
