#pragma once

#include "mldense/io/table/layout.hpp"

namespace mldense {

/// Reads a stretch's edges. Those without a layer or time column go in the layer `file_layer`.
EdgeBatch scan_edges(const Document& document, const TableLayout& layout, Stretch stretch,
                     const ReadOptions& options, const std::string& file_layer);

}  // namespace mldense
