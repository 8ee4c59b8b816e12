#include <algorithm>

#include "mldense/io/formats/attributed_graph.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/io/table/table_layout.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// The table of edges that Cytoscape exports. It has no columns for the ends, but names each edge as
// "source (interaction) target".
namespace mldense {
namespace {

struct CytoscapeColumns {
  Fields header;
  std::size_t name = 0;
  std::size_t interaction = 0;

  CytoscapeColumns(const Document& document, const TableOptions& options)
      : header(fields_in(first_line(opening_of(document)), delimiter_of(document, options.delimiter))),
        name(column("name")),
        interaction(column("interaction")) {}

  [[nodiscard]] std::size_t column(const std::string& word) const {
    const auto own = std::ranges::find(header, word, bare_word);
    return static_cast<std::size_t>(
        (own != header.end() ? own : std::ranges::find(header, "shared" + word, bare_word)) - header.begin());
  }
  [[nodiscard]] bool are_there() const { return std::max(name, interaction) < header.size(); }
};

bool is_cytoscape(const Document& document, const TableOptions& options) {
  if (!options.columns.empty() ||
      lower_case(first_line(opening_of(document))).find("interaction") == std::string_view::npos)
    return false;
  const CytoscapeColumns columns(document, options);
  return columns.are_there() && !names_both_ends(columns.header);
}

void add_cytoscape_edge(const RowReader& row, const CytoscapeColumns& columns, AttributedGraph& graph) {
  const auto fields = row.fields();
  if (fields.size() > columns.header.size() || fields.size() <= std::max(columns.name, columns.interaction))
    throw InputError("the row has " + counted(fields.size(), "field") + ", but the header has " +
                     std::to_string(columns.header.size()));
  const std::string_view name = fields[columns.name];
  const std::string middle = " (" + std::string(fields[columns.interaction]) + ") ";
  const std::size_t at = name.find(middle);
  if (at == std::string_view::npos || name.rfind(middle) != at)
    throw InputError("the edge's name " + in_quotes(name) + " is not 'source" + single_line(middle) +
                     "target'; export the network as SIF or GraphML");
  graph.edges.push_back(
      {std::string(name.substr(0, at)), std::string(name.substr(at + middle.size())), row.row_start()});
  graph.set_on_edge("interaction", fields[columns.interaction]);
  for (std::size_t c = 0; c < fields.size(); ++c) {
    if (!fields[c].empty() && !is_listed(bare_word(columns.header[c]),
                                         " suid selected name sharedname interaction sharedinteraction "))
      graph.set_on_edge(columns.header[c], fields[c]);
  }
}

FileEdges read_cytoscape(const Source& source) {
  const CytoscapeColumns columns(source.document, source.options);
  if (!columns.are_there())
    source.document.fail_at(0, "Cytoscape's table of edges has the columns 'name' and 'interaction'");
  AttributedGraph graph;
  RowReader reader(source.document, delimiter_of(source.document, source.options.delimiter));
  reader.next();
  for_each_row(reader, [&] { add_cytoscape_edge(reader, columns, graph); });
  FileEdges edges = edges_of(graph, source, "Cytoscape's table of edges");
  std::ranges::replace(edges.options_used, std::string_view("name-attribute"), std::string_view("delimiter"));
  return edges;
}

}  // namespace

constinit const Format cytoscape_format{"cytoscape", is_cytoscape, read_cytoscape};

}  // namespace mldense
