#pragma once

#include <ostream>

#include "catalog/answer.hpp"
#include "catalog/networks.hpp"
#include "catalog/request.hpp"
#include "settings/json.hpp"

namespace mldense {

/// The `network` object of `info --json` and `solve --json`.
Json network_json(const MultilayerGraph& graph);

/// What a record keeps: all but the `members` of its sets.
Json answer_json(const PreparedNetwork& network, const Request& request, const Answer& answer);
/// All of it on one line, as `solve --json` prints it. As Json, the sets could outweigh the network.
void write_answer_json(const PreparedNetwork& network, const Request& request, const Answer& answer,
                       std::ostream& out);

/// The keys for its significance and its stability.
void add_trial_results(const MultilayerGraph& graph, const Request& request, const Answer& answer,
                       Json& json);

/// The key under which a record's solution keeps the text of its proof.
inline constexpr const char* proof_key = "proof";

}  // namespace mldense
