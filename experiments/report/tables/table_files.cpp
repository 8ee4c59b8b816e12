#include "report/tables/table_files.hpp"

#include <algorithm>

#include "mldense/io/escape.hpp"
#include "mldense/support/text.hpp"
#include "report/tables/latex.hpp"

namespace mldense {
namespace {

std::string escape_markdown(const std::string& text) {
  std::string escaped;
  for (const char c : single_line(text)) {
    if (std::string_view("\\`*_[]|~$#!").find(c) != std::string_view::npos) escaped += '\\';
    escaped += c == '<' || c == '>' || c == '&' ? escape_markup({&c, 1}) : std::string(1, c);
  }
  return escaped;
}

std::string csv_row(const Table& table, const Table::Row& row) {
  Words cells;
  Words details;
  Words marks;
  for (const Value& value : row.key) cells.push_back(cell_text(value));
  for (std::size_t c = 0; c < row.cells.size(); ++c) {
    const Table::Cell& cell = row.cells[c];
    if (!table.columns[c].name.empty())
      cells.push_back(cell.number ? cell_text(*cell.number) : cell.text == "–" ? "" : cell.text);
    for (std::size_t d = 0; d < table.columns[c].details.size(); ++d)
      details.push_back(d < cell.details.size() ? cell_text(cell.details[d]) : "");
    if (table.columns[c].is_marked) marks.emplace_back(cell.is_best ? "1" : "0");
  }
  return csv_line(concatenated({cells, {row.note}, details, marks}));
}

/// Newer columns come last, so that none moves.
std::string as_csv(const Table& table) {
  Words header = names_in(table.key_columns);
  Words details;
  Words marks;
  for (const Table::Column& column : table.columns) {
    if (!column.name.empty()) header.push_back(column.name);
    for (const std::string& detail : column.details) details.push_back(column.name + "_" + detail);
    const bool is_taken = std::ranges::count(table.columns, column.name + "_best", &Table::Column::name) > 0;
    if (column.is_marked) marks.push_back(column.name + (is_taken ? "_is_best" : "_best"));
  }
  std::string text = csv_line(concatenated({header, {"note"}, details, marks}));
  for (const Table::Row& row : table.rows) text += csv_row(table, row);
  return text;
}

std::string as_markdown(const Table& table) {
  Words titles = table.titles();
  std::ranges::transform(titles, titles.begin(), escape_markdown);
  const auto line = [&](Words cells) {
    cells.resize(titles.size());
    return "| " + join(cells, " | ") + " |\n";
  };
  Words rules(table.key_columns.size(), "---");
  rules.resize(titles.size(), "---:");
  std::string text = line(titles) + line(rules);
  for (const Table::Row& row : table.rows) {
    Words cells;
    for (const Table::Text& name : row.names) cells.push_back(escape_markdown(name.plain));
    if (row.is_empty()) {
      cells.push_back(escape_markdown(row.note));
    } else {
      for (const Table::Cell& cell : row.cells)
        cells.emplace_back(trim((cell.is_best ? "**" + cell.text + "**" : cell.text) + cell.suffix()));
    }
    text += line(cells);
  }
  for (const std::string& paragraph : {table.spec->caption, table.note}) {
    if (!paragraph.empty()) text += '\n' + escape_markdown(paragraph) + '\n';
  }
  return text;
}

}  // namespace

void write_table_files(const Table& table, const fs::path& folder, Words& warnings) {
  write_file(folder / (table.spec->name + ".csv"), as_csv(table));
  write_file(folder / (table.spec->name + ".md"), as_markdown(table));
  write_latex(folder / (table.spec->name + ".tex"), as_latex(table), warnings);
}

}  // namespace mldense
