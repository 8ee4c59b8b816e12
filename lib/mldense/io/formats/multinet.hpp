#pragma once

#include <string>

#include "mldense/io/edges/edge_batch.hpp"
#include "mldense/io/source/document.hpp"

namespace mldense::detail {

/// Adds the edges of a file of the multinet package to `batch`, and says how it read them. Without a
/// `weight_attribute`, only one called "weight" or "w_" is a weight.
std::string read_multinet(const Document& document, const std::string& weight_attribute, EdgeBatch& batch);

}  // namespace mldense::detail
