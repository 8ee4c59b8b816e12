#include "mldense/io/table/row_scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "mldense/io/edges/labels.hpp"
#include "mldense/io/edges/timeline.hpp"
#include "mldense/io/source/missing.hpp"
#include "mldense/io/table/matrix_shape.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

constexpr std::size_t absent = SIZE_MAX;

class RowScanner {
 public:
  RowScanner(const TableLayout& layout, const EdgeOptions& options, const TimeOptions& time,
             const std::string& file_layer, std::size_t most_rows)
      : layout_(&layout),
        batch_(options.empty_batch()),
        most_rows_(most_rows),
        is_plain_(!options.threshold && options.negative == Negative::refuse &&
                  options.missing != Missing::skip && !layout.is_two_mode && !layout.quotes_all_text &&
                  !layout.has_timed_weights) {
    find_columns(layout);
    if (u_ < layout.heading.header.size()) header_mark_ = layout.heading.header[u_][0];
    if (time.are_needed()) timeline_.emplace(time);
    for (const std::string& name : layout.names_of_layer_columns())
      layer_columns_.push_back(&batch_.layer(name));
    if (!layer_columns_.empty() || time.has_windows()) return;
    if (layer_ == absent && end_ == absent) layer_ = time_;
    if (layer_ == absent) enter_layer(file_layer);
  }

  /// Throws InputError without a place.
  void add(const RowReader& row) {
    const auto fields = row.fields().size() < least_fields_ ? completed(row) : row.fields();
    const bool fits = fields.size() >= least_fields_ && fields.size() <= layout_->columns.roles.size();
    if (row.may_be_comment() && !(fits && is_edge_despite_mark(fields))) return;
    if (!fits) admit_or_refuse_width(fields);
    // Joined files repeat their header.
    if ((fields[u_].empty() || fields[u_].front() == header_mark_) &&
        std::ranges::equal(fields, layout_->heading.header))
      return;
    if (row.spans_lines()) check_for_swallowed_rows(fields);

    if (!is_plain_ && lacks_a_name(row)) {
      ++batch_.tally.incomplete_rows;
      return;
    }
    if (other_layer_ != absent && fields[layer_] != fields[other_layer_]) {
      ++batch_.tally.inter_layer_links;
      return;
    }
    if (layer_ != absent && fields[layer_].empty()) return batch_.pass_over("the layer");
    if (!timeline_) return add_to_its_layers(fields);
    for (const std::size_t c : {time_, end_}) {
      if (c != absent && is_missing_value(fields[c])) return batch_.pass_over("the time", fields[c]);
    }
    const auto end = end_ == absent ? std::nullopt : std::optional(parse_moment(fields[end_]));
    for (const std::string& window : timeline_->place(start_in(fields), end, batch_.tally)) {
      if (!window.empty() && window != layer_name_) enter_layer(window);
      add_to_its_layers(fields);
    }
  }

  /// The first field that is free text.
  [[nodiscard]] std::size_t first_free_field() const {
    return layout_->long_rows == TableLayout::LongRows::refused ? absent : least_fields_;
  }

  EdgeBatch take() { return std::move(batch_); }

 private:
  void find_columns(const TableLayout& layout) {
    const std::vector<Role>& roles = layout.columns.roles;
    for (std::size_t c = 0; c < roles.size(); ++c) {
      if (roles[c] == Role::u) u_ = c;
      if (roles[c] == Role::v) v_ = c;
      if (roles[c] == Role::weight) weight_ = c;
      if (roles[c] == Role::layer) (layer_ == absent ? layer_ : other_layer_) = c;
      if (roles[c] == Role::time || roles[c] == Role::start) time_ = c;
      if (roles[c] == Role::end) end_ = c;
      const bool may_be_absent = (roles[c] == Role::weights && layout.delimiter != blanks) ||
                                 (roles[c] == Role::weight && layout.columns.optional_weight);
      if (roles[c] != Role::skip && !may_be_absent) least_fields_ = c + 1;
    }
  }

