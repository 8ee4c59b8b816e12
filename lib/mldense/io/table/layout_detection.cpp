#include "mldense/io/table/layout_detection.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "mldense/io/source/dates.hpp"
#include "mldense/io/source/lines.hpp"
#include "mldense/io/source/missing.hpp"
#include "mldense/io/table/counts_line.hpp"
#include "mldense/io/table/header_roles.hpp"
#include "mldense/io/table/heading.hpp"
#include "mldense/io/table/matrix_shape.hpp"
#include "mldense/io/table/readings.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

constexpr std::size_t small_sample = 256;
/// Only these may overturn the default: a few short runs may all fall among one hub's edges.
constexpr std::array<std::size_t, 2> larger_samples{4096, 200'000};

[[noreturn]] void refuse_columns(const Weighing& weighing, const Sample& sample, FileHolds holds) {
  std::vector<Advice> advice = weighing.alternatives();
  if (const ColumnReading* usual = weighing.find(weighing.default_columns)) {
    advice.emplace_back(usual->advice).purpose = "if that is what they are";
    throw Undecided(
        fmt::format("the columns may not be {}: {}", weighing.default_columns, usual->objections.weightiest),
        std::move(advice));
  }
  const std::string cause =
      weighing.default_columns.empty()
          ? fmt::format("there is no default for rows of {} fields{}", sample.width(),
                        holds == FileHolds::one_layer ? " where each file is a layer" : "")
          : fmt::format("the values do not fit the columns {}", weighing.default_columns);
  if (advice.empty()) throw InputError(cause + "; none of them holds times");
  throw Undecided(cause, std::move(advice));
}

Columns likeliest_columns(const Document& document, const TableLayout& layout, const Sample& sample,
                          FileHolds holds) {
  if (default_is_unbeatable(holds, sample)) return parse_columns(default_columns(holds, sample.width()));
  Weighing weighing = weigh_readings(holds, sample);
  std::size_t rows_seen = sample.rows.size();
  for (const std::size_t rows : larger_samples) {
    if (weighing.is_clear && weighing.readings.front().columns.text() == weighing.default_columns) break;
    const Sample larger = sample_rows(document, layout.delimiter, layout.heading.data_start, rows);
    if (larger.width() != sample.width() ||
        std::exchange(rows_seen, larger.rows.size()) == larger.rows.size())
      break;
    if (default_is_unbeatable(holds, larger)) return parse_columns(weighing.default_columns);
    const Weighing earlier = std::exchange(weighing, weigh_readings(holds, larger));
    if (earlier.is_clear && weighing.is_clear &&
        earlier.readings.front().advice.flags() == weighing.readings.front().advice.flags())
      break;
  }
  if (!weighing.is_clear) refuse_columns(weighing, sample, holds);
  Columns columns = weighing.readings.front().columns;
  columns.roles.resize(sample.width(), Role::skip);
  return columns;
}

std::vector<Advice> readings_below(const Heading& heading, const Sample& sample, FileHolds holds) {
  const bool has_index = !heading.header.empty() && heading.header.front().empty();
  // With the same names above and beside it, it is a damaged matrix, and no columns would read that.
  const auto names_a_row = [&](const std::string& name) {
    return !looks_numeric(name) && sample.columns[0].values.contains(name);
  };
  if (has_index && sample.width() > 0 && std::ranges::count_if(heading.header, names_a_row) > 1) return {};
  Weighing weighing = weigh_readings(holds, sample, has_index ? 1 : 0);
  if (!heading.header.empty()) weighing.default_columns.clear();
  std::vector<Advice> advice = weighing.alternatives();
  for (Advice& choice : advice) {
    if (heading.is_uncertain) choice.header = true;
  }
  return advice;
}

[[noreturn]] void refuse_header(const Heading& heading, const Sample& sample, FileHolds holds) {
  std::vector<Advice> advice = readings_below(heading, sample, holds);
  if (heading.is_uncertain) advice.push_back({.header = false, .purpose = "if it is an edge"});
  throw Undecided(
      in_quotes(join(heading.header, " ")) + " looks like a header, but does not name a source and a target",
      std::move(advice));
}

ColumnSurvey survey_column(const Document& document, const TableLayout& layout, std::size_t column) {
  constexpr std::size_t enough_numbers = 100;
  std::optional<std::string> first;
  bool is_constant = true;
  bool has_words = false;
  std::size_t numbers = 0;
  RowReader reader(document, layout.delimiter, layout.heading.data_start);
  while ((is_constant || (!has_words && numbers < enough_numbers)) && next_data_row(reader)) {
    const std::string_view cell = column < reader.fields().size() ? reader.fields()[column] : "";
    if (!first) first = cell;
    is_constant = is_constant && cell == first;
    if (is_missing_value(cell)) continue;
    has_words = has_words || !looks_numeric(as_number(cell));
    ++numbers;
  }
  return {is_constant, numbers > 0 && !has_words};
}

void take_given_columns(TableLayout& layout, const Sample& sample, const TableOptions& options) {
  const Heading& heading = layout.heading;
  layout.columns = parse_columns(options.columns, options.time);
  if (layout.columns.optional_weight) return;
  std::vector<Role>& roles = layout.columns.roles;
  const std::size_t width = std::max({roles.size(), sample.width(), heading.header.size()});
  if (roles.back() == Role::weights) {
    if (width > roles.size()) return roles.resize(width, Role::weights);
    roles.back() = Role::weight;
  }
  roles.resize(width, Role::skip);
  if (heading.header.empty()) layout.long_rows = TableLayout::LongRows::counted;
  if (roles.back() == Role::skip) layout.long_rows = TableLayout::LongRows::expected;
}

void choose_columns(const Document& document, TableLayout& layout, const Sample& sample,
                    const TableOptions& options, FileHolds holds) {
  const Heading& heading = layout.heading;
  layout.has_named_ends = names_both_ends(heading.header) || paired_columns(heading.header, sample);
  if (heading.is_uncertain && (layout.has_named_ends || !options.columns.empty()))
    throw Undecided(in_quotes(join(heading.header, " ")) + " may be a header or an edge", first_row_advice());
  if (!options.columns.empty()) return take_given_columns(layout, sample, options);
  if (layout.has_named_ends) {
    HeaderRoles roles =
        roles_from_header(heading.header, sample, options, holds != FileHolds::one_layer,
                          [&](std::size_t column) { return survey_column(document, layout, column); });
    layout.columns = std::move(roles.columns);
    layout.layer_is_hinted = roles.layer_is_hinted;
    layout.warnings = std::move(roles.warnings);
    return;
  }
  if (!heading.header.empty() && !options.header) refuse_header(heading, sample, holds);
  // Below the numbers of vertices and edges, a third column is most likely a weight.
  if (options.below_counts && holds == FileHolds::all_layers && sample.width() == 3)
    holds = FileHolds::one_layer;
  layout.columns = heading.has_counts_line && !options.below_counts
                       ? parse_columns("layer,u,v")
                       : likeliest_columns(document, layout, sample, holds);
  if (layout.columns.roles.back() == Role::skip) layout.long_rows = TableLayout::LongRows::expected;
}

bool has_time_of_day(const Columns& columns, const Sample& sample) {
  const std::size_t next = columns.find(Role::time).value_or(columns.roles.size()) + 1;
  return next < std::min(columns.roles.size(), sample.width()) && columns.roles[next] == Role::skip &&
         std::ranges::all_of(sample.columns[next].values, is_time_of_day) &&
         parse_date(sample.rows[0][next - 1] + " 00:00");
}

ColumnProfile weights_in(const Columns& columns, const Sample& sample) {
  ColumnProfile weights;
  for (std::size_t c = 0; c < std::min(columns.roles.size(), sample.width()); ++c) {
    if (columns.roles[c] == Role::weight || columns.roles[c] == Role::weights)
      weights.values.insert(sample.columns[c].values.begin(), sample.columns[c].values.end());
  }
  return weights;
}

/// "1,234" is a thousand in some countries and one in others.
bool may_be_thousands(std::string_view number, char mark) {
  const std::size_t at = number.find(mark);
  return at >= 1 && at <= 3 && number.size() == at + 4 && number.front() != '0';
}

char detect_decimal_mark(const ColumnProfile& weights, char delimiter) {
  std::optional<std::string> unclear;
  bool has_point = false;
  for (const std::string& weight : weights.values) {
    has_point = has_point || weight.find('.') != std::string::npos;
    if (weight.find(',') == std::string::npos || !looks_numeric(weight)) continue;
    if (delimiter == ';' || !may_be_thousands(weight, ',')) return ',';
    unclear = std::min(weight, unclear.value_or(weight));
  }
  if (!unclear || has_point) return '.';
  throw InputError("the comma in the weight " + in_quotes(*unclear) +
                   " may mark decimals or thousands; give --decimal comma, or remove it");
}

MarkedRows judge_marked_rows(const TableLayout& layout, const Sample& sample, const TableOptions& options) {
  if (options.comments) return *options.comments ? MarkedRows::comments : MarkedRows::edges;
  if (sample.rows.empty()) return MarkedRows::ambiguous;
  const auto is_marked = [](const std::string& name) {
    return name.starts_with('#') || name.starts_with('%');
  };
  const Role first = layout.columns.roles.front();
  const bool starts_with_vertex = first == Role::u || first == Role::v;
  const bool has_marked_names = std::ranges::any_of(
      sample.columns, [&](const ColumnProfile& c) { return std::ranges::any_of(c.values, is_marked); });
  if (starts_with_vertex && has_marked_names) return MarkedRows::likely_edges;
  if (sample.columns.front().numeric) return MarkedRows::comments;
  return layout.heading.header.empty() || layout.heading.in_comment ? MarkedRows::ambiguous
                                                                    : MarkedRows::likely_edges;
}

/// pandas turns a column of whole numbers into "1.0" once it has had a gap.
void check_ends_match(const Columns& columns, const Sample& sample) {
  const std::size_t u = columns.find(Role::u).value_or(0);
  const std::size_t v = columns.find(Role::v).value_or(0);
  if (std::max(u, v) >= sample.width()) return;
  const ColumnProfile& a = sample.columns[u];
  const ColumnProfile& b = sample.columns[v];
  if (!a.numeric || !b.numeric || a.has_fractions == b.has_fractions) return;
  throw Undecided(
      fmt::format("the vertices in column {} have decimals and those in column {} have none, so '1.0' and "
                  "'1' would be two vertices",
                  (a.has_fractions ? u : v) + 1, (a.has_fractions ? v : u) + 1),
      {{.columns = columns.text(), .purpose = "if that is meant"}});
}

std::size_t first_row_start(const Document& document, const TableLayout& layout) {
  if (!layout.heading.header.empty()) return layout.heading.header_start;
  RowReader reader = lenient_reader(document, layout.delimiter, layout.heading.data_start);
  next_data_row(reader);
  return reader.row_start();
}

}  // namespace

