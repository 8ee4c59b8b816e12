#pragma once

#include <string>

#include "mldense/io/edges/edge_options.hpp"
#include "mldense/io/edges/time_options.hpp"
#include "mldense/io/table/table_layout.hpp"

namespace mldense {

/// Reads a stretch's edges. Those without a layer or time column go in the layer `file_layer`.
EdgeBatch scan_stretch(const Document& document, const TableLayout& layout, Stretch stretch,
                       const EdgeOptions& options, const TimeOptions& time, const std::string& file_layer);

}  // namespace mldense
