#include <algorithm>

#include "mldense/io/formats/format.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// Cytoscape's simple interaction format: a node, a relation, and one or more other nodes on each line.

namespace mldense {
namespace {

bool is_sif(const Document& document, const TableOptions& options) {
  return document.extension() == ".sif" && options.columns.empty();
}

/// By Cytoscape's rule, one tab anywhere makes spaces part of the names. Only a file that has neither between
/// its words may have been saved with commas or the like.
char delimiter_of_sif(const Document& document) {
  if (document.text.find('\t') != std::string_view::npos) return '\t';
  const char delimiter = detect_delimiter(document);
  const Fields words = fields_in(first_line(opening_of(document, "#")), blanks);
  const bool has_bare_relation =
      words.size() > 2 && !words[0].ends_with(delimiter) && words[1].find(delimiter) == std::string::npos;
  return has_bare_relation && (delimiter == '|' || words[0].find(delimiter) != std::string::npos) ? blanks
                                                                                                  : delimiter;
}

FileEdges read_sif(const Source& source) {
  const Document& document = source.document;
  const char delimiter = source.options.delimiter ? *source.options.delimiter : delimiter_of_sif(document);
  FileEdges edges;
  const bool has_one_layer = source.options.layer_attribute == no_attribute;
  edges.form = has_one_layer ? "SIF" : "SIF, layers from its relations";
  edges.layers_from = has_one_layer ? LayersFrom::file : LayersFrom::hint;
  edges.options_used = {"delimiter", "header", "comments"};
  if (has_one_layer) edges.options_used.emplace_back("layer-attribute");
  EdgeBatch& batch = edges.new_batch(source.options);
  RowReader reader(document, delimiter);
  if (source.options.header == true) reader.next();
  for_each_row(reader, [&] {
    const auto fields = reader.fields();
    const auto spaces = std::ranges::count_if(fields[0], [](char c) { return c == ' ' || c == '\xA0'; });
    if (fields.size() == 1 && spaces > 1 && edges.warnings.empty() && !reader.may_be_comment())
      edges.warnings.push_back(in_quotes(fields[0]) +
                               " is taken for one node without edges; check its separators");
    if (fields.size() == 1 ||
        (reader.may_be_comment() && source.options.comments.value_or(fields.size() < 3)))
      return;
    if (fields.size() == 2 || fields[1].empty())
      throw InputError("a line of SIF is a node, a relation and other nodes");
    std::vector<Edge>& layer = batch.layer(has_one_layer ? source.layer : fields[1]);
    for (const std::string_view other : fields.subspan(2)) batch.add_written(layer, fields[0], other, "1");
  });
  return edges;
}

}  // namespace

constinit const Format sif_format{"sif", is_sif, read_sif};

}  // namespace mldense
