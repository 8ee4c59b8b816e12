#pragma once

#include "catalog/networks.hpp"
#include "catalog/request.hpp"
#include "requests/options.hpp"

// Requests as flags and keywords spell them.

namespace mldense {

/// Those of every method but "external", which runs only under a config. A config's `significance` is
/// `null_model` here, where no network takes that word, and `seed` stands for all seeds.
Parameters solving_parameters();
/// Throws InputError for options that do not go together. It needs no network.
Request solving_request(const GivenOptions& options);

/// For options that hold no more than an objective.
Request objective_request(const GivenOptions& options);

/// The `method` of a set that the user gave.
inline constexpr const char* given_set_method = "given";
/// Those of the objective, of choosing layers, and of a null model.
Parameters scoring_parameters();
/// Its method answers with this set.
Request scoring_request(const GivenOptions& options, VertexSet set);

}  // namespace mldense
