#pragma once

#include <optional>
#include <ostream>
#include <string>

#include "catalog/methods.hpp"
#include "mldense/verify/verify_single_sets.hpp"
#include "settings/json.hpp"

namespace mldense {

/// The `network` object of `info --json` and `solve --json`.
Json network_json(const MultilayerGraph& graph);

/// What a record keeps. `settings` name the method and the metric.
Json solution_json(const PreparedNetwork& network, const Problem& problem, const Answer& answer,
                   const Values& settings, std::uint64_t seed, double solve_seconds);
/// The same without the vertices of the distribution's sets, which as Json can outweigh the network.
Json solution_outline(const PreparedNetwork& network, const Problem& problem, const Answer& answer,
                      const Values& settings, std::uint64_t seed, double solve_seconds);
/// Writes an outline with those vertices put back, on one line, as `solve --json` prints it.
void write_completed(const Json& outline, const MultilayerGraph& graph, const Distribution& distribution,
                     std::ostream& out);
/// The key under which a record's solution keeps the text of its proof.
inline constexpr const char* proof_key = "proof";

struct SavedSolution {
  ClaimedSolution solution;
  /// Only from a search for single sets.
  std::optional<ClaimedSets> sets;
};

/// Reads that form back. Throws InputError.
SavedSolution saved_solution_in(const Json& json, const std::string& place);
SavedSolution parse_saved_solution(const Document& document);
SavedSolution read_saved_solution(const fs::path& path);

}  // namespace mldense
