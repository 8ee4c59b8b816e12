#include "catalog/listed_set.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "catalog/names.hpp"
#include "mldense/io/source/encoding.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

struct ListedRow {
  std::size_t line = 0;
  Fields cells;

  [[nodiscard]] const std::string& cell(std::size_t column) const {
    static const std::string absent;
    return column < cells.size() ? cells[column] : absent;
  }
};

/// With the words that R and pandas make up.
bool heads_names(const std::string& cell) {
  const auto is_known = [](const std::string& word) {
    return is_listed(word,
                     " vertex vertices node nodes nodeid name names id ids member members truth "
                     "label actor user person gene genes protein x v ");
  };
  return cell == "0" || (std::ranges::count_if(cell, is_digit) == (cell == "V1" ? 1 : 0) &&
                         std::ranges::any_of(words_in(cell), is_known));
}

std::optional<bool> as_flag(const std::string& cell) {
  const std::string word = lower_case(cell);
  if (parse_number(word) == 1.0 || is_listed(word, " true yes ")) return true;
  if (parse_number(word) == 0.0 || word.empty() || is_listed(word, " false no ")) return false;
  return std::nullopt;
}

class ListReader {
 public:
  ListReader(const fs::path& path, const Words& vertex_names) : path_(path), vertices_(vertex_names) {
    const Document document = read_text_document(path, limits::unpacked_bytes);
    const char delimiter = detect_delimiter(document);
    std::size_t number = 0;
    for (const std::string& line : split(document.text, '\n')) {
      ++number;
      if (vertices_.find(line)) {
        rows_.push_back({number, {line}});
      } else if (Fields cells = cells_in(line, delimiter); !cells.empty() && !line.starts_with('#')) {
        rows_.push_back({number, std::move(cells)});
      }
    }
    take_header();
    if (rows_.size() != 1 || header_.size() > 1 || !is_vertex(rows_.front().cells.back())) return;
    const ListedRow line = std::exchange(rows_, {}).front();
    for (const std::string& name : line.cells) rows_.push_back({line.line, {name}});
  }

  [[nodiscard]] ListedSet read() const {
    const std::size_t column = column_of_names();
    const std::optional<std::size_t> flags = column_of_flags(column);
    std::set<std::string> names;
    for (const ListedRow& row : rows_) {
      if (flags && as_flag(row.cell(*flags)) == false) continue;
      const std::optional<std::size_t> vertex = vertices_.find(row.cell(column));
      if (!vertex) refuse_name(row, column);
      names.insert(vertices_.names()[*vertex]);
    }
    if (names.empty()) throw InputError(path_, "the file lists no vertex");
    if (std::ranges::all_of(rows_, [&](const ListedRow& row) { return row.cells.size() <= column + 1; }))
      return {{names.begin(), names.end()}, ""};
    if (!flags) refuse_if_ambiguous(column, names.size());
    const std::string file = single_line(path_.filename().string());
    return {{names.begin(), names.end()},
            flags ? fmt::format("{} marks {} of its {} in column {}", file, names.size(),
                                counted(rows_.size(), "row"), *flags + 1)
                  : fmt::format("{} lists {} in column {}, and its other columns are left out", file,
                                counted(names.size(), "vertex", "vertices"), column + 1)};
  }

 private:
  [[nodiscard]] bool is_vertex(const std::string& text) const { return vertices_.find(text).has_value(); }

  /// A name may hold the blanks that part it from the next column.
  [[nodiscard]] Fields cells_in(const std::string& line, char delimiter) const {
    const std::string bare = line.substr(0, line.find_last_not_of(",;") + 1);
    const std::string first = bare.substr(0, bare.rfind(' '));
    if (is_vertex(bare)) return {bare};
    if (delimiter == blanks && is_vertex(first)) return {first, bare.substr(first.size() + 1)};
    const Fields cells = fields_in(bare, delimiter);
    const bool is_one_unknown_name =
        delimiter == blanks && cells.size() > 1 && !is_vertex(cells.front()) && !heads_names(cells.front());
    return is_one_unknown_name ? Fields{bare} : cells;
  }

