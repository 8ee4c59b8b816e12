#pragma once

#include <cstddef>

#include "mldense/io/source/document.hpp"

namespace mldense {

/// The rows of each matrix in a NumPy array. Throws InputError if it holds none.
std::size_t rows_of_npy(const Document& document);

}  // namespace mldense