TableLayout layout_of(const Document& document, const TableOptions& options, FileHolds holds) {
  TableLayout layout;
  layout.delimiter = options.delimiter ? *options.delimiter : detect_delimiter(document);
  layout.heading = options.below_counts
                       ? Heading{.header = {}, .data_start = *options.below_counts, .has_counts_line = true}
                       : heading_of(document, layout.delimiter, options.header);
  if (holds == FileHolds::all_layers && !options.below_counts && layout.heading.header.empty() &&
      !options.header && (options.columns.empty() || options.columns.starts_with("layer,u,v"))) {
    if (const auto rows_start = skip_counts_line(document, layout.delimiter, layout.heading.data_start)) {
      layout.heading.data_start = *rows_start;
      layout.heading.has_counts_line = true;
    }
  }
  const Sample sample = sample_rows(document, layout.delimiter, layout.heading.data_start, small_sample);
  const std::size_t place = first_row_start(document, layout);
  at_offset(document, place, [&] {
    choose_columns(document, layout, sample, options, holds);
    if (options.columns.empty()) check_ends_match(layout.columns, sample);
    if (options.time.are_needed() && !layout.columns.has_times())
      throw InputError(options.time.flag() + " needs a time column, but the columns are " +
                       layout.columns.text());
    const ColumnProfile weights = weights_in(layout.columns, sample);
    layout.has_timed_weights = std::ranges::any_of(weights.values, is_timed_by_gephi);
    if (options.decimal_mark) {
      layout.decimal_mark = *options.decimal_mark;
    } else {
      layout.decimal_mark = detect_decimal_mark(weights, layout.delimiter);
    }
  });
  layout.has_time_of_day = options.time.are_needed() && has_time_of_day(layout.columns, sample);
  layout.quotes_all_text = !layout.heading.header.empty() && document.text.substr(place).starts_with('"') &&
                           document.origin != Document::Origin::sheet;
  const std::size_t end = layout.columns.find(Role::u).value_or(0);
  layout.ends_are_words = end < sample.width() && !sample.columns[end].numeric;
  layout.spaces_separate_too = layout.delimiter == '\t' && document.origin != Document::Origin::sheet &&
                               std::ranges::all_of(sample.rows, [](const Fields& row) {
                                 return join(row, "").find(' ') == std::string::npos;
                               });
  layout.marked_rows = judge_marked_rows(layout, sample, options);
  return layout;
}

