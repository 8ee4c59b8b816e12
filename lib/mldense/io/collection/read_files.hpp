#pragma once

#include <vector>

#include "mldense/io/collection/inventory.hpp"
#include "mldense/io/formats/format.hpp"
#include "mldense/support/parallel.hpp"

namespace mldense {

/// The edges of each edge file, with layers and vertices that mean the same in all. It adds to the
/// inventory's labels and notes.
std::vector<FileEdges> read_files(Inventory& inventory, const FormatOptions& options, Threads threads);

}  // namespace mldense
