#include "mldense/io/source/workbook.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <compare>
#include <map>
#include <set>
#include <span>
#include <utility>

#include "mldense/io/source/cell_formats.hpp"
#include "mldense/io/source/missing.hpp"
#include "mldense/io/source/xml.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

// The parts of ECMA-376 that hold cells' values, on the XML parser that GraphML needs anyway.

namespace mldense {
namespace {

constexpr std::size_t most_sheet_rows = 1U << 20U;
constexpr std::size_t most_sheet_columns = 1U << 14U;

const Document* find_part(const Document& archive, const std::vector<Document>& members,
                          std::string_view path) {
  const auto found = std::ranges::find(members, fmt::format("{}/{}", archive.name, path), &Document::name);
  return found == members.end() ? nullptr : &*found;
}

void for_each_tag(const Document* part, const std::function<void(const XmlTag&)>& visit) {
  if (part != nullptr) parse_xml(*part, visit, [](const XmlTag&, std::string_view) {});
}

std::vector<std::string> shared_strings(const Document* part) {
  std::vector<std::string> strings;
  if (part == nullptr) return strings;
  parse_xml(
      *part,
      [&](const XmlTag& tag) {
        if (tag.name == "si") strings.emplace_back();
      },
      [&](const XmlTag& tag, std::string_view text) {
        // rPh holds a hint of pronunciation.
        if (tag.name == "t" && tag.parent != "rPh" && !strings.empty()) strings.back() += text;
      });
  return strings;
}

std::vector<CellShows> cell_styles(const Document* part) {
  std::map<std::string, CellShows, std::less<>> own_formats;
  std::vector<CellShows> styles;
  for_each_tag(part, [&](const XmlTag& tag) {
    const std::string id(tag["numFmtId"]);
    if (tag.name == "numFmt" && tag.parent == "numFmts") own_formats[id] = shown_by_code(tag["formatCode"]);
    if (tag.name == "xf" && tag.parent == "cellXfs")
      styles.push_back(own_formats.contains(id) ? own_formats[id]
                                                : shown_by_built_in(parse_count(id).value_or(0)));
  });
  return styles;
}

/// Counted from 1; 0 for a part that is absent.
struct CellPlace {
  std::size_t row = 0;
  std::size_t column = 0;

  auto operator<=>(const CellPlace&) const = default;  // NOLINT(modernize-use-nullptr): no pointer is here
};

/// From a reference such as B7.
CellPlace place_named(std::string_view name) {
  const std::string_view letters =
      name.substr(0, std::min<std::size_t>(name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), 4));
  CellPlace place{parse_count(name.substr(letters.size())).value_or(0)};
  for (const char letter : letters)
    place.column = place.column * 26 + static_cast<std::size_t>(letter - 'A' + 1);
  return place;
}

bool is_true(std::string_view flag) { return flag == "1" || flag == "true"; }

struct Workbook {
  std::vector<std::string> strings;
  std::vector<CellShows> styles;
  bool counts_from_1904 = false;
};

class SheetReader {
 public:
  SheetReader(const Workbook& book, const std::function<void(std::size_t)>& count_bytes)
      : book_(&book), count_bytes_(&count_bytes) {}

  void open(const XmlTag& tag) {
    if (tag.name == "row") {
      const std::size_t next = parse_count(tag["r"]).value_or(row_ + 1);
      if (next <= row_ || next > most_sheet_rows)
        throw InputError("the rows are out of order or out of range");
      row_ = next;
      column_ = 0;
      if (is_true(tag["hidden"])) hidden_rows_.insert(row_);
    }
    if (tag.name == "col" && is_true(tag["hidden"]))
      hidden_columns_.emplace_back(parse_count(tag["min"]).value_or(0), parse_count(tag["max"]).value_or(0));
    if (tag.name == "mergeCell") merged_.push_back(split(tag["ref"], ':'));
    if (tag.name != "c") return;
    std::size_t next = place_named(tag["r"]).column;
    if (next == 0) next = column_ + 1;
    if (next <= column_ || next > most_sheet_columns || row_ == 0)
      throw InputError("the cells are out of order or out of range");
    column_ = next;
    type_ = tag["t"];
    style_ = parse_count(tag["s"]).value_or(0);
    value_.clear();
    has_formula_ = false;
  }

