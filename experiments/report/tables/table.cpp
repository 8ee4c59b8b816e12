#include "report/tables/table.hpp"

#include <algorithm>

#include "config/columns.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

std::string Table::Cell::suffix() const {
  return (spread.empty() ? "" : " " + spread) + (remark.empty() ? "" : " (" + remark + ")");
}

bool Table::Row::is_empty() const {
  return std::ranges::all_of(cells, [](const Cell& cell) { return cell.text.empty(); });
}

Words Table::titles() const {
  Words titles;
  for (const auto* part : {&key_columns, &columns}) {
    for (const Column& column : *part)
      titles.push_back(
          (column.heading.plain.empty() || spec->columns.size() == 1 ? "" : column.heading.plain + ": ") +
          column.title.plain);
  }
  return titles;
}

std::vector<std::vector<Table::Heading>> Table::header() const {
  std::vector<std::vector<Text>> stacks;
  for (const auto* part : {&key_columns, &columns}) {
    for (const Column& column : *part) {
      std::vector<Text>& stack =
          stacks.emplace_back(column.levels.empty() ? std::vector{column.title} : column.levels);
      if (!column.heading.plain.empty()) stack.insert(stack.begin(), column.heading);
    }
  }
  const std::size_t depth = std::ranges::max(stacks, {}, &std::vector<Text>::size).size();
  for (std::vector<Text>& stack : stacks) stack.insert(stack.begin(), depth - stack.size(), Text());
  std::vector<std::vector<Heading>> header(depth);
  for (std::size_t c = 0; c < stacks.size(); ++c) {
    bool continues = c > 0;
    for (std::size_t level = 0; level < depth; ++level) {
      const Text& text = stacks[c][level];
      continues = continues && level + 1 < depth && text.plain == stacks[c - 1][level].plain;
      if (continues && !text.plain.empty()) {
        ++header[level].back().span;
      } else {
        header[level].push_back({text});
      }
    }
  }
  return header;
}

Table::Table(const TableSpec& its_spec, const Scores& scores)
    : spec(&its_spec),
      labels(its_spec.labels.with(scores.name_endings)),
      latex_labels(its_spec.latex_labels.with(scores.name_endings)) {
  for (const std::string& column : scores.place_columns)
    key_columns.push_back({column, heading(column, readable_title(column))});
}

Table::Text Table::label(const std::string& text) const {
  return {labels.of(text), latex_labels.has(text) ? latex_labels.of(text) : ""};
}

Table::Text Table::label(const Words& keys, const std::vector<Value>& values) const {
  Words texts = texts_of(values);
  std::erase(texts, "");
  return {texts.empty() ? "none" : labels.of(keys, values), label(join(texts, " ")).latex};
}

Table::Text Table::heading(const std::string& name, const std::string& usual) const {
  return {labels.has(name) ? labels.of(name) : usual, label(name).latex};
}

Table::Row& Table::add_row(const std::vector<Value>& key) {
  Row& row = rows.emplace_back(Row{key, {}, {}});
  for (const Value& value : key) row.names.push_back(label(value.text()));
  return row;
}

}  // namespace mldense
