#pragma once

#include "mldense/io/table/column_guess.hpp"
#include "mldense/io/table/header.hpp"

namespace mldense {

/// Works the layout out from the options, a header or the likeliest reading of the rows. Where none is
/// clearly so, throws an InputError that shows the options to give.
TableLayout detect_layout(const Document& document, const ReadOptions& options, FileHolds holds);

}  // namespace mldense
