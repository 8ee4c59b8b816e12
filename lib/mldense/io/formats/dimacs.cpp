#include <fmt/format.h>

#include <algorithm>

#include "mldense/io/formats/format.hpp"
#include "mldense/io/formats/numbered_vertices.hpp"
#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// The graphs of the DIMACS challenges: each line starts with a letter that says what it is. The PACE
// challenges leave that letter out of the edges.
namespace mldense {
namespace {

class DimacsReader {
 public:
  DimacsReader(EdgeBatch& batch, const std::string& layer) : batch_(&batch), edges_(&batch.layer(layer)) {}

  void add(std::span<const std::string_view> line) {
    const std::string_view tag = line.front();
    if (tag.starts_with('c') || tag == "t") return;
    if (tag == "p") return read_problem(line);
    if (problem_.empty()) throw InputError("DIMACS starts with a line such as 'p edge 24 76'");
    if (is_digit(tag.front())) return add_edge(line);
    if (tag == "e" || tag == "a") return add_edge(line.subspan(1));
    if (!is_listed(tag, " n v d x "))
      throw InputError("DIMACS has no line that starts with " + in_quotes(tag));
    has_vertex_values_ = has_vertex_values_ || tag == "n";
  }

  void finish(FileEdges& edges) const {
    edges.form = "DIMACS 'p " + problem_ + "'";
    if (has_vertex_values_) edges.form += ", vertex weights left out";
    // Some colouring instances count each edge from both ends, and others list it from both.
    if (read_ == declared_ || 2 * read_ == declared_ || read_ == 2 * declared_) return;
    if (read_ < declared_)
      throw InputError(fmt::format("the file is cut off: it has {} of its {} edges", read_, declared_));
    edges.warnings.push_back(fmt::format("there are {} edges, but the line 'p' gives {}", read_, declared_));
  }

 private:
  void read_problem(std::span<const std::string_view> line) {
    if (!problem_.empty())
      throw InputError(
          "there is a second line 'p'; save each graph as a file of its own, and give their folder");
    if (line.size() < 4 || !parse_count(line[3]))
      throw InputError("the line 'p' gives a problem and the numbers of vertices and edges");
    problem_ = lower_case(line[1]);
    if (is_listed(problem_, " cnf wcnf min hs "))
      throw InputError("the problem " + in_quotes(problem_) +
                       " has no graph with one weight an edge; 'p edge' and 'p sp' are read");
    vertices_ = declared_size(line[2]);
    declared_ = parse_count(line[3]).value_or(0);
  }

  void add_edge(std::span<const std::string_view> edge) {
    if (edge.size() < 2 || edge.size() > 3) throw InputError("an edge is two vertices and perhaps a weight");
    ++read_;
    batch_->add_written(*edges_, numbered_vertex(edge[0], 0, vertices_),
                        numbered_vertex(edge[1], 0, vertices_), edge.size() > 2 ? edge[2] : "1");
  }

  EdgeBatch* batch_;
  std::vector<Edge>* edges_;
  std::string problem_;
  std::uint64_t vertices_ = 0;
  std::uint64_t declared_ = 0;
  std::uint64_t read_ = 0;
  bool has_vertex_values_ = false;
};

bool is_dimacs(const Document& document, const TableOptions& options) {
  const Fields line = fields_in(first_line(opening_of(document, "c%#")), blanks);
  return options.columns.empty() && line.size() >= 4 && line[0] == "p" && line[1].size() > 1 &&
         std::ranges::none_of(line[1], is_digit) && parse_count(line[2]) && parse_count(line[3]) &&
         (is_listed(lower_case(line[1]), " edge edges col clq sp max min cnf wcnf ") ||
          document.text.find("\np ", document.text.find("p ")) == std::string_view::npos);
}

FileEdges read_dimacs(const Source& source) {
  FileEdges edges;
  DimacsReader dimacs(edges.new_batch(source.options), source.layer);
  RowReader reader = lenient_reader(source.document, blanks);
  for_each_row(reader, [&] {
    if (!reader.may_be_comment()) dimacs.add(reader.fields());
  });
  at_offset(source.document, reader.row_start(), [&] { dimacs.finish(edges); });
  return edges;
}

}  // namespace

constinit const Format dimacs_format{"dimacs", is_dimacs, read_dimacs};

}  // namespace mldense
