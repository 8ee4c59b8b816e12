#pragma once

#include "mldense/io/formats/attributed_graph.hpp"

namespace mldense {

/// Names for the ids that mean nothing outside this file. Ids that may do so get spare labels in `edges`
/// instead, which also hears what was chosen. Throws InputError without a place.
Labels name_nodes(const AttributedGraph& graph, const Source& source, FileEdges& edges);

}  // namespace mldense
