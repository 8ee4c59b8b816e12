#pragma once

#include <vector>

#include "mldense/io/edges/file_edges.hpp"
#include "mldense/io/source/advice.hpp"
#include "mldense/io/table/table_layout.hpp"
#include "mldense/io/table/table_options.hpp"

namespace mldense {

/// Works the layout out from the options, a header or the likeliest reading of the rows. Where none is
/// clearly so, throws an InputError that shows the options to give.
TableLayout layout_of(const Document& document, const TableOptions& options, FileHolds holds);

/// The likeliest ways to read a table as edges, other than by default.
std::vector<Advice> other_readings(const Document& document, const TableOptions& options, FileHolds holds);

/// All but the edges of a table with this layout.
FileEdges description_of(const TableLayout& layout, const TableOptions& options);

}  // namespace mldense
