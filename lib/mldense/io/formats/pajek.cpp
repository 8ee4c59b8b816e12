#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "mldense/io/edges/labels.hpp"
#include "mldense/io/edges/matrix_entries.hpp"
#include "mldense/io/formats/attributed_graph.hpp"
#include "mldense/io/formats/format.hpp"
#include "mldense/io/formats/numbered_vertices.hpp"
#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// Pajek's networks and projects, with the sections that Infomap adds for layers.

namespace mldense {
namespace {

using PajekRow = std::span<const std::string_view>;

class PajekReader {
 public:
  /// With `attributed`, the plain edges go there, with the attributes that follow their weights.
  PajekReader(const Source& source, FileEdges& edges, AttributedGraph* attributed)
      : source_(&source),
        edges_(&edges),
        attributed_(attributed),
        batch_(&edges.new_batch(source.options)),
        network_(source.layer) {
    const std::string_view text = source.document.text;
    std::size_t networks = 0;
    for (std::size_t at = text.find('*'); at != std::string_view::npos; at = text.find('*', at + 1))
      networks += lower_case(text.substr(at, 8)) == "*network" ? 1 : 0;
    is_project_ = networks > 1;
  }

  void add(const RowReader& reader) {
    const PajekRow row = reader.fields();
    if (row.front().starts_with('*')) return enter_section(row);
    if (section_ == Section::vertices) add_vertex(row, reader.row_text());
    if (section_ == Section::edges) add_edge(row, reader.row_start());
    if (section_ == Section::lists) add_list(row);
    if (section_ == Section::matrix) add_matrix_row(row);
    if (section_ == Section::intra) add_intra(row);
    if (section_ == Section::multilayer) add_multilayer(row);
    if (section_ == Section::inter) ++batch_->tally.inter_layer_links;
    if (section_ == Section::none)
      throw InputError("the line stands outside a section such as *Vertices or *Edges");
  }

  void finish_section() {
    if (matrix_ && matrix_cells_ != matrix_rows() * matrix_columns())
      throw InputError(fmt::format("the matrix has {} of its {} entries", matrix_cells_,
                                   matrix_rows() * matrix_columns()));
    if (matrix_) matrix_->finish();
    matrix_.reset();
    if (section_ == Section::vertices) names_ = distinct_labels(std::move(names_));
  }

  /// The edges so far have their vertices' numbers for ends, which the next *Vertices may use again.
  void name_ends() {
    if (batch_->layers.empty()) return;
    label_ends(*batch_, names_);
    batch_ = &edges_->new_batch(source_->options);
  }

  /// Some edge has an attribute that is not Pajek's own, as NetworkX writes them.
  bool has_attributes = false;

 private:
  enum class Section { none, vertices, edges, lists, matrix, intra, inter, multilayer, other_object };

  void enter_section(PajekRow row) {
    static const std::map<std::string, Section> sections{{"*network", Section::none},
                                                         {"*vertices", Section::vertices},
                                                         {"*nodes", Section::vertices},
                                                         {"*edges", Section::edges},
                                                         {"*arcs", Section::edges},
                                                         {"*links", Section::edges},
                                                         {"*bipartite", Section::edges},
                                                         {"*edgeslist", Section::lists},
                                                         {"*arcslist", Section::lists},
                                                         {"*matrix", Section::matrix},
                                                         {"*intra", Section::intra},
                                                         {"*inter", Section::inter},
                                                         {"*multilayer", Section::multilayer},
                                                         {"*multiplex", Section::multilayer},
                                                         {"*partition", Section::other_object},
                                                         {"*vector", Section::other_object},
                                                         {"*permutation", Section::other_object},
                                                         {"*cluster", Section::other_object},
                                                         {"*hierarchy", Section::other_object}};
    finish_section();
    const std::string name = lower_case(row.front().substr(0, row.front().find(':')));
    // A project's partitions and vectors have *Vertices of their own.
    if (section_ == Section::other_object && name != "*network") return;
    if (!sections.contains(name)) throw InputError("the section " + in_quotes(row.front()) + " is not read");
    section_ = sections.at(name);
    if (name == "*network" || section_ == Section::vertices) name_ends();
    if (name == "*network") enter_network(row);
    if (section_ == Section::vertices) {
      size_ = row.size() > 1 ? declared_size(row[1]) : UINT64_MAX;
      first_mode_ = row.size() > 2 ? declared_size(row[2]) : 0;
      if (first_mode_ > size_) throw InputError("the first mode has more vertices than the network");
    }
    if (section_ != Section::edges && section_ != Section::lists && section_ != Section::matrix) return;
    layer_ = layer_of_section(row);
    if (section_ != Section::matrix) return;
    if (size_ == UINT64_MAX) throw InputError("a matrix needs the number of *Vertices before it");
    matrix_.emplace(*batch_, layer_, source_->options);
    matrix_cells_ = 0;
  }

