#include "mldense/io/collection/file_roles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "mldense/io/collection/paperwork.hpp"
#include "mldense/io/formats/format.hpp"
#include "mldense/io/formats/npy.hpp"
#include "mldense/io/table/matrix_shape.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/io/table/row_reading.hpp"
#include "mldense/io/table/table_layout.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

enum class FileRole {
  edges,
  vertex_names,
  layer_names,
  /// A name on each line, for the rows of the matrices beside it.
  row_names,
  other,
  /// Its name and its content speak against edges, but do not rule them out.
  probably_other
};

constexpr std::string_view words_for_nodes = " node nodes nodelist vertex vertices ";
constexpr std::string_view words_for_edges = " edge edges edgelist link links ";
/// The first are hardly ever the names of layers; the others may be.
constexpr std::string_view words_for_things = " nodes vertices metadata map mapping idmap nodemap ids ";
constexpr std::string_view weak_words_for_things =
    " node labels names meta attributes coords coordinates layout participants ";

bool is_named(const Document& document, std::string_view list) {
  const std::vector<std::string> words = words_in(std::filesystem::path(document.file_name).stem().string());
  return std::ranges::any_of(words, [&](const std::string& word) { return is_listed(word, list); });
}

/// What "work-nodes.csv" and "work-edges.csv" have in common.
std::string shared_part_of_name(const Document& document) {
  std::string name = lower_case(std::filesystem::path(document.name).replace_extension().string());
  if (document.origin == Document::Origin::sheet) name = lower_case(document.name);
  for (const char* word : {"nodelist", "edgelist", "nodes", "edges", "links", "vertices", "node", "edge"})
    name = replace_all(name, word, "");
  return name;
}

/// The first line, where a header would be, and some rows from below it.
struct TableTop {
  Fields header;
  Sample rest;

  explicit TableTop(const Document& document) {
    constexpr std::size_t sampled_rows = 64;
    const std::string_view line = first_line(opening_of(document));
    const char delimiter = delimiter_of(document);
    header = fields_in(line.substr(line.starts_with('#') ? 1 : 0), delimiter);
    const auto line_start = line.empty() ? 0 : static_cast<std::size_t>(line.data() - document.text.data());
    rest = sample_rows(document, delimiter, next_line_start(document.text, line_start + 1), sampled_rows);
  }

  /// As a table of things has, and a list of edges has only by chance.
  [[nodiscard]] bool has_a_key() const {
    return rest.width() > 0 && rest.columns[0].values.size() == rest.rows.size();
  }

  [[nodiscard]] bool could_be_edges() const {
    return rest.width() > 1 && std::ranges::any_of(rest.columns[0].values, [&](const std::string& value) {
             return rest.columns[1].values.contains(value);
           });
  }
};

struct Neighbours {
  /// The rows of the first matrix among them; 0 without one.
  std::size_t matrix_rows = 0;
  /// The number of a matrix's first row, where there is one.
  std::optional<std::uint64_t> first_row;
  bool has_konect = false;
};

FileRole role_by_header(const Document& document, const TableTop& top, const RoleOptions& options) {
  if (top.header.size() < 2 || !top.has_a_key()) return FileRole::edges;
  const std::string key = bare_word(top.header[0]);
  // Netzschleuder's gprops.csv, and Cytoscape's table of nodes.
  if (key == "propname" || std::ranges::count(top.header, "shared name") > 0) return FileRole::other;
  const bool has_label = std::ranges::any_of(std::span(top.header).subspan(1), is_label_word);
  if (is_listed(key, " layer layerid ") && has_label && top.header.size() == 2) return FileRole::layer_names;
  const bool has_node_key = is_listed(key, " id index node nodeid vertex vertexid name stringproteinid ") &&
                            !top.rest.contains(top.header[0]) && bare_word(top.header[1]) != key;
  const bool is_named_so = is_named(document, words_for_nodes);
  if (!has_node_key || !(is_named_so || (has_label && options.columns.empty()))) return FileRole::edges;
  return has_label ? FileRole::vertex_names : FileRole::other;
}

