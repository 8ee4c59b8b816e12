#pragma once

#include "mldense/io/read_options.hpp"
#include "mldense/io/table/table_layout.hpp"

namespace mldense {

Heading find_heading(const Document& document, char delimiter, const ReadOptions& options);

/// The roles that a header gives. Throws InputError, without a place, if a column that could be the layer or
/// the weight has an unknown name. `needs_layer` is false where each file is a layer.
Columns columns_from_header(Fields header, const Sample& sample, bool needs_layer, bool has_window);

}  // namespace mldense
