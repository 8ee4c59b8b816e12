#pragma once

#include "requests/verifying.hpp"

namespace mldense {

/// Checks the claims that have no proof, by working them out again with the solver: the trials, the pieces
/// and degrees, and what the preprocessing keeps. The rest of the solution must hold.
void check_by_repeating(const PreparedNetwork& network, const SavedSolution& saved,
                        const VerifyEffort& effort, Verification& result);

}  // namespace mldense
