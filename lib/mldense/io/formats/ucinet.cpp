#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "mldense/io/edges/labels.hpp"
#include "mldense/io/edges/matrix_entries.hpp"
#include "mldense/io/formats/format.hpp"
#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/source/tokens.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// UCINET's DL language: phrases that describe one or more matrices, then "data:" and their entries.

namespace mldense {
namespace {

constexpr TokenRules dl_header_rules{.separators = ",=;", .punctuation = ":", .quotes = "\""};
constexpr TokenRules dl_data_rules{.separators = ",;", .quotes = "\""};

enum class DlLayout { full, upper_half, lower_half, edge_list, node_list };

/// The rows or the columns.
struct DlSide {
  std::uint64_t size = 0;
  std::vector<std::string> labels;
  bool has_embedded_labels = false;
};

struct DlHeader {
  DlSide rows;
  DlSide columns;
  std::uint64_t matrices = 1;
  std::vector<std::string> matrix_labels;
  DlLayout layout = DlLayout::full;
  bool is_two_mode = false;
  bool has_diagonal = true;
};

std::string next_word(Tokens& tokens) {
  const std::optional<Token> token = tokens.next();
  if (!token) throw InputError("the file ends before 'data:'");
  return lower_case(token->text);
}

/// Labels run up to the next phrase, which a label such as "Row" or "Data" must not be taken for.
std::vector<std::string> read_dl_labels(Tokens& tokens, std::uint64_t most) {
  std::vector<std::string> labels;
  while (most == 0 || labels.size() < most) {
    Tokens ahead = tokens;
    const std::optional<Token> label = ahead.next();
    const std::optional<Token> after = ahead.next();
    if (!label || !after || after->is(":") ||
        (!after->is_quoted && lower_case(after->text) == "labels" &&
         is_listed(lower_case(label->text), " row col column matrix level ")))
      break;
    labels.emplace_back(label->text);
    tokens.next();
  }
  return labels;
}

/// After "labels", or "row labels" and the like.
void read_label_phrase(Tokens& tokens, const std::string& of_what, DlHeader& header) {
  const bool is_embedded = lower_case(tokens.peek().value_or(Token{}).text) == "embedded";
  if (is_embedded) tokens.next();
  if (tokens.peek().value_or(Token{}).is(":")) tokens.next();
  if (of_what == "matrix" || of_what == "level") {
    header.matrix_labels = read_dl_labels(tokens, header.matrices);
    return;
  }
  DlSide& side = of_what.starts_with("col") ? header.columns : header.rows;
  side.has_embedded_labels = is_embedded;
  if (!is_embedded) side.labels = read_dl_labels(tokens, side.size);
  if (!of_what.empty()) return;
  header.columns.has_embedded_labels = is_embedded;
  header.columns.labels = side.labels;
}

void set_dl_layout(const std::string& word, DlHeader& header) {
  static const std::map<std::string, DlLayout> layouts{
      {"fullmatrix", DlLayout::full},      {"fm", DlLayout::full},
      {"upperhalf", DlLayout::upper_half}, {"uh", DlLayout::upper_half},
      {"lowerhalf", DlLayout::lower_half}, {"lh", DlLayout::lower_half},
      {"edgelist", DlLayout::edge_list},   {"el", DlLayout::edge_list},
      {"nodelist", DlLayout::node_list},   {"nl", DlLayout::node_list}};
  const auto layout =
      layouts.find(word.ends_with('1') || word.ends_with('2') ? word.substr(0, word.size() - 1) : word);
  if (layout == layouts.end())
    throw InputError("the format " + in_quotes(word) + " is not read; export a full matrix or an edge list");
  header.layout = layout->second;
  header.is_two_mode = word.ends_with('2');
}

DlHeader read_dl_header(Tokens& tokens) {
  DlHeader header;
  if (next_word(tokens) != "dl") throw InputError("a DL file starts with 'dl'");
  for (std::string word = next_word(tokens); word != "data"; word = next_word(tokens)) {
    if (word == "n") {
      header.rows.size = header.columns.size = declared_size(next_word(tokens));
    } else if (word == "nr" || word == "nc") {
      (word == "nr" ? header.rows : header.columns).size = declared_size(next_word(tokens));
    } else if (word == "nm") {
      header.matrices = declared_size(next_word(tokens));
      check_layer_count(header.matrices);
    } else if (word == "format") {
      set_dl_layout(next_word(tokens), header);
    } else if (word == "diagonal") {
      header.has_diagonal = next_word(tokens) != "absent";
    } else if (word == "labels") {
      read_label_phrase(tokens, "", header);
    } else if (is_listed(word, " row col column matrix level ") && next_word(tokens) == "labels") {
      read_label_phrase(tokens, word, header);
    } else {
      throw InputError("the phrase " + in_quotes(word) + " of DL is not read");
    }
  }
  if (tokens.peek().value_or(Token{}).is(":")) tokens.next();
  if (header.rows.size == 0 || header.columns.size == 0 || header.matrices == 0)
    throw InputError("the header must give n, or nr and nc, and none of its counts may be 0");
  header.is_two_mode = header.is_two_mode || header.rows.size != header.columns.size;
  return header;
}

class DlData {
 public:
  DlData(DlHeader header, Tokens& tokens) : header_(std::move(header)), tokens_(&tokens) {
    DlSide& rows = header_.rows;
    DlSide& columns = header_.columns;
    if (!header_.is_two_mode && (rows.labels.empty() || columns.labels.empty()))
      rows.labels = columns.labels = rows.labels.empty() ? columns.labels : rows.labels;
    tell_apart(rows.labels);
    tell_apart(columns.labels);
    tell_apart(header_.matrix_labels);
  }

