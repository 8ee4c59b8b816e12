#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <set>

#include "mldense/io/formats/format.hpp"
#include "mldense/io/formats/numbered_vertices.hpp"
#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// The graph files of METIS and Chaco: "vertices edges [flags [weights a vertex]]", then a line of neighbours
// for each vertex in turn.
namespace mldense {
namespace {

using MetisLine = std::span<const std::string_view>;

struct MetisHeader {
  std::uint64_t vertices = 0;
  std::uint64_t edges = 0;
  /// A size and weights, which stand before a vertex's neighbours.
  std::size_t vertex_values = 0;
  bool has_edge_weights = false;
  /// The tenth DIMACS challenge takes the flags 100 to mean loops and parallel edges, and counts entries.
  bool is_multigraph = false;
  std::size_t rows_start = 0;
};

/// Calls `visit(fields, offset)` for each line that is no comment, blank ones too, until it returns false.
template <class Visit>
void for_each_metis_line(const Document& document, std::size_t begin, const Visit& visit) {
  const std::string_view text = document.text;
  std::vector<std::string_view> fields;
  for (std::size_t start = begin, end = 0; start < text.size(); start = end) {
    end = next_line_start(text, start + 1);
    fields.clear();
    for (std::size_t at = start; at < end; ++at) {
      const std::size_t first = at;
      while (at<end&& static_cast<unsigned char>(text[at])> ' ') ++at;
      if (at > first) fields.push_back(text.substr(first, at - first));
    }
    if ((fields.empty() || !fields.front().starts_with('%')) && !visit(MetisLine(fields), start)) return;
  }
}

/// Nothing if the first line is no header.
std::optional<MetisHeader> metis_header(const Document& document) {
  const std::string_view line = first_line(opening_of(document, "%"));
  std::vector<std::uint64_t> counts;
  for (const std::string& field : fields_in(line, blanks))
    counts.push_back(parse_count(field).value_or(UINT64_MAX));
  if (counts.size() < 2 || counts.size() > 4 || std::ranges::count(counts, UINT64_MAX) > 0)
    return std::nullopt;
  counts.resize(4);
  const std::string flags = fmt::format("{:03}", counts[2]);
  if (flags.size() > 3 || flags.find_first_not_of("01") != std::string::npos ||
      (counts[3] > 0 && flags[1] == '0'))
    return std::nullopt;
  MetisHeader header{counts[0], counts[1]};
  header.vertex_values = (flags[0] == '1' ? 1 : 0) +
                         (flags[1] == '1' ? std::clamp<std::size_t>(counts[3], 1, document.text.size()) : 0);
  header.has_edge_weights = flags[2] == '1';
  header.rows_start =
      next_line_start(document.text, static_cast<std::size_t>(line.data() - document.text.data()) + 1);
  if (flags != "100") return header;

  std::uint64_t entries = 0;
  for_each_metis_line(document, header.rows_start, [&](MetisLine fields, std::size_t /*offset*/) {
    return (entries += fields.size()) <= header.edges;
  });
  header.is_multigraph = entries == header.edges;
  if (header.is_multigraph) header.vertex_values = 0;
  return header;
}

/// Checks the lists against the header and each other, and hands each edge to `add` once.
class MetisWalk {
 public:
  using Add = std::function<void(std::string_view u, std::string_view v, std::string_view weight)>;

  MetisWalk(const MetisHeader& header, Add add) : header_(&header), add_(std::move(add)) {}

  void read(const Document& document) {
    const MetisHeader& header = *header_;
    for_each_metis_line(document, header.rows_start, [&](MetisLine fields, std::size_t offset) {
      at_offset(document, offset, [&] { read_list(fields, offset); });
      return true;
    });
    const std::uint64_t declared = header.is_multigraph ? header.edges : 2 * header.edges;
    // Editors drop the blank lines of last vertices that have no edge.
    if (entries_ < declared && lists_.size() < header.vertices)
      document.fail_at(
          document.text.size() - 1,
          fmt::format("the file is cut off: it has {} of its {} vertices", lists_.size(), header.vertices));
    if (const auto odd = std::ranges::find_if(lists_, &List::imbalance); odd != lists_.end())
      document.fail_at(odd->offset,
                       fmt::format("vertex {} and its later neighbours do not list each other alike",
                                   odd - lists_.begin() + 1));
    if (entries_ != declared)
      document.fail_at(
          header.rows_start - 1,
          fmt::format("this line gives {} edges, but the lists hold {} ends", header.edges, entries_));
  }

