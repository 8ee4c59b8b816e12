#pragma once

#include <cstddef>
#include <vector>

#include "config/config.hpp"

namespace mldense {

/// An algorithm's place in comparisons. Both are numbered from 0 as they first appear.
struct Entrant {
  /// Shared by algorithms that differ only in their seed, their objective, or in time limits that hold on
  /// different networks.
  std::size_t contender = 0;
  /// With the constraints.
  std::size_t objective = 0;
};

/// One for each of the config's algorithms.
std::vector<Entrant> entrants_of(const Config& config);

}  // namespace mldense
