#pragma once

#include <optional>
#include <string>

#include "mldense/verify/verify_single_sets.hpp"
#include "settings/json.hpp"
#include "system/files.hpp"

namespace mldense {

/// What the JSON of an answer claims.
struct SavedSolution {
  ClaimedSolution solution;
  /// Only from a search for single sets.
  std::optional<ClaimedSets> sets;
};

/// These throw InputError.
SavedSolution saved_solution_in(const Json& json, const std::string& place);
SavedSolution parse_saved_solution(const Document& document);
SavedSolution read_saved_solution(const fs::path& path);

}  // namespace mldense
