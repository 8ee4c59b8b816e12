#pragma once

#include <cstddef>
#include <optional>

#include "mldense/io/source/document.hpp"

namespace mldense {

/// If the row at `begin` holds the three counts of Galimberti, Bonchi and Gullo's files (layers, vertices,
/// and the largest vertex or the edges) and they fit the `layer u v` rows below, returns where those rows
/// start.
std::optional<std::size_t> skip_counts_line(const Document& document, char delimiter, std::size_t begin);

}  // namespace mldense