  void close(const XmlTag& tag, std::string_view text) {
    if (tag.name == "v" || (tag.name == "t" && tag.parent != "rPh")) value_ += text;
    has_formula_ = has_formula_ || tag.name == "f";
    if (tag.name != "c") return;
    if (has_formula_ && value_.empty() && type_ != "str")
      throw InputError(
          fmt::format("a formula in row {} has never been worked out; open the workbook and save it", row_));
    std::string cell = shown_value();
    if (cell.empty()) return;
    (*count_bytes_)(cell.size());
    cells_.push_back({{row_, column_}, std::move(cell)});
  }

  /// A merged range shows its first cell's value throughout, but for a title, which has its rows to itself.
  void fill_merged_cells() {
    if (merged_.empty() || cells_.empty()) return;
    const auto place_of = [](const Cell& cell) -> const CellPlace& { return cell; };
    const std::size_t last_column = std::ranges::max_element(cells_, {}, &Cell::column)->column;
    std::vector<Cell> copies;
    for (const std::vector<std::string>& range : merged_) {
      const CellPlace first = place_named(range.front());
      const CellPlace last = place_named(range.back());
      const auto in_rows =
          std::span(std::ranges::lower_bound(cells_, first.row, {}, &Cell::row),
                    std::ranges::upper_bound(cells_, std::max(first.row, last.row), {}, &Cell::row));
      const auto shown = std::ranges::lower_bound(in_rows, first, {}, place_of);
      if (in_rows.size() < 2 || shown == in_rows.end() || place_of(*shown) != first) continue;
      for (std::size_t row = first.row; row <= std::min(last.row, cells_.back().row); ++row) {
        for (std::size_t column = first.column; column <= std::min(last.column, last_column); ++column) {
          (*count_bytes_)(sizeof(Cell) + shown->text.size());
          copies.push_back(
              {{row, column},
               column == first.column || parse_number(shown->text) ? shown->text : std::string(merged_cell)});
        }
      }
    }
    // A value that a merged range hides gives way.
    std::ranges::move(cells_, std::back_inserter(copies));
    std::ranges::stable_sort(copies, {}, place_of);
    copies.erase(std::unique(copies.begin(), copies.end(), std::equal_to<CellPlace>()), copies.end());
    cells_ = std::move(copies);
  }

  /// Returns how many rows and columns with values that were.
  std::size_t drop_hidden_cells() {
    std::set<std::size_t> rows;
    std::set<std::size_t> columns;
    std::erase_if(cells_, [&](const Cell& cell) {
      const auto holds_it = [&](const auto& range) {
        return cell.column >= range.first && cell.column <= range.second;
      };
      if (std::ranges::any_of(hidden_columns_, holds_it)) columns.insert(cell.column);
      if (hidden_rows_.contains(cell.row)) rows.insert(cell.row);
      return columns.contains(cell.column) || rows.contains(cell.row);
    });
    for (Cell& cell : cells_)
      cell.column -=
          static_cast<std::size_t>(std::distance(columns.begin(), columns.lower_bound(cell.column)));
    return rows.size() + columns.size();
  }

  /// From the first column that is in use, with every row as wide as the widest.
  [[nodiscard]] std::string text() const {
    if (cells_.empty()) return {};
    const auto [first, last] = std::ranges::minmax_element(cells_, {}, &Cell::column);
    // The mark keeps --encoding from being applied to it.
    std::string text = "\xEF\xBB\xBF";
    std::size_t row = 1;
    for (auto cell = cells_.begin(); cell != cells_.end();) {
      (*count_bytes_)(last->column - first->column + cell->row - row);
      text.append(cell->row - row, '\n');
      row = cell->row;
      std::size_t column = first->column;
      for (; cell != cells_.end() && cell->row == row; column = cell++->column)
        text.append(cell->column - column, '\t').append(cell->text);
      text.append(last->column - column, '\t');
    }
    return text + '\n';
  }

