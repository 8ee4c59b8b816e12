#pragma once

#include <cstddef>

#include "mldense/io/source/document.hpp"

namespace mldense {

/// The rows of each matrix in a NumPy array. Throws InputError if it holds none.
std::size_t rows_of_npy(const Document& document);

/// Turns an array of text into a name on each line. It leaves any other as it is.
void write_out_names(Document& document);

}  // namespace mldense
