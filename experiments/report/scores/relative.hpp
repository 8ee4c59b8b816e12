#pragma once

#include "report/scores/arrangement.hpp"

namespace mldense {

/// The same quantity for its `relative_to`, which need not have the other contenders' parameters. Throws
/// InputError.
Quantity baseline_of(Quantity quantity, const JobTable& jobs);

/// Raises times to `least_seconds`, as ratios need.
void floor_times(Scoreboard& board, Words& rules);

/// Replaces each reading by its ratio to the baseline's on the same problem. The cells of both boards must be
/// in the order of their fields. Throws InputError.
void divide(Scoreboard& board, Scoreboard& baselines, std::span<const Slot> slots, Scores& scores);

/// Replaces the readings of one contest by their ranks on each problem. Copies of a cell share a key.
void rank(const std::map<std::uint32_t, std::vector<Cell*>>& contenders, Better better);

}  // namespace mldense
