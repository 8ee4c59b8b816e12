#pragma once

#include "mldense/io/read_options.hpp"
#include "mldense/io/source/document.hpp"

namespace mldense {

bool is_graphml(const Document& document);

/// Adds a GraphML file's edges to `batch` and says how it read them. An edge's layer is its "layer"
/// attribute; or its graph, in a file of several; or else `file_layer`.
std::string read_graphml(const Document& document, const std::string& file_layer, EdgeBatch& batch);

}  // namespace mldense
