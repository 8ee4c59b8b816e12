#pragma once

#include "mldense/single_set/proof/surplus_cut.hpp"

namespace mldense {

/// A bound on the surplus for when only `room` more vertices may join, where a cut could still take a
/// fraction of a large dense set. Each vertex brings at most its links to those that are in, and half of its
/// `room` - 1 heaviest other pairs. False if no set has a surplus; otherwise it puts out those that are in no
/// such set. `cut` must have been solved at these prices.
bool survives_size_bound(const SurplusCut& cut, const Prices& prices, std::size_t room, Sides& sides,
                         Work& work);

}  // namespace mldense