/// For a table among several files. Where there is any doubt, it is edges.
FileRole role_of_table(const Document& document, const Neighbours& neighbours, const RoleOptions& options) {
  const std::string prefix = document.file_name.substr(0, document.file_name.find('.'));
  if (neighbours.has_konect && is_listed(prefix, " meta ent rel ")) return FileRole::other;
  const bool is_sheet = document.origin == Document::Origin::sheet;
  if (options.columns.empty() && !options.time.are_needed() && is_prose(document))
    return is_sheet ? FileRole::other : FileRole::probably_other;
  const bool is_named_for_things = is_named(document, words_for_things);
  const bool may_be_named_so = is_named_for_things || is_named(document, weak_words_for_things);
  const std::string_view first_row = opening_of(document, "#%").substr(0, 1);
  const bool starts_with_number = !first_row.empty() && is_digit(first_row[0]);
  if (is_named(document, words_for_edges) ||
      (starts_with_number && !may_be_named_so && !is_sheet && neighbours.matrix_rows == 0))
    return FileRole::edges;

  const TableTop top(document);
  if (names_both_ends(top.header)) return FileRole::edges;
  if (const FileRole role = role_by_header(document, top, options); role != FileRole::edges) return role;
  const bool is_list = top.rest.width() == 1 || document.extension() == ".npy" ||
                       is_named(document, " label labels name names region regions roi rois atlas ");
  if (neighbours.matrix_rows > 0 && is_list && !top.could_be_edges()) return FileRole::row_names;
  if (top.header.size() == 1 && top.rest.width() < 2 && (is_sheet || !starts_with_number))
    return FileRole::probably_other;
  const bool lists_things =
      top.has_a_key() && (is_named_for_things || (may_be_named_so && !top.could_be_edges()));
  return lists_things ? FileRole::probably_other : FileRole::edges;
}

/// By position, from 1; nothing unless there is one for each row. A line may start with its number.
Labels row_names_in(const Document& document, std::size_t rows) {
  std::vector<std::string> lines = split(document.text, '\n');
  std::erase(lines, "");
  Labels labels;
  if (lines.size() != rows && lines.size() != rows + 1) return labels;
  for (std::size_t r = 1; r <= rows; ++r) {
    std::string_view name = lines[lines.size() - rows + r - 1];
    const std::size_t gap = name.find_first_of(" \t,;");
    if (gap != std::string_view::npos && parse_count(name.substr(0, gap))) name = trim(name.substr(gap + 1));
    labels[std::to_string(r)] = replace_all(name.substr(0, name.find_first_of("\t,;")), "\"", "");
  }
  return labels;
}

/// A table of names may count from 0 where a matrix's rows count from 1, or the other way round.
Labels counted_from(std::uint64_t first_row, const Labels& labels) {
  const std::uint64_t first_id = labels.contains("0") ? 0 : 1;
  Labels shifted;
  for (const auto& [id, label] : labels) {
    const std::optional<std::uint64_t> number = parse_count(id);
    shifted[number ? std::to_string(*number - first_id + first_row) : id] = label;
  }
  return shifted;
}

Neighbours recognise_all(std::vector<EdgeFile>& files, const CollectionOptions& options) {
  parallel_for(files.size(), options.threads,
               [&](std::size_t f) { files[f].format = &recognise(files[f].document, options); });
  Neighbours neighbours;
  neighbours.has_konect = std::ranges::count(files, &konect_format, &EdgeFile::format) > 0;
  const auto matrix = std::ranges::find(files, &matrix_format, &EdgeFile::format);
  if (std::ranges::count(files, &matrix_market_format, &EdgeFile::format) > 0) neighbours.first_row = 1;
  if (const auto array = std::ranges::find(files, &npy_format, &EdgeFile::format); array != files.end()) {
    neighbours.first_row = 1;
    neighbours.matrix_rows = rows_of_npy(array->document);
  }
  if (files.size() == 1 || matrix == files.end()) return neighbours;
  const MatrixShape shape = matrix_shape(matrix->document, options);
  const Fields& names = shape.row_names.empty() ? shape.column_names : shape.row_names;
  neighbours.matrix_rows = shape.rows;
  neighbours.first_row = !names.empty() && names[0] == "0" ? 0 : 1;
  // A small square table that might be an edge list by itself is a matrix among matrices.
  for (EdgeFile& file : files) {
    if (file.format == &edge_list_format &&
        matrix_shape(file.document, options).evidence == MatrixShape::Evidence::square)
      file.format = &matrix_format;
  }
  return neighbours;
}