  /// A short row with the empty fields at its end, or with spaces where the others have tabs.
  std::span<const std::string_view> completed(const RowReader& row) {
    if (row.may_be_comment() || layout_->delimiter == blanks) return row.fields();
    spare_.assign(row.fields().begin(), row.fields().end());
    const std::string_view line = row.row_text();
    if (static_cast<std::size_t>(std::ranges::count(line, layout_->delimiter)) + 1 >= least_fields_) {
      spare_.resize(least_fields_);
    } else if (layout_->spaces_separate_too) {
      RowReader words(row.document(), blanks, row.row_start(), row.row_end());
      if (line.find('"') == std::string_view::npos && words.next())
        spare_.assign(words.fields().begin(), words.fields().end());
    }
    return spare_;
  }

  void add_to_its_layers(std::span<const std::string_view> fields) {
    if (!layer_columns_.empty()) return add_to_layer_columns(fields);
    if (layer_ != absent && (edges_ == nullptr || fields[layer_] != layer_name_)) enter_layer(fields[layer_]);
    const bool has_weight = weight_ < fields.size();
    if (is_plain_)
      return batch_.add(*edges_, fields[u_], fields[v_],
                        has_weight ? parse_weight(fields[weight_], layout_->decimal_mark) : 1);
    add_written(*edges_, fields, has_weight ? fields[weight_] : "1");
  }

  void add_to_layer_columns(std::span<const std::string_view> fields) {
    const std::size_t first = layout_->columns.roles.size() - layer_columns_.size();
    for (std::size_t c = first; c < fields.size(); ++c) {
      if (!is_missing_value(fields[c])) add_written(*layer_columns_[c - first], fields, as_number(fields[c]));
    }
  }

  void add_written(std::vector<Edge>& layer, std::span<const std::string_view> fields,
                   std::string_view weight) {
    if (is_timed_by_gephi(weight)) {
      weight.remove_prefix(weight.rfind(',') + 1);
      weight = trim(weight.substr(0, weight.find_first_of("])")));
    }
    if (!layout_->is_two_mode)
      return batch_.add_written(layer, fields[u_], fields[v_], weight, layout_->decimal_mark);
    batch_.add_written(layer, row_vertex(fields[u_]), column_vertex(fields[v_]), weight,
                       layout_->decimal_mark);
  }

  [[nodiscard]] Moment start_in(std::span<const std::string_view> fields) const {
    if (!layout_->has_time_of_day || time_ + 1 >= fields.size()) return parse_moment(fields[time_]);
    return parse_moment(fmt::format("{} {}", fields[time_], fields[time_ + 1]));
  }

  [[nodiscard]] bool lacks_a_name(const RowReader& row) const {
    if (!layout_->quotes_all_text) return false;
    return std::ranges::any_of(std::array{u_, v_, layer_, time_}, [&](std::size_t c) {
      if (c >= row.fields().size() || row.fields()[c] != "NA") return false;
      const std::string_view line = row.row_text();
      const char* const start = row.fields()[c].data();
      return start == line.data() || start[-1] != '"';
    });
  }

  void admit_or_refuse_width(std::span<const std::string_view> fields) {
    using LongRows = TableLayout::LongRows;
    const bool may_be_weight =
        weight_ == absent && fields.size() == least_fields_ + 1 && looks_numeric(fields.back());
    if (fields.size() < least_fields_ || layout_->long_rows == LongRows::refused ||
        (layout_->long_rows == LongRows::counted && may_be_weight))
      fail_width(fields.size());
    batch_.tally.long_rows += layout_->long_rows == LongRows::counted ? 1 : 0;
    const bool ends_in_a_vertex = parse_count(fields[v_]) ? parse_count(fields.back()).has_value()
                                                          : batch_.text_names.contains(fields.back());
    batch_.tally.rows_like_lists += ends_in_a_vertex ? 1 : 0;
  }