  /// A first line that is no vertex may as well be a misspelt one, so something more must mark it.
  void take_header() {
    if (rows_.size() < 2) return;
    const Fields& first = rows_.front().cells;
    const auto below = std::span(rows_).subspan(1);
    const auto differs_in_kind = [&](std::size_t c) {
      return std::ranges::none_of(first[c], is_digit) &&
             std::ranges::all_of(
                 below, [&](const ListedRow& row) { return std::ranges::any_of(row.cell(c), is_digit); });
    };
    bool is_header = first.front().empty();
    for (std::size_t c = 0; c < first.size(); ++c)
      is_header = is_header || (!is_vertex(first.front()) && (heads_names(first[c]) || differs_in_kind(c)));
    if (!is_header) return;
    header_ = first;
    rows_.erase(rows_.begin());
  }

  /// Past the numbers that R and pandas give their rows.
  [[nodiscard]] std::size_t column_of_names() const {
    const auto holds_vertices = [&](std::size_t c) {
      return std::ranges::all_of(rows_, [&](const ListedRow& row) { return is_vertex(row.cell(c)); });
    };
    const bool has_index =
        header_.size() > 1 && header_[0].empty() && heads_names(header_[1]) && header_[1] != "0";
    return holds_vertices(1) &&
                   (has_index || !holds_vertices(0) || (header_ == Fields{"", "0"} && !column_of_flags(0)))
               ? 1
               : 0;
  }

  [[nodiscard]] bool has_probabilities() const { return header_.size() == 2 && header_[1] == "probability"; }

  /// As in a table that marks the members with 1 and the others with 0.
  [[nodiscard]] std::optional<std::size_t> column_of_flags(std::size_t names) const {
    const auto flag_in = [&](const ListedRow& row) { return as_flag(row.cell(names + 1)); };
    const auto has = [&](bool value) {
      return std::ranges::any_of(
          rows_, [&](const ListedRow& row) { return !row.cell(names + 1).empty() && flag_in(row) == value; });
    };
    const bool are_flags =
        has_probabilities() || (has(true) && std::ranges::all_of(rows_, [&](const ListedRow& row) {
                                  return flag_in(row).has_value();
                                }));
    return are_flags ? std::optional(names + 1) : std::nullopt;
  }

  [[noreturn]] void refuse_name(const ListedRow& row, std::size_t column) const {
    throw InputError(path_, row.line,
                     "the network has no vertex " + in_quotes(row.cell(column)) +
                         "; list one name on each line, and only vertices that have an edge" +
                         (&row == &rows_.front() && header_.empty() && rows_.size() > 1
                              ? ". If this is a header, start it with #"
                              : ""));
  }

  void refuse_if_ambiguous(std::size_t column, std::size_t count) const {
    const auto next_of = [&](const ListedRow& row) { return row.cell(column + 1); };
    if (std::ranges::all_of(rows_,
                            [&](const ListedRow& row) { return next_of(row) == next_of(rows_.front()); }))
      return;
    if (count == vertices_.names().size())
      throw InputError(path_, rows_.front().line,
                       "this gives a value for every vertex; list only those of the group, or mark them with "
                       "1 and the others with 0");
    if (header_.empty() &&
        std::ranges::all_of(rows_, [&](const ListedRow& row) { return is_vertex(next_of(row)); }))
      throw InputError(
          path_, rows_.front().line,
          "two columns hold vertices; list one name on each line, or head the columns, as in 'node,score'");
  }

  fs::path path_;
  Spellings vertices_;
  Fields header_;
  std::vector<ListedRow> rows_;
};

}  // namespace

ListedSet read_listed_set(const fs::path& path, const Words& vertex_names) {
  return ListReader(path, vertex_names).read();
}

}  // namespace mldense
