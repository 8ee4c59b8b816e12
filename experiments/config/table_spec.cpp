#include "config/table_spec.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "config/columns.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// A column's own `spread` and `digits` go before its table's.
TableSpec::Column read_table_column(const YamlNode& node, const YamlNode& table, QueryReader& reader) {
  const bool is_bare = node.kind == YamlNode::Kind::scalar;
  if (!is_bare)
    node.expect_keys(concatenated({{"name", "title", "latex_title", "digits", "spread", "value", "where",
                                    "better", "relative_to", "bold_over"},
                                   statistic_keys()}));
  TableSpec::Column column{node.text_of("name"), node.text_of("title"),
                           reader.quantity(node, is_bare ? node : node.require("value"))};
  column.latex_title = node.text_of("latex_title");
  if (const YamlNode* key = node.find("bold_over")) {
    column.bold_over = key->as(choice_parameter("bold_over", "", {}, objective_columns())).text();
    require_direction(*key, column.quantity);
    if (column.quantity.measure->scope != Measure::Scope::any_objective)
      key->fail(
          "bold_over goes with a measure that means the same for every objective, such as best_density or "
          "f_measure");
  }
  if (column.name.empty()) column.name = column.title.empty() ? column.quantity.column : column.title;
  if (column.title.empty()) column.title = column.name;
  for (const YamlNode* giver : {&table, &node}) {
    if (const YamlNode* digits = giver->find("digits"))
      column.digits =
          static_cast<int>(digits->as(count_parameter("digits", "", {}, 0, 15)).number().value_or(0));
    if (const YamlNode* spread = giver->find("spread"))
      column.spread = spread->one_of<Spread>({"none", "sd", "interval"});
  }
  Statistic& statistic = column.quantity.statistic;
  if (statistic == Statistic::sum || statistic == Statistic::min || statistic == Statistic::max)
    column.spread = Spread::none;
  if (column.spread == Spread::sd && statistic != Statistic::mean && statistic != Statistic::mean_rank) {
    if (node.find("statistic") != nullptr || node.find("relative_to") != nullptr)
      node.fail("a standard deviation goes with the mean; for a " + column.quantity.statistic_name() +
                ", use 'spread: interval'");
    statistic = Statistic::mean;
  }
  return column;
}

std::string printed_number(const YamlNode& node) {
  const std::string& text = node.scalar();
  if (lower_case(text) == "null") return {};
  if (!text.empty() && (!parse_number(text) || text.find_first_not_of("-.0123456789") != std::string::npos)) {
    node.fail(in_quotes(text) + " is not a plain number; write ~ for a cell that was not printed");
  }
  return text;
}

Words names_among(std::span<const YamlNode> nodes, const Words& valid) {
  Words names;
  for (const YamlNode& node : nodes)
    names.push_back(node.as(choice_parameter("column", "", {}, valid)).text());
  return names;
}

PublishedTable read_published(const YamlNode& node, const TableSpec& table, QueryReader& reader) {
  node.expect_keys({"source", "machine", "columns", "rows", "known_differences", "unexamined"});
  PublishedTable published{node.text_of("source"),
                           node.text_of("machine"),
                           names_among(node.require("columns").items(), names_in(table.columns)),
                           {},
                           {},
                           {}};
  for (const YamlNode& row : node.require("rows").items()) {
    const auto cells = row.items();
    if (cells.size() != table.rows.size() + published.columns.size()) {
      row.fail(fmt::format("the row has {}, but needs {} and then {}", counted(cells.size(), "cell"),
                           join(table.rows, ", "), counted(published.columns.size(), "number")));
    }
    PublishedTable::Row parsed;
    for (const std::string& column : table.rows)
      parsed.key.push_back(reader.value(column, cells[parsed.key.size()]));
    std::ranges::transform(cells.subspan(parsed.key.size()), std::back_inserter(parsed.cells),
                           printed_number);
    if (std::ranges::count(published.rows, parsed.key, &PublishedTable::Row::key) > 0)
      row.fail("this row is listed twice");
    published.rows.push_back(std::move(parsed));
  }
  for (const YamlNode& known : node.items_of("known_differences")) {
    known.expect_keys({"where", "columns", "measured", "reason"});
    const YamlNode* measured = known.find("measured");
    published.known_differences.push_back(
        {reader.filter(known), names_among(known.require("columns").items(), published.columns),
         measured != nullptr ? printed_number(*measured) : "", known.require("reason").scalar()});
  }
  for (const YamlNode& rows : node.items_of("unexamined")) {
    rows.expect_keys({"where", "within", "likely_cause"});
    Parameters shares;
    for (const std::string& column : published.columns)
      shares.push_back(number_parameter(column, "", {}, 0, 1e9));
    const YamlNode* within = rows.find("within");
    published.unexamined.push_back({reader.filter(rows), within != nullptr ? within->read(shares) : Values(),
                                    rows.require("likely_cause").scalar()});
  }
  return published;
}