  void enter_network(PajekRow row) {
    names_.clear();
    relations_.clear();
    size_ = UINT64_MAX;
    if (!is_project_) return;
    edges_->layers_from = LayersFrom::names;
    network_ = join(std::vector<std::string>(row.begin() + 1, row.end()), " ");
    if (const std::size_t uses = ++network_uses_[network_]; uses > 1 || network_.empty())
      network_ += fmt::format("{}{}", network_.empty() ? "" : " ", uses);
  }

  /// As in `*Arcs :2 "likes"`.
  std::string layer_of_section(PajekRow row) {
    const std::string heading = join(std::vector<std::string>(row.begin(), row.end()), " ");
    const std::size_t colon = heading.find(':');
    if (colon == std::string::npos) return network_;
    const std::string_view rest = trim(std::string_view(heading).substr(colon + 1));
    const std::string_view number = rest.substr(0, rest.find(' '));
    return relation(number, trim(rest.substr(number.size())));
  }

  /// A relation keeps the name that it was given first.
  const std::string& relation(std::string_view number, std::string_view name) {
    if (!parse_count(number))
      throw InputError("the relation " + in_quotes(number) + " is not a whole number");
    if (edges_->layers_from == LayersFrom::file) edges_->layers_from = LayersFrom::hint;
    const auto [entry, is_new] = relations_.try_emplace(std::string(number), name.empty() ? number : name);
    if (is_new && is_project_) entry->second = network_ + " " + entry->second;
    if (is_new && ++relation_uses_[entry->second] > 1) entry->second += fmt::format(" ({})", number);
    return entry->second;
  }

  void add_vertex(PajekRow row, std::string_view line) {
    if (!parse_count(row[0]))
      throw InputError("the vertex's number " + in_quotes(row[0]) + " is not a whole number");
    std::string_view label = row.size() > 1 ? row[1] : "";
    // Pajek has no way to escape a quotation mark inside a label.
    if (const std::size_t open = line.find('"'); label.starts_with('"') && line.rfind('"') > open)
      label = line.substr(open + 1, line.rfind('"') - open - 1);
    const std::string_view id = without_leading_zeros(row[0]);
    names_[std::string(id)] = label.empty() ? id : label;
  }

  [[nodiscard]] std::string_view vertex(std::string_view number) const {
    const std::optional<std::uint64_t> place = parse_count(number);
    if (!place) throw InputError("the vertex " + in_quotes(number) + " is not a whole number");
    const std::string_view id = without_leading_zeros(number);
    if (place > size_ && !names_.contains(std::string(id)))
      throw InputError(fmt::format("the vertex {} is past the {} that *Vertices gives", id, size_));
    return id;
  }

  /// A line may start with its relation, as in "2: 1 3".
  std::string_view take_layer(PajekRow& row) {
    if (!row.front().ends_with(':')) return layer_;
    const std::string_view number = row.front().substr(0, row.front().size() - 1);
    row = row.subspan(1);
    return relation(number, "");
  }

  void add_edge(PajekRow row, std::size_t offset) {
    const std::string_view layer = take_layer(row);
    if (row.size() < 2) throw InputError("an edge needs two vertices");
    if (row.back().ends_with(']') && !std::exchange(has_times_, true))
      edges_->warnings.emplace_back("Pajek's time intervals are left out");
    const bool has_weight =
        row.size() > 2 && !row[2].starts_with('[') && (row.size() == 3 || looks_like_number(row[2]));
    const std::string_view weight = has_weight ? row[2] : "1";
    if (attributed_ == nullptr) {
      batch_->add_written(batch_->layer(layer), vertex(row[0]), vertex(row[1]), weight);
    } else {
      attributed_->edges.push_back({label_of(std::string(vertex(row[0])), names_),
                                    label_of(std::string(vertex(row[1])), names_), offset});
      attributed_->set_on_edge("weight", weight);
    }
    // After the weight come pairs such as "c Blue".
    for (std::size_t f = has_weight ? 3 : 2; f + 1 < row.size(); f += 2) {
      const bool is_for_drawing =
          is_listed(row[f], " w c p s a ap l lp lr lphi lc la fos font h1 h2 a1 a2 k1 k2 ");
      if (row[f].starts_with('[') || (is_for_drawing && row[f] != source_->options.layer_attribute)) continue;
      has_attributes = true;
      if (attributed_ != nullptr) attributed_->set_on_edge(row[f], row[f + 1]);
    }
  }

