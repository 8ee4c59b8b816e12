#pragma once

#include "catalog/method_call.hpp"
#include "catalog/networks.hpp"

// The steps that an answer and each of its trials share.

namespace mldense {

Problem make_problem(const PreparedNetwork& network, const Request& request);

/// Its deadline starts now.
SolveOptions options_for(const Request& request, const Conditions& conditions);

/// Runs the method. Whoever wrote it, its answer is optimal if it meets the bound that comes with it, which
/// is always one that we have proven.
Answer search(const MethodCall& call);

/// One set of the answer's distribution; the best for its objective where the rule is to take none.
VertexSet select_subset(const MultilayerGraph& graph, const Answer& answer, Selection selection,
                        std::uint64_t seed);

}  // namespace mldense
