#include "mldense/io/collection/muxviz.hpp"

#include <algorithm>

#include "mldense/io/source/lines.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

bool names_a_file(const std::string& field) {
  const std::string ending = lower_case(std::filesystem::path(field).extension().string());
  return ending == ".edges" || ending == ".txt" || ending == ".csv" || ending == ".tsv" || ending == ".dat" ||
         ending == ".edgelist";
}

}  // namespace

bool is_muxviz_config(const Document& document) {
  const std::string_view head = trim(document.text.substr(0, 8192));
  const std::vector<std::string> fields = split(first_line(head), ';');
  if (fields.size() < 2 || fields.size() > 3 || !names_a_file(fields[0])) return false;
  return lower_case(document.file_name).find("config") != std::string::npos ||
         (fields.size() == 3 && names_a_file(fields[2]));
}

std::vector<MuxvizFile> muxviz_files(const Document& config) {
  std::vector<MuxvizFile> files;
  std::vector<MuxvizFile> name_files;
  const auto add_name_file = [&](const std::filesystem::path& path, std::size_t line, NameFile kind) {
    if (std::ranges::count(name_files, path, &MuxvizFile::path) == 0)
      name_files.push_back({path, "", line, kind});
  };
  std::size_t line = 0;
  for (const std::string& text : split(replace_all(config.text, "\\", "/"), '\n')) {
    ++line;
    if (text.empty()) continue;
    const std::vector<std::string> fields = split(text, ';');
    if (fields.size() < 2 || fields.size() > 3 || fields[0].empty())
      throw InputError(config.name, line, "a line of a muxViz config is edges;label;layout");
    const bool is_extended = names_a_file(fields[1]);
    const std::string label =
        fields[1].empty() ? std::filesystem::path(fields[0]).stem().string() : fields[1];
    if (!is_extended && std::ranges::count(files, label, &MuxvizFile::layer) > 0)
      throw InputError(config.name, line, "two layers are labelled " + in_quotes(label));
    files.push_back({fields[0], is_extended ? "" : label, line});
    if (is_extended) add_name_file(fields[1], line, NameFile::layers);
    if (fields.size() == 3 && !fields[2].empty()) add_name_file(fields[2], line, NameFile::vertices);
  }
  files.insert(files.end(), name_files.begin(), name_files.end());
  return files;
}

std::filesystem::path locate_beside(const Document& config, const MuxvizFile& file) {
  const std::filesystem::path folder = std::filesystem::path(config.name).parent_path();
  for (auto first = file.path.begin(); first != file.path.end(); ++first) {
    std::filesystem::path candidate = folder;
    for (auto part = first; part != file.path.end(); ++part) candidate /= *part;
    std::error_code absent;
    if (std::filesystem::is_regular_file(candidate, absent)) return candidate;
  }
  return {};
}

}  // namespace mldense
