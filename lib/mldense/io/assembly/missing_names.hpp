#pragma once

#include "mldense/io/assembly/assemble.hpp"
#include "mldense/io/edges/file_edges.hpp"

namespace mldense {

/// Refuses the edges that have a missing value for an end or a layer, or drops them. Returns whether it
/// dropped any. `file` is the input's first, and gets any warning.
bool settle_missing_names(NetworkParts& parts, FileEdges& file, Missing rule);

}  // namespace mldense
