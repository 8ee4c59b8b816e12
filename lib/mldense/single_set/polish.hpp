#pragma once

#include "mldense/single_set/allowed_sets.hpp"
#include "mldense/single_set/set_score.hpp"

namespace mldense {

/// Adds, drops or swaps one vertex of an allowed set at a time, until none of these improves it. Each move
/// takes a pass over the network, and after the first it stops at the deadline.
VertexSet polished(VertexSet set, const SetScore& score, const AllowedSets& allowed,
                   const Deadline& deadline);

}  // namespace mldense
