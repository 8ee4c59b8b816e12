#include "config/known_sets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "catalog/request.hpp"
#include "mldense/io/source/encoding.hpp"
#include "mldense/io/table/rows.hpp"

namespace mldense {
namespace {

const Words needed_keys{"network", "metric", "value"};
const Words problem_keys{"metric", "layer_reward", "min_layers", "min_size", "max_size"};

/// Half of the last digit, but so little that "2.5" is never taken for 2.46.
double rounding_of(const std::string& text, double value) {
  constexpr double most_share = 1e-3;
  const std::size_t point = text.find('.');
  if (point == std::string::npos) return 0;
  const std::size_t decimals = std::min(text.find_first_of("eE"), text.size()) - point - 1;
  return std::min(0.5 * std::pow(10, -static_cast<double>(decimals)), most_share * std::abs(value));
}

}  // namespace

std::string KnownSet::name() const {
  std::string text = network + (repetition > 0 ? fmt::format(" repetition {}", repetition) : "");
  for (const std::string& key : problem_keys) {
    if (objective.has(key)) text += (key == "metric" ? " for " : " " + key + " ") + objective.text(key);
  }
  return text;
}

YamlNode read_known_sets_file(const fs::path& path) {
  constexpr std::size_t most_bytes = std::size_t{16} << 20U;
  const Document document = read_text_document(path, most_bytes);
  const char delimiter = detect_delimiter(document);
  RowReader reader(document, delimiter);
  Words header;
  for (const std::string_view field : reader.next() ? reader.fields() : std::span<const std::string_view>())
    header.push_back(lower_case(field));
  const Words keys = concatenated({needed_keys, problem_keys, {"repetition"}});
  for (const std::string& key : keys) {
    if (std::ranges::count(header, key) > 1) reader.fail("the header has the column " + key + " twice");
    if (std::ranges::count(header, key) < std::ranges::count(needed_keys, key))
      reader.fail("the first row must name the columns network, metric and value, but it lacks " + key);
  }
  YamlNode rows{YamlNode::Kind::list, document.name};
  for (std::size_t line = 0, counted_to = 0; reader.next(); counted_to = reader.row_start()) {
    line += line_at(std::string_view(document.text).substr(counted_to), reader.row_start() - counted_to) - 1;
    if (reader.fields().size() > header.size()) reader.fail("the row has more cells than the header");
    YamlNode row{YamlNode::Kind::map, fmt::format("{}:{}", document.name, line + 1)};
    for (std::size_t c = 0; c < reader.fields().size(); ++c) {
      std::string cell(reader.fields()[c]);
      if (header[c] == "metric") cell = lower_case(cell);
      // Spreadsheets part their cells by semicolons where the comma marks the decimals.
      if (header[c] != "network" && delimiter == ';') cell = replace_all(cell, ",", ".");
      if (!cell.empty() && std::ranges::count(keys, header[c]) > 0)
        row.set(header[c], {YamlNode::Kind::scalar, row.place, "", cell});
    }
    rows.children.push_back(std::move(row));
  }
  if (rows.children.empty()) throw InputError(document.name, "the file has a header but no values");
  return rows;
}

std::vector<KnownSet> read_known_sets(const YamlNode& rows) {
  Parameters parameters = request_parameters("external");
  std::erase_if(parameters,
                [](const Parameter& one) { return std::ranges::count(problem_keys, one.name) == 0; });
  parameters.push_back(number_parameter("value", "", {}, -1e300, 1e300));
  parameters.push_back(count_parameter("repetition", "", {}, 1, 1e15));
  std::vector<KnownSet> sets;
  for (const YamlNode& row : rows.items()) {
    for (const std::string& key : needed_keys) static_cast<void>(row.require(key));
    Values given = row.read(parameters, {"network"});
    const double value = given.number("value");
    KnownSet& set = sets.emplace_back(KnownSet{row.text_of("network"),
                                               given.count("repetition"),
                                               {},
                                               value,
                                               rounding_of(row.text_of("value"), value),
                                               row.place});
    for (const std::string& key : problem_keys) set.objective.set(key, given[key]);
  }
  return sets;
}

}  // namespace mldense