 private:
  struct Cell : CellPlace {
    std::string text;
  };

  [[nodiscard]] std::string shown_value() const {
    const std::optional<double> number = type_.empty() || type_ == "n" ? parse_number(value_) : std::nullopt;
    if (number)
      return shown_number(*number, style_ < book_->styles.size() ? book_->styles[style_] : CellShows::number,
                          book_->counts_from_1904);
    std::string_view text = value_;
    if (type_ == "s") {
      const std::size_t index = parse_count(value_).value_or(SIZE_MAX);
      if (index >= book_->strings.size()) throw InputError("a cell refers to a text that the workbook lacks");
      text = book_->strings[index];
    }
    const std::string line = single_line(trim(text));
    const bool needs_quotes = line.starts_with('"') ||
                              (!line.starts_with("# ") && (line.starts_with('#') || line.starts_with('%')));
    return needs_quotes ? '"' + replace_all(line, "\"", "\"\"") + '"' : line;
  }

  const Workbook* book_;
  const std::function<void(std::size_t)>* count_bytes_;
  std::vector<Cell> cells_;
  /// The two corners of each.
  std::vector<std::vector<std::string>> merged_;
  std::set<std::size_t> hidden_rows_;
  std::vector<std::pair<std::size_t, std::size_t>> hidden_columns_;
  std::size_t row_ = 0;
  std::size_t column_ = 0;
  std::string type_;
  std::size_t style_ = 0;
  std::string value_;
  bool has_formula_ = false;
};

}  // namespace

bool is_workbook(const Document& archive, const std::vector<Document>& members) {
  return find_part(archive, members, "xl/workbook.xml") != nullptr;
}

std::vector<Document> sheets_of(const Document& archive, const std::vector<Document>& members,
                                const std::function<void(std::size_t)>& count_bytes) {
  const auto part = [&](std::string_view path) { return find_part(archive, members, path); };
  Workbook book{shared_strings(part("xl/sharedStrings.xml")), cell_styles(part("xl/styles.xml"))};
  std::map<std::string, std::string, std::less<>> paths;
  for_each_tag(part("xl/_rels/workbook.xml.rels"), [&](const XmlTag& tag) {
    const std::string_view target = tag["Target"];
    paths[std::string(tag["Id"])] =
        target.starts_with('/') ? std::string(target.substr(1)) : fmt::format("xl/{}", target);
  });
  std::vector<std::pair<std::string, const Document*>> listed;
  std::set<std::string> hidden;
  for_each_tag(part("xl/workbook.xml"), [&](const XmlTag& tag) {
    if (tag.name == "workbookPr" && is_true(tag["date1904"])) book.counts_from_1904 = true;
    if (tag.name != "sheet") return;
    const Document* content = part(std::exchange(paths[std::string(tag["id"])], ""));
    if (content == nullptr) throw InputError("the workbook lacks its sheet " + in_quotes(tag["name"]));
    listed.emplace_back(tag["name"], content);
    if (tag["state"] == "hidden" || tag["state"] == "veryHidden") hidden.emplace(tag["name"]);
  });

  std::vector<Document> sheets;
  for (const auto& [name, content] : listed) {
    if (hidden.contains(name)) continue;
    SheetReader reader(book, count_bytes);
    Document sheet{archive.name + "/" + name,
                   replace_all(name, "/", " ") + ".sheet",
                   content->text,
                   {},
                   Document::Origin::sheet};
    parse_xml(sheet, reader);
    reader.fill_merged_cells();
    sheet.hidden_lines = reader.drop_hidden_cells();
    sheet.replace_text(reader.text());
    if (!sheet.text.empty()) sheets.push_back(std::move(sheet));
  }
  if (sheets.empty()) throw InputError(archive.name, "the workbook is empty");
  // "Sheet1" says less than the workbook's name.
  if (sheets.size() == 1) sheets.front().file_name = archive.file_name;
  for (const std::string& name : hidden)
    sheets.push_back(
        {archive.name + "/" + name, "the hidden sheet " + name, {}, {}, Document::Origin::hidden});
  return sheets;
}

}  // namespace mldense
