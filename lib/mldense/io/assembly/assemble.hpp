#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mldense/io/edges/edge_batch.hpp"
#include "mldense/support/parallel.hpp"

namespace mldense {

/// A network whose names can still be changed.
struct NetworkParts {
  std::vector<std::string> vertex_names;
  std::vector<Layer> layers;
  Tally tally;
};

/// Joins batches, given in the input's order, and merges their duplicates. Layers go in order of arrival.
/// Vertices named by plain numbers come first, in increasing order, and the others in `order`.
NetworkParts assemble(std::vector<EdgeBatch> batches, Duplicates duplicates, VertexOrder order,
                      Threads threads);

/// The place that each of these distinct names has among vertices in VertexOrder::by_name.
std::vector<Vertex> places_by_name(std::span<const std::string_view> names);

/// By value if all names are numbers, and otherwise in natural order.
void sort_layers(std::vector<Layer>& layers);

}  // namespace mldense
