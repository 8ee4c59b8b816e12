#pragma once

#include "report/scores/arrangement.hpp"

namespace mldense {

/// Gives finished scores their `rules` and `name_endings`: what a reader must know of how their jobs counted.
void add_rules(const JobTable& jobs, const Arrangement& arrangement, const Grouping& grouping,
               Scores& scores);

}  // namespace mldense
