#pragma once

#include <string>

#include "catalog/methods.hpp"
#include "settings/json.hpp"

namespace mldense {

/// The `method` of a set that the user gave.
inline constexpr const char* given_set_method = "given";

/// The readable form of what `solve --json` prints, from an outline of that. Long lists are cut short.
std::string solution_text(const PreparedNetwork& network, const Answer& answer, const Json& solution);

}  // namespace mldense
