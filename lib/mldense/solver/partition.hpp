#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "mldense/graph/edge.hpp"

namespace mldense {

/// Distinct block numbers in increasing order.
using BlockSet = VertexSet;

/// Some of the vertices, grouped in blocks.
struct Partition {
  /// no_vertex for a vertex in no block.
  std::vector<Vertex> block_of;
  std::vector<double> block_sizes;

  [[nodiscard]] VertexSet vertices_in(const BlockSet& blocks) const;
};

/// Vertex sets, each stored as a union of blocks.
struct SetFamily {
  Partition partition;
  std::vector<BlockSet> sets;

  static SetFamily empty(std::size_t vertex_count);
};

/// The family's sets followed by `additions`, on the coarsest partition that can express them all, except
/// that the `singles` get blocks of their own, and so do the vertices of the smallest blocks, up to this
/// share of all.
SetFamily regroup(const SetFamily& family, std::span<const VertexSet> additions,
                  const VertexSet& singles = {}, double dissolved_share = 0.15);

}  // namespace mldense
