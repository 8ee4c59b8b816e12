#pragma once

#include "store/plan.hpp"

namespace mldense {

/// For a folder that goes by a config's name. Throws InputError if it holds the run of another config.
void check_is_same_experiment(const Config& config, const fs::path& folder);

}  // namespace mldense