  static bool looks_like_number(std::string_view word) {
    return parse_number(word) || (!word.empty() && is_digit(word.front()));
  }

  void add_list(PajekRow row) {
    std::vector<Edge>& layer = batch_->layer(take_layer(row));
    for (std::size_t f = 1; f < row.size(); ++f)
      batch_->add_written(layer, vertex(row[0]), vertex(row[f]), "1");
  }

  [[nodiscard]] std::uint64_t matrix_rows() const { return first_mode_ > 0 ? first_mode_ : size_; }
  [[nodiscard]] std::uint64_t matrix_columns() const { return size_ - first_mode_; }

  void add_matrix_row(PajekRow row) {
    for (const std::string_view entry : row) {
      if (!matrix_ || matrix_cells_ == matrix_rows() * matrix_columns())
        throw InputError("the matrix has more entries than its vertices allow");
      const std::uint64_t cell = matrix_cells_++;
      matrix_->add(vertex(std::to_string(cell / matrix_columns() + 1)),
                   vertex(std::to_string(first_mode_ + cell % matrix_columns() + 1)), entry);
    }
  }

  void add_intra(PajekRow row) {
    if (row.size() < 3 || row.size() > 4) throw InputError("a line of *Intra is: layer node node [weight]");
    edges_->layers_from = LayersFrom::names;
    batch_->add_written(batch_->layer(row[0]), vertex(row[1]), vertex(row[2]), row.size() > 3 ? row[3] : "1");
  }

  void add_multilayer(PajekRow row) {
    if (row.size() < 4 || row.size() > 5)
      throw InputError("a line of *Multilayer is: layer node layer node [weight]");
    if (row[0] != row[2]) {
      ++batch_->tally.inter_layer_links;
      return;
    }
    const std::array<std::string_view, 4> within{row[0], row[1], row[3], row.size() > 4 ? row[4] : "1"};
    add_intra(within);
  }

  const Source* source_;
  FileEdges* edges_;
  AttributedGraph* attributed_;
  EdgeBatch* batch_;
  /// Several networks, each a layer.
  bool is_project_ = false;
  bool has_times_ = false;
  Section section_ = Section::none;
  std::string network_;
  std::string layer_;
  std::map<std::string, std::size_t> network_uses_;
  std::map<std::string, std::size_t> relation_uses_;
  std::map<std::string, std::string> relations_;
  Labels names_;
  std::uint64_t size_ = UINT64_MAX;
  std::uint64_t first_mode_ = 0;
  std::optional<MatrixEntries> matrix_;
  std::uint64_t matrix_cells_ = 0;
};

bool is_pajek(const Document& document, const TableOptions& /*options*/) {
  const std::string_view start = opening_of(document, "%#");
  return start.starts_with('*') &&
         is_listed(
             lower_case(start.substr(1, start.find_first_of(" \t\r\n:") - 1)),
             " network vertices nodes edges arcs links intra multilayer multiplex bipartite partition ");
}

/// Returns whether its edges have attributes.
bool read_sections(const Source& source, FileEdges& edges, AttributedGraph* attributed) {
  PajekReader pajek(source, edges, attributed);
  RowReader reader = lenient_reader(source.document, blanks);
  for_each_row(reader, [&] {
    if (!reader.may_be_comment()) pajek.add(reader);
  });
  at_offset(source.document, reader.row_start(), [&] { pajek.finish_section(); });
  pajek.name_ends();
  return pajek.has_attributes;
}

FileEdges read_pajek(const Source& source) {
  FileEdges edges;
  edges.form = "Pajek";
  const bool has_attributes = read_sections(source, edges, nullptr);
  if (has_attributes && edges.layers_from == LayersFrom::file) {
    AttributedGraph graph;
    FileEdges lists;
    read_sections(source, lists, &graph);
    if (lists.batches.front().layers.empty()) {
      edges = edges_of(graph, source, "Pajek");
      std::erase(edges.options_used, "name-attribute");
      edges.warnings.insert(edges.warnings.end(), lists.warnings.begin(), lists.warnings.end());
      return edges;
    }
  }
  if (has_attributes) edges.warnings.emplace_back("the attributes after the edges' weights are left out");
  if (edges.batches.front().layers.empty()) edges.batches.front().layer(source.layer);
  return edges;
}

}  // namespace

constinit const Format pajek_format{
    .name = "pajek", .recognises = is_pajek, .read = read_pajek, .is_matrix = true};

}  // namespace mldense
