#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "mldense/io/collection/name_file.hpp"
#include "mldense/io/source/document.hpp"

namespace mldense {

/// A muxViz config has a line "edges;label;layout" for each layer, or one line "edges;layers;layout".
bool is_muxviz_config(const Document& document);

struct MuxvizFile {
  /// As the config has it.
  std::filesystem::path path;
  /// Empty unless the file is one layer's edges.
  std::string layer;
  std::size_t line = 0;
  NameFile names = NameFile::none;
};

/// The files that a config names, each once, edge files first.
std::vector<MuxvizFile> muxviz_files(const Document& config);

/// Where a named file lies on disk. Configs give paths from muxViz's own folder, so leading folders are
/// dropped until the rest is found beside the config. Empty if it is nowhere.
std::filesystem::path locate_beside(const Document& config, const MuxvizFile& file);

}  // namespace mldense
