#include "mldense/io/formats/edge_list.hpp"

#include "mldense/io/table/layout_detection.hpp"
#include "mldense/io/table/readings.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/io/table/row_scanner.hpp"
#include "mldense/support/text.hpp"

// Tables with an edge in each row, and KONECT's kind of them. io/table/ does the work.

namespace mldense {
namespace {

constexpr std::size_t rows_for_a_glance = 256;

Sample glance_at(const Source& source) {
  const Document& document = source.document;
  return sample_rows(document, source.options.delimiter.value_or(detect_delimiter(document)), 0,
                     rows_for_a_glance);
}

FileEdges read_edge_list(const Source& source) {
  FormatOptions options = source.options;
  if (source.is_extended && options.columns.empty()) {
    const Weighing weighing = weigh_readings(FileHolds::all_layers, glance_at(source));
    const ColumnReading* unweighted = weighing.find("u,layer,v,layer");
    if (unweighted != nullptr && unweighted->objections.points <= weighing.readings.front().objections.points)
      options.columns = unweighted->columns.text();
  }
  return read_table(source, std::move(options));
}

/// The words of a first line such as "% bip unweighted".
std::vector<std::string> konect_kind(const Document& document) {
  const std::string_view start = opening_of(document);
  if (!start.starts_with('%')) return {};
  std::vector<std::string> words =
      split(replace_all(trim(start.substr(1, start.find('\n'))), "\t", " "), ' ');
  std::erase(words, "");
  const bool is_konect = words.size() == 2 && is_listed(words[0], " sym asym bip ") &&
                         is_listed(words[1],
                                   " unweighted positive posweighted multiposweighted signed multisigned "
                                   "weighted multiweighted dynamic ");
  return is_konect ? words : std::vector<std::string>();
}

/// Its columns are always u, v, a weight and a time, of which the last two may be absent.
FileEdges read_konect(const Source& source) {
  const std::vector<std::string> kind = konect_kind(source.document);
  const bool is_two_mode = !kind.empty() && kind[0] == "bip";
  const bool has_times = glance_at(source).width() > 3;
  FormatOptions options = source.options;
  if (options.columns.empty()) {
    options.columns = options.time.are_needed() ? "u,v,weight,time"
                      : has_times               ? "u,v,weight"
                                                : "u,v[,weight]";
    options.header = options.header.value_or(false);
  }
  options.comments = options.comments.value_or(true);
  FileEdges edges = read_table(source, options, is_two_mode);
  edges.form = (is_two_mode ? "KONECT, two-mode, " : "KONECT, ") + edges.form;
  if (has_times && !options.time.are_needed() && source.options.columns.empty())
    edges.warnings.emplace_back("the times are left out; for a layer for each year, give --window 1y");
  if (source.options.columns.empty()) edges.grounds = {};
  return edges;
}

}  // namespace

FileEdges read_table(const Source& source, FormatOptions options, bool is_two_mode) {
  const Document& document = source.document;
  const bool is_sheet = document.origin == Document::Origin::sheet;
  options.delimiter = delimiter_of(document, options.delimiter);
  TableLayout layout = layout_of(document, options, options.holds(source.is_one_of_several));
  layout.is_two_mode = is_two_mode;
  FileEdges edges = description_of(layout, options);
  if (is_sheet) {
    edges.form = replace_all(edges.form, "tab-separated", "sheet");
  } else {
    edges.options_used.emplace_back("delimiter");
  }
  const std::vector<Stretch> stretches = cut_into_stretches(document, layout);
  while (edges.batches.size() < stretches.size()) edges.new_batch(options);
  edges.scan = [&document, layer = source.layer, layout, stretches, options](std::size_t s) {
    return scan_stretch(document, layout, stretches[s], options, options.time, layer);
  };
  return edges;
}

constinit const Format edge_list_format{"edges", [](const Document&, const TableOptions&) { return true; },
                                        read_edge_list};
constinit const Format konect_format{
    "konect", [](const Document& document, const TableOptions&) { return !konect_kind(document).empty(); },
    read_konect};

}  // namespace mldense
