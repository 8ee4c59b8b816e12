#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "mldense/io/formats/attributes.hpp"
#include "mldense/io/formats/format.hpp"

namespace mldense {

/// What GraphML, GML, GEXF, JSON and their kin hold, before anything is known of layers and weights.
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

  /// Of the latest node or edge. Several values of one attribute are a list.
  void set_on_node(std::string_view attribute, std::string_view value);
  void set_on_edge(std::string_view attribute, std::string_view value);
};

/// Null where there is none.
struct EdgeAttributes {
  const Attribute* layer = nullptr;
  const Attribute* weight = nullptr;
  /// Only where the options need times.
  const Attribute* time = nullptr;
  const Attribute* end = nullptr;
};

/// Also says in `edges` what it chose, and warns of what it left out. Throws InputError without a place.
EdgeAttributes choose_edge_attributes(const AttributedGraph& graph, const Source& source, FileEdges& edges);

/// Chooses the attributes for the layer, the weight and the name, and reads the edges by them. The form
/// starts with `title`.
FileEdges edges_of(const AttributedGraph& graph, const Source& source, std::string title);

}  // namespace mldense
