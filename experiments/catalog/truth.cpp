#include "catalog/truth.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>
#include <utility>

#include "mldense/io/source/encoding.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// As a spreadsheet saves a cell that holds a comma or a quote.
std::string without_csv_quotes(const std::string& text) {
  if (text.size() < 2 || text.front() != '"' || text.back() != '"') return text;
  return replace_all(text.substr(1, text.size() - 2), R"("")", R"(")");
}

bool is_heading(const std::string& line) {
  static const Words headings{"vertex", "vertices", "node",   "nodes",   "name",
                              "names",  "id",       "member", "members", "truth"};
  return std::ranges::count(headings, lower_case(without_csv_quotes(line))) > 0;
}

Words items_on(const std::string& line) {
  const std::size_t mark = line.find_first_of(",;\t");
  Words items = split(line, mark == std::string::npos ? ' ' : line[mark]);
  std::erase(items, "");
  return items;
}

}  // namespace

Words read_truth(const fs::path& path, const Words& vertex_names) {
  const std::unordered_set<std::string_view> known(vertex_names.begin(), vertex_names.end());
  const auto is_vertex = [&](const std::string& text) {
    return known.contains(text) || known.contains(without_csv_quotes(text));
  };
  std::vector<std::pair<std::size_t, std::string>> listed;
  std::size_t line_number = 0;
  for (std::string& line : split(read_text_document(path, limits::unpacked_bytes).text, '\n')) {
    ++line_number;
    if (!is_vertex(line)) line.erase(line.find_last_not_of(",;") + 1);
    const bool is_aside = line.empty() || line.starts_with('#') || (listed.empty() && is_heading(line));
    if (!is_aside || is_vertex(line)) listed.emplace_back(line_number, line);
  }
  // Only a lone line is split, as "3 1" among others may be a row of a membership table.
  if (listed.size() == 1 && !is_vertex(listed.front().second)) {
    const auto [number, line] = std::exchange(listed, {}).front();
    for (const std::string& item : items_on(line)) listed.emplace_back(number, item);
  }
  std::set<std::string> names;
  for (const auto& [number, name] : listed) {
    if (!is_vertex(name))
      throw InputError(path, number,
                       "the network has no vertex " + in_quotes(name) +
                           "; the truth lists one name on each line, and only vertices that have an edge");
    names.insert(known.contains(name) ? name : without_csv_quotes(name));
  }
  if (names.empty()) throw InputError(path, "the truth lists no vertex");
  return {names.begin(), names.end()};
}

}  // namespace mldense