  void enter_layer(std::string_view name) {
    const bool is_first = edges_ == nullptr;
    layer_name_ = name;
    edges_ = &batch_.layer(name);
    if (is_first) edges_->reserve(most_rows_);
  }

  [[nodiscard]] bool is_edge_despite_mark(std::span<const std::string_view> fields) const {
    if (is_missing_value(fields.front())) return true;
    if (layout_->marked_rows == MarkedRows::comments ||
        (weight_ < fields.size() && !looks_numeric(fields[weight_])) ||
        names_both_ends({fields.begin(), fields.end()})) {
      return false;
    }
    const bool reads_like_comment = fields.front().size() == 1 || fields.front()[1] == ' ';
    if (layout_->marked_rows == MarkedRows::edges ||
        (layout_->marked_rows == MarkedRows::likely_edges && !reads_like_comment))
      return true;
    throw InputError(in_quotes(fields.front()) +
                     " may start a comment or be a name; give --comments yes or --comments no");
  }

  [[noreturn]] void fail_width(std::size_t found) const {
    const Columns& columns = layout_->columns;
    std::string cause =
        fmt::format("the row has {}, but the columns are {}", counted(found, "field"), columns.text());
    Columns relaxed{columns.roles, true};
    if (found == columns.roles.size() + 1 && weight_ == absent) relaxed.roles.push_back(Role::weight);
    if (found + 1 >= relaxed.roles.size() && found <= relaxed.roles.size() &&
        relaxed.roles.back() == Role::weight)
      throw Undecided(cause, {{.columns = relaxed.text(), .purpose = "if only some rows have a weight"}});
    if (found > columns.roles.size()) cause += "; a name with a separator in it needs double quotes";
    throw InputError(cause);
  }

  void check_for_swallowed_rows(std::span<const std::string_view> fields) const {
    for (const std::size_t c : {u_, v_, layer_}) {
      if (c == absent || fields[c].find('\n') == std::string_view::npos ||
          fields[c].find(layout_->delimiter) == std::string_view::npos)
        continue;
      throw InputError("the quoted name " + in_quotes(fields[c]) +
                       " runs on into the next rows; is a quotation mark missing?");
    }
  }

  const TableLayout* layout_;
  EdgeBatch batch_;
  std::size_t most_rows_;
  /// Nothing about it needs more than the quickest way.
  bool is_plain_;
  std::size_t u_ = 0;
  std::size_t v_ = 0;
  std::size_t weight_ = absent;
  std::size_t layer_ = absent;
  std::size_t other_layer_ = absent;
  std::size_t time_ = absent;
  std::size_t end_ = absent;
  std::size_t least_fields_ = 0;
  /// The first letter above the first end, which spares most rows a comparison.
  char header_mark_ = '\0';
  std::optional<Timeline> timeline_;
  std::vector<std::vector<Edge>*> layer_columns_;
  std::vector<std::string_view> spare_;
  std::string layer_name_;
  std::vector<Edge>* edges_ = nullptr;
};

}  // namespace

EdgeBatch scan_stretch(const Document& document, const TableLayout& layout, Stretch stretch,
                       const EdgeOptions& options, const TimeOptions& time, const std::string& file_layer) {
  constexpr std::size_t bytes_seen = 4096;
  const std::size_t bytes = stretch.end - stretch.begin;
  const std::size_t rows_seen = line_at(document.text.substr(stretch.begin), std::min(bytes, bytes_seen));
  RowScanner scanner(layout, options, time, file_layer,
                     rows_seen * (std::min(bytes, 2 * stretch_bytes) / bytes_seen + 1));
  RowReader reader(document, layout.delimiter, stretch.begin, stretch.end);
  reader.forgive_quotes_from(scanner.first_free_field());
  for_each_row(reader, [&] { scanner.add(reader); });
  return scanner.take();
}

}  // namespace mldense
