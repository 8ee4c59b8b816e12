#pragma once

#include <vector>

#include "catalog/answer.hpp"
#include "catalog/request.hpp"
#include "mldense/io/write_network.hpp"

namespace mldense {

/// What `--membership` says of each vertex, its probability first.
std::vector<VertexColumn> membership_columns(const MultilayerGraph& graph, const Request& request,
                                             const Answer& answer);

}  // namespace mldense