std::vector<FileRole> roles_of(const std::vector<EdgeFile>& files, const Neighbours& neighbours,
                               const CollectionOptions& options) {
  std::vector<FileRole> marked(files.size(), FileRole::edges);
  std::vector<FileRole> judged = marked;
  parallel_for(files.size(), options.threads, [&](std::size_t f) {
    const NameFile kind =
        files[f].names != NameFile::none ? files[f].names : name_file_kind(files[f].document);
    if (kind != NameFile::none) {
      marked[f] = judged[f] = kind == NameFile::vertices ? FileRole::vertex_names : FileRole::layer_names;
    } else if (files.size() > 1 && files[f].format == &edge_list_format && files[f].layer.empty()) {
      judged[f] = role_of_table(files[f].document, neighbours, options);
    }
  });
  return std::ranges::count(judged, FileRole::edges) > 0 ? judged : marked;
}

/// Where there are several tables of vertices, each goes with the file of edges that is named like it. A list
/// that does not fit the matrices loses its role.
void take_names(std::vector<EdgeFile>& files, std::vector<FileRole>& roles, const Neighbours& neighbours,
                Inventory& inventory) {
  std::multimap<std::string, Labels*> partners;
  const bool has_several_tables = std::ranges::count(roles, FileRole::vertex_names) > 1;
  for (std::size_t f = 0; has_several_tables && f < files.size(); ++f) {
    if (roles[f] == FileRole::edges)
      partners.emplace(shared_part_of_name(files[f].document), &files[f].labels);
  }
  Labels& common = inventory.vertex_labels;
  for (std::size_t f = 0; f < files.size(); ++f) {
    const Document& document = files[f].document;
    if (roles[f] == FileRole::layer_names) read_labels(document, inventory.layer_labels);
    if (roles[f] == FileRole::vertex_names) {
      const std::string key = shared_part_of_name(document);
      read_labels(document, partners.count(key) == 1 ? *partners.find(key)->second : common);
    }
    if (roles[f] != FileRole::row_names) continue;
    const bool is_first = common.empty();
    if (is_first) common = row_names_in(document, neighbours.matrix_rows);
    if (!is_first || common.empty()) roles[f] = FileRole::probably_other;
  }
  if (neighbours.first_row) common = counted_from(*neighbours.first_row, common);
}

}  // namespace

std::string short_list(std::vector<std::string> names) {
  constexpr std::size_t most_shown = 5;
  const std::size_t rest = names.size() - std::min(names.size(), most_shown);
  names.resize(names.size() - rest);
  return single_line(join(names, ", ")) + (rest > 0 ? " and " + std::to_string(rest) + " more" : "");
}

void sort_by_role(std::vector<EdgeFile> files, const CollectionOptions& options, Inventory& inventory) {
  const Neighbours neighbours = recognise_all(files, options);
  std::vector<FileRole> roles = roles_of(files, neighbours, options);
  take_names(files, roles, neighbours, inventory);
  std::map<FileRole, std::vector<std::string>> names;
  for (std::size_t f = 0; f < files.size(); ++f) {
    const bool gives_names = roles[f] == FileRole::layer_names || roles[f] == FileRole::row_names;
    names[gives_names ? FileRole::vertex_names : roles[f]].push_back(files[f].document.file_name);
  }
  for (const auto& [role, note] :
       {std::pair{FileRole::vertex_names, "names from {}"},
        {FileRole::other, "skipped {}"},
        {FileRole::probably_other, "warning: skipped {}, taken for no list of edges"}}) {
    if (names.contains(role))
      inventory.notes.push_back(fmt::format(fmt::runtime(note), short_list(names[role])));
  }
  for (std::size_t f = 0; f < files.size(); ++f) {
    if (roles[f] != FileRole::edges) continue;
    if (!options.format.empty()) files[f].format = &format_named(options.format);
    inventory.edge_files.push_back(std::move(files[f]));
  }
}

}  // namespace mldense
