#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "mldense/densest/core.hpp"
#include "mldense/densest/density_cut.hpp"
#include "mldense/solver/partition.hpp"

namespace mldense {

/// Within each level of `heights`, the vertices of the core that would gain by rising above the others, if
/// height cost a little less than `density`, just that, or a little more: `slack` says how little. These are
/// the steepest directions, as in cut pursuit (Landrieu and Obozinski 2017). It uses up `cut`, which is on
/// the core.
std::vector<VertexSet> rising_sets(const Core& core, DensityCut& cut, std::span<const double> heights,
                                   double density, double slack);

/// Blocks in which the levels and all the `sets` are unions, and `singles` stand alone. A vertex that has
/// height 0 and is in none of these is left out. What a set cuts off from a level is often many little groups
/// that go their own ways, so the smallest such parts are dissolved into vertices, for up to `spare_blocks`
/// more.
Partition level_blocks(std::span<const double> heights, std::span<const VertexSet> sets,
                       const VertexSet& singles, std::size_t spare_blocks);

}  // namespace mldense
