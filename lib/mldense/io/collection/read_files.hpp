#pragma once

#include <vector>

#include "mldense/io/collection/collection_options.hpp"
#include "mldense/io/collection/inventory.hpp"
#include "mldense/io/formats/format.hpp"

namespace mldense::detail {

/// Decodes the documents, and sorts them by what they are for.
Inventory inventory_of(std::vector<Document> documents, const CollectionOptions& options);

/// The edges of each edge file, with layers and vertices that mean the same in all. It adds to the
/// inventory's labels and notes.
std::vector<FileEdges> read_files(Inventory& inventory, const FormatOptions& options, Threads threads);

}  // namespace mldense::detail
