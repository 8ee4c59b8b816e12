#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <vector>

#include "mldense/io/collection/name_file.hpp"

namespace mldense {

struct CollectionOptions;
struct Format;

struct EdgeFile {
  Document document;
  /// The layer of its edges that name none.
  std::string layer;
  const Format* format = nullptr;
  /// From a table of vertices that goes with this file alone.
  Labels labels = {};
  /// A muxViz config says that its rows are `node layer node layer [weight]`.
  bool is_extended = false;
  /// What a muxViz config says that it names, in place of edges.
  NameFile names = NameFile::none;
};

/// An input's files, decoded and sorted by what they are for.
struct Inventory {
  std::vector<EdgeFile> edge_files;
  bool one_layer_each = false;
  Labels vertex_labels;
  Labels layer_labels;
  /// For the line that says how the input was read.
  std::vector<std::string> notes;
};

/// Decodes the documents, and sorts them by what they are for.
Inventory inventory_of(std::vector<Document> documents, const CollectionOptions& options);

/// Every file that reading these paths would open, those that a muxViz config names included.
std::vector<std::filesystem::path> files_read_for(std::span<const std::filesystem::path> paths);

}  // namespace mldense
