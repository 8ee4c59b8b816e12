#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "mldense/densest/blend.hpp"
#include "mldense/solver/partition.hpp"

namespace mldense::detail {

/// Within each level of `heights`, the vertices that would gain by rising above the others, if height cost a
/// little less than `density`, just that, or a little more: `slack` says how little. These are the steepest
/// directions, as in cut pursuit (Landrieu and Obozinski 2017).
std::vector<VertexSet> rising_sets(const Blend& blend, std::span<const double> heights, double density,
                                   double slack);

/// The coarsest blocks in which the levels and all the `sets` are unions, and `singles` stand alone. A vertex
/// that has height 0 and is in none of these is left out.
Partition level_blocks(std::span<const double> heights, std::span<const VertexSet> sets,
                       const VertexSet& singles);

}  // namespace mldense::detail
