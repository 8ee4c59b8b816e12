#pragma once

#include "mldense/io/read_options.hpp"
#include "mldense/io/source/document.hpp"

namespace mldense {

bool is_mpx(const Document& document);

/// Adds the edges of a file of the multinet package to `batch`, and says how it read them. Only an edge
/// attribute called "weight" or "w_" is a weight.
std::string read_mpx(const Document& document, EdgeBatch& batch);

}  // namespace mldense
