#pragma once

#include <vector>

#include "config/sweep.hpp"

namespace mldense {

/// Where entries with different names would draw the same network, gives the later ones the next free draw.
/// An entry's own `draw` stands. Inputs' paths start in `folder`.
void number_draws(std::vector<Grid>& networks, const fs::path& folder);

}  // namespace mldense
