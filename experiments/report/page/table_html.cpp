#include "report/page/table_html.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mldense/support/text.hpp"
#include "settings/numbers.hpp"

namespace mldense {
namespace {

Html whole_table(const std::vector<std::vector<Table::Heading>>& header, std::size_t name_count,
                 const Html& rows) {
  Html head;
  for (const std::vector<Table::Heading>& row : header) {
    Html cells;
    for (std::size_t c = 0; c < row.size(); ++c) {
      const auto& [text, span] = row[c];
      const bool is_group = &row != &header.back() && !text.plain.empty();
      cells += Html::element(is_group         ? fmt::format(R"(th class="over" colspan="{}")", span)
                             : c < name_count ? R"(th class="name")"
                                              : "th",
                             text.plain);
    }
    head += Html::element("tr", cells);
  }
  return Html::element(R"(div class="scroll")",
                       Html::element("table", Html::element("thead", head) + Html::element("tbody", rows)));
}

Html whole_table(const Words& titles, std::size_t name_count, const Html& rows) {
  std::vector<Table::Heading> row;
  for (const std::string& title : titles) row.push_back({{title}});
  return whole_table(std::vector<std::vector<Table::Heading>>{row}, name_count, rows);
}

Html compared_cell(const Comparison::Cell& cell) {
  const auto make = [&](std::string_view attributes, const Html& mark) {
    const Html measured =
        cell.is_best ? Html::element("b", cell.measured) : Html(cell.measured.empty() ? "–" : cell.measured);
    return Html::element(fmt::format("td{}", attributes),
                         mark + measured + Html::element("small", cell.published));
  };
  switch (cell.agreement) {
    case Agreement::agrees:
      return make(R"( class="good" title="agrees")", "");
    case Agreement::known_difference:
      return make(R"( class="known" title="differs, for a known reason")",
                  Html::element("sup", fmt::format("[{}]", cell.reason + 1)));
    case Agreement::unexamined_difference:
      return make(R"( class="unexamined" title="differs, not yet examined")",
                  Html::element("sup", fmt::format("[{}?]", cell.reason + 1)));
    case Agreement::unexplained_difference:
      return make(R"( class="bad" title="differs")", Html::element("sup", "[!]"));
    case Agreement::not_run:
      return make(R"( class="absent" title="not run")", "");
    case Agreement::shown_only:
      break;
  }
  return make("", "");
}

}  // namespace

Html table_html(const Table& table) {
  Html rows;
  for (const Table::Row& row : table.rows) {
    Html cells;
    for (const Table::Text& name : row.names) cells += Html::element("th", name.plain);
    if (row.is_empty()) {
      cells += Html::element(fmt::format(R"(td colspan="{}")", row.cells.size()), row.note);
    } else {
      for (const Table::Cell& cell : row.cells)
        cells +=
            Html::element(cell.remark.empty() ? "td" : R"(td class="known")",
                          (cell.is_best ? Html::element("b", cell.text) : Html(cell.text)) + cell.suffix());
    }
    rows += Html::element("tr", cells);
  }
  return whole_table(table.header(), table.key_columns.size(), rows);
}

Html comparison_html(const Table& table, const Comparison& comparison, const PublishedTable& published) {
  Html rows;
  Words notes;
  // The first name gets a line of its own, which leaves its column's width to the numbers.
  const std::size_t lifted = table.spec->rows.size() > 1 ? 1 : 0;
  Words titles = table.titles();
  titles.erase(titles.begin(), titles.begin() + static_cast<std::ptrdiff_t>(lifted));
  const std::string* heading = nullptr;
  for (const Comparison::Row& row : comparison.rows) {
    if (lifted > 0 && (heading == nullptr || *heading != row.names.front())) {
      heading = &row.names.front();
      rows += Html::element(R"(tr class="group")",
                            Html::element(fmt::format(R"(th colspan="{}")", titles.size()), *heading));
    }
    Html cells;
    for (std::size_t c = lifted; c < row.names.size(); ++c) cells += Html::element("th", row.names[c]);
    for (const Comparison::Cell& cell : row.cells) cells += compared_cell(cell);
    rows += Html::element("tr", cells);
    const std::string note = row.names.front() + ": " + row.note;
    if (!row.note.empty() && std::ranges::count(notes, note) == 0) notes.push_back(note);
  }
  for (std::size_t r = 0; r < comparison.reasons.size(); ++r)
    notes.push_back(fmt::format("[{}] {}", r + 1, comparison.reasons[r]));

  Html html = Html::element(
      "p", Html("Each cell shows the measured value above the published one") +
               (published.source.empty() ? "" : " (" + published.source + ")") + ": " +
               Html::element(R"(span class="tag good")", "agrees") + " to the printed digits, " +
               Html::element(R"(span class="tag known")", "[1] differs") + " for a known reason, " +
               Html::element(R"(span class="tag unexamined")", "[1?] differs, not yet examined") + ", " +
               Html::element(R"(span class="tag bad")", "[!] differs") + " for none, or " +
               Html::element(R"(span class="tag absent")", "not run") + ".");
  if (std::ranges::any_of(table.spec->columns, [](const TableSpec::Column& column) {
        return column.quantity.measure->is_time();
      })) {
    html += Html::element("p", Html::element("b", "The published times come from another machine") +
                                   (published.machine.empty() ? "" : " (" + published.machine + ")") +
                                   ", so times are shown but not compared.");
  }
  return html + whole_table(titles, table.spec->rows.size() - lifted, rows) + bullet_list(notes);
}

Html summary_html(const std::vector<Words>& rows, const std::string& last_key) {
  Words titles;
  std::vector<Html> cells(rows.size() - 1);
  bool is_past_keys = false;
  for (std::size_t c = 0; c < rows.front().size(); ++c) {
    is_past_keys = is_past_keys || rows.front()[c] == last_key;
    if (std::all_of(rows.begin() + 1, rows.end(), [&](const Words& row) { return row[c].empty(); })) continue;
    titles.push_back(replace_all(rows.front()[c], "_", " "));
    for (std::size_t r = 1; r < rows.size(); ++r) {
      const std::optional<double> number = is_past_keys ? parse_number(rows[r][c]) : std::nullopt;
      cells[r - 1] +=
          Html::element("td", number && rows[r][c].size() > 8 ? short_number(*number) : rows[r][c]);
    }
  }
  Html body;
  for (const Html& row : cells) body += Html::element("tr", row);
  return whole_table(titles, 0, body);
}

}  // namespace mldense
