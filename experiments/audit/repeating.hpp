#pragma once

#include <cstdint>

#include "store/plan.hpp"

namespace mldense {

/// A line for a shell that does one job of the run in `folder` again.
std::string repeating_command(const Plan& plan, const fs::path& folder, std::size_t row,
                              const NetworkCase& network, std::size_t algorithm, std::uint64_t seed);

}  // namespace mldense
