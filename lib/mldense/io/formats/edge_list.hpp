#pragma once

#include "mldense/io/formats/format.hpp"

namespace mldense {

/// A table with an edge in each row, by these options in place of the source's.
FileEdges read_table(const Source& source, FormatOptions options, bool is_two_mode = false);

}  // namespace mldense
