#include "mldense/io/collection/name_file.hpp"

#include <algorithm>
#include <vector>

#include "mldense/io/source/lines.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// The header's size if there is none. A first column holds labels only where muxViz says so.
std::size_t label_column(std::span<const std::string_view> header) {
  const auto later = std::find_if(header.begin() + 1, header.end(), is_label_word);
  if (later != header.end()) return static_cast<std::size_t>(later - header.begin());
  return is_listed(bare_word(header[0]), " nodelabel layerlabel ") ? 0 : header.size();
}

}  // namespace

NameFile name_file_kind(const Document& document) {
  const std::string_view head = trim(document.text.substr(0, 200));
  std::string line = lower_case(first_line(head));
  std::erase_if(line, [](char c) { return c < 'a' || c > 'z'; });
  if (line.starts_with("layeridlayerlabel")) return NameFile::layers;
  // An edge list's header names two nodes.
  if (!line.starts_with("nodeid") ||
      (line.find("nodeid", 1) != std::string::npos && !line.starts_with("nodeidnodelabel")))
    return NameFile::none;
  // CoMuNeLab heads some layers' files as if they held nodes, and gives some nodes only attributes.
  const std::string name = lower_case(document.file_name);
  if (name.ends_with("_layers.txt")) return NameFile::layers;
  return name.ends_with("_nodes.txt") || line.starts_with("nodeidnodelabel") ||
                 line.starts_with("nodeidnodex") || line.starts_with("nodeidnodelat")
             ? NameFile::vertices
             : NameFile::none;
}

void read_labels(const Document& document, Labels& labels) {
  const std::string_view head = trim(document.text);
  const std::string_view line = first_line(head);
  const Document header_line =
      Document::from_string(document.name, std::string(trim(line.substr(line.starts_with('#') ? 1 : 0))));
  const char delimiter = detect_delimiter(header_line);
  RowReader header(header_line, delimiter);
  if (!header.next()) return;
  const std::size_t width = header.fields().size();
  const std::size_t column = label_column(header.fields());
  if (column == width) return;
  // A muxViz layout may leave the ids to the order of its rows.
  const bool has_ids =
      column > 0 && !is_listed(bare_word(header.fields()[0]), " nodex nodey nodelat nodelong ");
  RowReader reader = lenient_reader(
      document, delimiter, static_cast<std::size_t>(line.data() - document.text.data()) + line.size());
  for (std::size_t row = 1; reader.next(); ++row) {
    const auto fields = reader.fields();
    if (fields.size() <= column) continue;
    // Labels may hold unquoted spaces.
    const auto words = fields.subspan(column, fields.size() > width ? fields.size() - width + 1 : 1);
    const std::string label =
        join(std::vector<std::string>(words.begin(), words.end()), std::string(1, delimiter));
    if (label.empty()) continue;
    const auto [entry, is_new] =
        labels.emplace(has_ids ? std::string(fields[0]) : std::to_string(row), label);
    if (entry->second != label)
      reader.fail(in_quotes(entry->first) + " is labelled both " + in_quotes(entry->second) + " and " +
                  in_quotes(label));
  }
}

}  // namespace mldense