 private:
  struct List {
    std::size_t offset = 0;
    /// Hashes of its edges to later vertices, less those that they list back.
    std::uint64_t imbalance = 0;
  };

  void read_list(MetisLine fields, std::size_t offset) {
    if (lists_.size() == header_->vertices) {
      if (fields.empty()) return;
      throw InputError(
          fmt::format("there are more lines than the {} vertices that the first gives", header_->vertices));
    }
    lists_.push_back({offset});
    const std::size_t step = header_->has_edge_weights ? 2 : 1;
    if (fields.size() < header_->vertex_values || (fields.size() - header_->vertex_values) % step != 0)
      throw InputError("the line lacks a weight that the first line's flags ask for");
    const std::uint64_t own = lists_.size();
    const std::string name = fmt::format_int(own).str();
    for (std::size_t f = header_->vertex_values; f < fields.size(); f += step, ++entries_) {
      const std::string_view neighbour = numbered_vertex(fields[f], 1, header_->vertices);
      const std::string_view weight = header_->has_edge_weights ? fields[f + 1] : "1";
      const std::uint64_t other = parse_count(neighbour).value_or(0);
      if (other >= own) add_(name, neighbour, weight);
      if (other == own) continue;
      const std::uint64_t hash = std::hash<std::string_view>()(other > own ? neighbour : name) *
                                 (std::hash<std::string_view>()(weight) | 1U);
      lists_[std::min(own, other) - 1].imbalance += other > own ? hash : 0 - hash;
    }
  }

  const MetisHeader* header_;
  Add add_;
  std::vector<List> lists_;
  std::uint64_t entries_ = 0;
};

bool has_lines_of_several_lengths(const Document& document, const MetisHeader& header) {
  constexpr std::size_t lines_seen = 50;
  std::set<std::size_t> lengths;
  std::size_t lines = 0;
  for_each_metis_line(document, header.rows_start, [&](MetisLine fields, std::size_t /*offset*/) {
    if (!fields.empty()) lengths.insert(fields.size());
    return ++lines < lines_seen;
  });
  return lengths.size() > 2 || (!lengths.empty() && *lengths.rbegin() > 5);
}

/// By lists that bear the header out. Lines that no table would have need only the header, so that a fault in
/// them gets its own message.
bool is_metis(const Document& document, const TableOptions& options) {
  if (!options.columns.empty() || options.header || options.time.are_needed()) return false;
  const std::optional<MetisHeader> header = metis_header(document);
  if (!header || header->edges == 0) return false;
  if (is_listed(document.extension(), " .graph .metis .mgraph .chaco ") &&
      has_lines_of_several_lengths(document, *header))
    return true;
  if (header->edges > document.text.size() / 2) return false;
  try {
    MetisWalk(*header, [&](std::string_view u, std::string_view v, std::string_view /*weight*/) {
      if (u == v && !header->is_multigraph) throw InputError("a loop");
    }).read(document);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

FileEdges read_metis(const Source& source) {
  const Document& document = source.document;
  const std::optional<MetisHeader> header = metis_header(document);
  if (!header)
    document.fail_at(0,
                     "METIS starts with the numbers of vertices and edges, and perhaps flags such as 011 and "
                     "the number of weights a vertex");
  at_offset(document, header->rows_start - 1, [&] { declared_size(std::to_string(header->vertices)); });
  FileEdges edges;
  edges.form = header->has_edge_weights ? "METIS, weighted" : "METIS, unweighted";
  if (header->vertex_values > 0) edges.form += ", vertex weights left out";
  EdgeBatch& batch = edges.new_batch(source.options);
  std::vector<Edge>& layer = batch.layer(source.layer);
  MetisWalk(*header, [&](std::string_view u, std::string_view v, std::string_view weight) {
    batch.add_written(layer, u, v, weight);
  }).read(document);
  return edges;
}

}  // namespace

constinit const Format metis_format{"metis", is_metis, read_metis};

}  // namespace mldense
