#include "mldense/io/collection/file_list.hpp"

#include <algorithm>
#include <set>

#include "mldense/io/source/lines.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

std::vector<MuxvizFile> files_listed_by(const Document& document, std::span<const Document> neighbours) {
  if (is_muxviz_config(document)) return muxviz_files(document);
  const std::string_view first = trim(first_line(opening_of(document, "#")));
  const std::filesystem::path first_path = replace_all(first, "\\", "/");
  // A row such as "1 2 0.5" has an ending too.
  if (!first_path.has_extension() || is_digit(first.back()) ||
      first.find_first_of("\t,;<{") != std::string_view::npos ||
      first_path.filename() == document.file_name ||
      (std::ranges::count(neighbours, first_path.filename().string(), &Document::file_name) == 0 &&
       locate_beside(document, {first_path, ""}).empty()))
    return {};

  std::vector<MuxvizFile> files;
  std::set<std::string> layers;
  std::size_t line = 0;
  for (const std::string& name : split(replace_all(document.text, "\\", "/"), '\n')) {
    ++line;
    if (name.empty() || name.starts_with('#')) continue;
    const std::string stem = std::filesystem::path(name).stem().string();
    const std::string layer = layers.contains(stem) ? name : stem;
    if (!layers.insert(layer).second)
      throw InputError(document.name, line, in_quotes(name) + " is listed twice");
    files.push_back({name, layer, line});
  }
  return files;
}

}  // namespace mldense
