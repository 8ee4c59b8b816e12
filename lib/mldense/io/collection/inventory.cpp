#include "mldense/io/collection/inventory.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "mldense/io/collection/collect.hpp"
#include "mldense/io/collection/file_list.hpp"
#include "mldense/io/collection/file_roles.hpp"
#include "mldense/io/collection/muxviz.hpp"
#include "mldense/io/formats/format.hpp"
#include "mldense/io/formats/npy.hpp"
#include "mldense/io/source/encoding.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/io/table/rows.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

namespace fs = std::filesystem;

std::string as_utf8(const std::string& file_name) {
  Document name = Document::from_string(file_name, file_name);
  decode_text(name);
  return std::string(name.text);
}

/// Equal layers in sibling folders are plausible. An archive beside its unpacked files, or a file given
/// twice, is not.
bool is_copy(const Document& a, const Document& b) {
  const fs::path folder_a = fs::path(a.name).parent_path();
  const fs::path folder_b = fs::path(b.name).parent_path();
  return a.text == b.text && (folder_a == folder_b || folder_a.parent_path() != folder_b.parent_path());
}

/// Each file's name without its ending; or its whole path, where two would be the same.
void name_layers_by_file(std::vector<EdgeFile>& files) {
  std::map<std::string, std::vector<const Document*>> with_stem;
  const auto stem = [](const EdgeFile& file) {
    const fs::path name = file.document.file_name;
    return parse_count(replace_all(name.extension().string(), ".", "")) ? name.string()
                                                                        : name.stem().string();
  };
  for (const EdgeFile& file : files) {
    for (const Document* other : with_stem[stem(file)]) {
      if (is_copy(*other, file.document)) {
        throw InputError(file.document.name, "the same layer as " + other->name + "; give only one of them");
      }
    }
    with_stem[stem(file)].push_back(&file.document);
  }
  for (EdgeFile& file : files)
    file.layer = as_utf8(with_stem[stem(file)].size() > 1 ? file.document.name : stem(file));
}

Document named_document(const Document& config, const MuxvizFile& file,
                        const std::vector<Document>& documents, const std::string& encoding) {
  if (const fs::path path = locate_beside(config, file); !path.empty()) {
    Document document = read_document(path, limits::unpacked_bytes);
    if (!is_numpy_array(document.text)) decode_text(document, encoding);
    return document;
  }
  const auto has_name = [&](const Document& document) { return document.file_name == file.path.filename(); };
  if (std::ranges::count_if(documents, has_name) != 1) {
    throw InputError(config.name, file.line,
                     "cannot find " + in_quotes(file.path.string()) + " beside the config");
  }
  return *std::ranges::find_if(documents, has_name);
}

/// The files that a muxViz config or a plain list names take the place of all others.
std::vector<EdgeFile> follow_config(const Document& config, const std::vector<MuxvizFile>& listed,
                                    const std::vector<Document>& documents, const std::string& encoding,
                                    Inventory& inventory) {
  std::vector<EdgeFile> files;
  std::set<std::string> used{config.file_name};
  for (const MuxvizFile& file : listed) {
    files.push_back({named_document(config, file, documents, encoding), file.layer});
    files.back().is_extended = file.layer.empty();
    files.back().names = file.names;
    used.insert(files.back().document.file_name);
    inventory.one_layer_each = inventory.one_layer_each || !file.layer.empty();
  }
  inventory.notes.push_back((is_muxviz_config(config) ? "as the muxViz config " : "as ") + config.file_name +
                            " lists");
  std::vector<std::string> unused;
  for (const Document& document : documents) {
    if (!used.contains(document.file_name)) unused.push_back(document.file_name);
  }
  if (!unused.empty()) inventory.notes.push_back("skipped the unlisted " + short_list(unused));
  return files;
}

}  // namespace

Inventory inventory_of(std::vector<Document> documents, const CollectionOptions& options) {
  Inventory inventory;
  if (const auto skipped = remove_paperwork(documents); !skipped.empty())
    inventory.notes.push_back("skipped " + short_list(skipped));
  std::vector<std::string> encodings(documents.size());
  parallel_for(documents.size(), options.threads, [&](std::size_t d) {
    refuse_known_binary(documents[d]);
    if (is_numpy_array(documents[d].text)) {
      if (documents.size() > 1) write_out_names(documents[d]);
    } else {
      encodings[d] = decode_text(documents[d], options.encoding);
      drop_final_semicolons(documents[d]);
    }
  });
  for (const Document& sheet : documents) {
    if (sheet.hidden_lines > 0)
      inventory.notes.push_back(
          "warning: skipped " +
          counted(sheet.hidden_lines, "hidden row or column", "hidden rows or columns") + " of " +
          sheet.file_name);
  }
  for (const std::string& encoding : std::set(encodings.begin(), encodings.end())) {
    if (!encoding.empty()) inventory.notes.push_back("decoded from " + encoding);
  }

  std::vector<EdgeFile> files;
  for (const Document& config : documents) {
    const std::vector<MuxvizFile> listed = files_listed_by(config, documents);
    if (listed.empty()) continue;
    if (!files.empty())
      throw InputError(config.name, "there are several muxViz configs or lists of files; give one of them");
    files = follow_config(config, listed, documents, options.encoding, inventory);
  }
  if (files.empty()) {
    for (Document& document : documents) files.push_back({std::move(document), ""});
  }

  sort_by_role(std::move(files), options, inventory);
  if (!inventory.one_layer_each) name_layers_by_file(inventory.edge_files);
  inventory.one_layer_each = inventory.one_layer_each || inventory.edge_files.size() > 1;
  return inventory;
}

std::vector<fs::path> files_read_for(std::span<const fs::path> paths) {
  constexpr std::size_t largest_config = std::size_t{1} << 20U;
  std::vector<fs::path> files = list_files(paths);
  for (std::size_t f = 0, listed = files.size(); f < listed; ++f) {
    std::error_code reported_when_read;
    if (fs::file_size(files[f], reported_when_read) > largest_config) continue;
    const Document document = read_document(files[f], largest_config);
    for (const MuxvizFile& file : files_listed_by(document, {})) {
      if (fs::path path = locate_beside(document, file); !path.empty()) files.push_back(std::move(path));
    }
  }
  return files;
}

}  // namespace mldense
