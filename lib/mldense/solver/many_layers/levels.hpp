#pragma once

#include <span>
#include <vector>

#include "mldense/solver/many_layers/height_lp.hpp"
#include "mldense/solver/problem.hpp"

namespace mldense {

/// The blocks' heights, with those that are nearly equal made equal and those near zero made zero, as far as
/// the LP's value stays at least `least_value`.
std::vector<double> levelled(const HeightLp& lp, std::span<const double> heights, double least_value);

/// Each layer's score when the blocks have these heights.
std::vector<double> scores_at(const ContractedNetwork& network, const Objective& objective,
                              std::span<const double> heights);

/// Rough heights that sum to 1, on few levels: they are parted at the `gaps` widest gaps that they leave, and
/// a few times evenly.
std::vector<double> in_few_levels(std::vector<double> heights, std::size_t gaps);

/// The number of distinct heights above 0.
std::size_t level_count(std::span<const double> heights);

/// The paper's Algorithm 1: the level sets of the vertices' heights, each as probable as its share of their
/// sum.
Distribution level_sets(std::span<const double> heights);

}  // namespace mldense
