#pragma once

#include "catalog/method_call.hpp"
#include "catalog/networks.hpp"

namespace mldense {

/// The one way from a request to its answer, for the command line, Python and a run's jobs alike. Throws
/// InputError if the request does not fit the network.
Answer solve(const PreparedNetwork& network, const Request& request, const Conditions& conditions);

}  // namespace mldense
