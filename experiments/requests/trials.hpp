#pragma once

#include "catalog/method_call.hpp"
#include "catalog/networks.hpp"

// Solving random kin of a network as the network itself was solved. docs/chance.md has the method.

namespace mldense {

/// Throws InputError, with the reason, if the null model or the way to resample could tell nothing here.
void check_trials_can_tell(const Problem& problem, const Request& request);

/// Adds the significance and the stability that the request asks for.
void add_trials(Answer& answer, const PreparedNetwork& network, const Request& request,
                const Conditions& conditions);

}  // namespace mldense