std::vector<Advice> other_readings(const Document& document, const TableOptions& options, FileHolds holds) {
  const char delimiter = delimiter_of(document, options.delimiter);
  const Heading heading = heading_of(document, delimiter, options.header);
  return readings_below(heading, sample_rows(document, delimiter, heading.data_start, larger_samples.front()),
                        holds);
}

FileEdges description_of(const TableLayout& layout, const TableOptions& options) {
  const Columns& columns = layout.columns;
  FileEdges edges;
  edges.form = layout.description();
  edges.warnings = layout.warnings;
  edges.options_used = {"columns", "window", "header", "comments"};
  if (columns.has(Role::weight) || columns.has(Role::weights)) edges.options_used.emplace_back("decimal");
  if (options.columns.empty() && layout.has_named_ends)
    edges.options_used.insert(edges.options_used.end(), {"layer-attribute", "weight-attribute"});
  if (columns.has(Role::time)) edges.layers_from = LayersFrom::moments;
  if (columns.has(Role::layer) || columns.has(Role::weights) || options.time.has_windows())
    edges.layers_from = layout.layer_is_hinted ? LayersFrom::hint : LayersFrom::names;
  if (edges.layers_from == LayersFrom::file && columns.has(Role::start) && !options.time.has_range())
    edges.warnings.emplace_back(unused_times_warning);
  const bool is_open = !layout.has_named_ends && (!layout.heading.has_counts_line || options.below_counts);
  edges.grounds = {.is_guess = is_open && options.columns.empty(),
                   .has_unnamed_ends = is_open && columns.roles.size() > 2,
                   .has_open_first_row =
                       layout.heading.header.empty() && !layout.heading.has_counts_line && !options.header,
                   .skips_columns = columns.has(Role::skip),
                   .marks_missing_values = layout.quotes_all_text};
  return edges;
}

}  // namespace mldense
