#pragma once

#include <string>

#include "catalog/answer.hpp"
#include "requests/verifying.hpp"

namespace mldense {

// What is particular to an answer that is a cut into episodes.

/// The value of the key `episodes`.
Json episodes_json(const MultilayerGraph& graph, const Answer& answer);

/// The sentences that the text begins with.
std::string episodes_headline(const Answer& answer);

/// A row for each episode.
std::string episodes_table(const PreparedNetwork& network, const Answer& answer);

Verification verify_saved_episodes(const PreparedNetwork& network, const SavedSolution& saved,
                                   const VerifyEffort& effort);

}  // namespace mldense