void read_summary_keys(const YamlNode& node, QueryReader& reader, TableSpec& table) {
  for (const YamlNode& item : node.require("columns").items()) {
    TableSpec::Column column = read_table_column(item, node, reader);
    if (std::ranges::count(table.columns, column.name, &TableSpec::Column::name) > 0) {
      item.fail("two columns are called " + in_quotes(column.name) + "; give one a name");
    }
    table.columns.push_back(std::move(column));
  }
  if (table.pivot.empty()) table.rows = reader.columns(node.require("rows").items());
  if ((table.rows.empty() && table.pivot.empty()) || table.columns.empty())
    node.fail("a table needs rows and columns");
  if (const YamlNode* column = node.find("sort_by")) {
    if (!table.pivot.empty()) column->fail("a table with a pivot has no one column to sort by");
    table.sort_by = column->one_of<std::size_t>(names_in(table.columns));
  }
  table.has_total = node.flag_of("total", false);
  table.marks_best = node.flag_of("bold", !table.pivot.empty());
  if (const YamlNode* published = node.find("published")) {
    if (!table.pivot.empty()) published->fail("a table with a pivot cannot be compared with a published one");
    table.published = read_published(*published, table, reader);
  }
}

void read_paired_keys(const YamlNode& node, QueryReader& reader, TableSpec& table) {
  const Quantity quantity = reader.quantity(node, node.require("value"));
  refuse_ranks(node, quantity);
  require_direction(node, quantity);
  table.columns.push_back({quantity.column, quantity.column, quantity});
  if (table.pivot.empty()) table.pivot = {"algorithm"};
  const YamlNode* baseline = node.find("baseline");
  if (baseline == nullptr) return;
  if (baseline->items().size() != table.pivot.size())
    baseline->fail("baseline needs a value for each of: " + join(table.pivot, ", "));
  Filter values;
  for (std::size_t c = 0; c < table.pivot.size(); ++c)
    values[table.pivot[c]] = {reader.value(table.pivot[c], baseline->items()[c])};
  table.baseline = std::move(values);
}

}  // namespace

TableSpec read_table(const YamlNode& node, QueryReader& reader) {
  TableSpec table;
  if (const YamlNode* kind = node.find("kind"))
    table.kind = kind->one_of<TableSpec::Kind>({"summary", "paired"});
  const bool is_paired = table.kind == TableSpec::Kind::paired;
  Words keys = is_paired ? concatenated({{"value", "better", "baseline"}, statistic_keys()})
                         : Words{"columns", "spread", "digits", "bold", "sort_by", "total", "published"};
  keys.insert(keys.begin(), {"name", "kind", "caption", "rows", "pivot", "where", "labels", "label",
                             "latex_caption", "latex_labels", "wide"});
  node.expect_keys(keys);
  table.name = output_name(node);
  table.caption = node.text_of("caption");
  table.rows = reader.columns(node.items_of("rows"));
  table.pivot = reader.columns(node.items_of("pivot"));
  table.where = reader.filter(node);
  table.labels = DisplayNames(node);
  table.latex = read_latex_float(node);
  table.latex_labels = DisplayNames(node, "latex_labels");
  (is_paired ? read_paired_keys : read_summary_keys)(node, reader, table);
  if (const auto both = std::ranges::find_first_of(table.rows, table.pivot); both != table.rows.end())
    node.require("rows").fail(*both + " is the pivot, so it cannot make rows too");
  return table;
}

}  // namespace mldense