  void read_into(EdgeBatch& batch, const Source& source) {
    for (std::uint64_t m = 0; m < header_.matrices; ++m) {
      std::string layer = m < header_.matrix_labels.size() ? header_.matrix_labels[m] : std::to_string(m + 1);
      if (header_.matrices == 1) layer = source.layer;
      if (header_.layout == DlLayout::edge_list || header_.layout == DlLayout::node_list) {
        if (m > 0 && !is_list_closed_)
          throw InputError(
              fmt::format("the file is cut off: it has {} of its {} matrices", m, header_.matrices));
        read_list(batch, batch.layer(layer));
      } else {
        MatrixEntries entries(batch, layer, source.options);
        read_matrix(entries);
        entries.finish();
      }
    }
    if (tokens_->next()) throw InputError("there are more entries than the header's n and nm allow");
  }

 private:
  [[nodiscard]] std::string name_in(const DlSide& side, std::uint64_t position) const {
    if (position < side.labels.size()) return side.labels[position];
    std::string number = std::to_string(position + 1);
    if (!header_.is_two_mode) return number;
    return &side == &header_.rows ? row_vertex(number) : column_vertex(number);
  }

  std::string_view next_entry() {
    const std::optional<Token> token = tokens_->next();
    if (!token)
      throw InputError("the file is cut off: it has fewer entries than the header's n and nm ask for");
    return token->text;
  }

  void read_matrix(MatrixEntries& entries) {
    DlSide& columns = header_.columns;
    if (columns.has_embedded_labels) {
      columns.labels.clear();
      while (columns.labels.size() < columns.size) columns.labels.emplace_back(next_entry());
      tell_apart(columns.labels);
      if (!header_.is_two_mode) header_.rows.labels = columns.labels;
    }
    for (std::uint64_t r = 0; r < header_.rows.size; ++r) {
      std::string row = name_in(header_.rows, r);
      if (header_.rows.has_embedded_labels) {
        const std::string_view label = next_entry();
        if (!columns.has_embedded_labels && !header_.is_two_mode)
          throw InputError("a square matrix needs its labels embedded for the columns too");
        if (!row.starts_with(std::string(label) + " (")) row = label;
      }
      const std::uint64_t end = header_.layout == DlLayout::lower_half ? r + 1 : columns.size;
      for (std::uint64_t c = header_.layout == DlLayout::upper_half ? r : 0; c < end; ++c) {
        if (c != r || header_.has_diagonal) entries.add(row, name_in(columns, c), next_entry());
      }
    }
  }

  [[nodiscard]] std::string listed_vertex(const DlSide& side, std::string_view word) const {
    if (side.has_embedded_labels) return std::string(word);
    const std::uint64_t number = parse_count(word).value_or(0);
    if (number == 0 || number > side.size)
      throw InputError(fmt::format("the vertex {} is not from 1 to {}", in_quotes(word), side.size));
    return name_in(side, number - 1);
  }

  /// A line with '!' or '|' ends one matrix's list.
  void read_list(EdgeBatch& batch, std::vector<Edge>& layer) {
    is_list_closed_ = false;
    while (const std::optional<Token> first = tokens_->next()) {
      is_list_closed_ = first->is("!") || first->is("|");
      if (is_list_closed_) return;
      std::vector<std::string_view> rest;
      while (!tokens_->peek().value_or(Token{.text = "", .starts_line = true}).starts_line)
        rest.push_back(next_entry());
      const std::string u = listed_vertex(header_.rows, first->text);
      std::string_view weight = "1";
      if (header_.layout == DlLayout::edge_list && rest.size() > 1) {
        if (rest.size() > 2) throw InputError("a line of an edge list is: vertex vertex [weight]");
        weight = rest.back();
        rest.pop_back();
      }
      for (const std::string_view v : rest)
        batch.add_written(layer, u, listed_vertex(header_.columns, v), weight);
    }
  }

  DlHeader header_;
  Tokens* tokens_;
  bool is_list_closed_ = false;
};

bool is_ucinet(const Document& document, const TableOptions& /*options*/) {
  const std::string start = lower_case(opening_of(document).substr(0, 64));
  if (!start.starts_with("dl") || start.find('"') < start.find_first_of("=:")) return false;
  const std::string words = start.substr(0, start.find_first_of("=:\""));
  Tokens tokens(words, dl_header_rules);
  return tokens.next().value_or(Token{}).is("dl") &&
         is_listed(tokens.next().value_or(Token{}).text, " n nr nc nm format labels ") &&
         (document.extension() == ".dl" || lower_case(document.text).find("data") != std::string::npos);
}

FileEdges read_ucinet(const Source& source) {
  const Document& document = source.document;
  FileEdges edges;
  Tokens tokens(document.text, dl_header_rules);
  try {
    DlHeader header = read_dl_header(tokens);
    edges.form = header.is_two_mode ? "UCINET DL, two-mode" : "UCINET DL";
    if (header.matrices > 1) edges.layers_from = LayersFrom::names;
    tokens.follow(dl_data_rules);
    DlData(std::move(header), tokens).read_into(edges.new_batch(source.options), source);
  } catch (const InputError& error) {
    document.fail_at(tokens.offset(), error.what());
  }
  return edges;
}

}  // namespace

constinit const Format ucinet_format{
    .name = "dl", .recognises = is_ucinet, .read = read_ucinet, .is_matrix = true};

}  // namespace mldense
