#pragma once

#include <string>

#include "mldense/support/error.hpp"

namespace mldense {

/// The version of run.json, of records and of solution files. A change that older files would not satisfy
/// needs a new number and a migration; tests/data/format-1 must keep opening.
inline constexpr int stored_format = 1;

inline void check_format(int found, const std::string& place) {
  if (found == stored_format) return;
  throw InputError(place,
                   "this is format " + std::to_string(found) + ", which needs a later release of mldense");
}

}  // namespace mldense
