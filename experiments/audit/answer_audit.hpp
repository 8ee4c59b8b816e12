#pragma once

#include <vector>

#include "requests/verifying.hpp"
#include "store/record.hpp"

namespace mldense {

/// A run's network, built again.
struct RebuiltNetwork {
  PreparedNetwork network;
  /// The checker's own, which all answers on this network share.
  std::vector<double> proven_optima = {};
};

/// Verifies the record's solution as an answer to the problem that `settings` pose, and works out its
/// measures again.
Verification audit_answer(RebuiltNetwork& rebuilt, const Request& request, VerifyEffort effort,
                          const Record& record);

/// Whether they are the same text, or numbers that differ by no more than rounding at this scale.
bool is_same_result(const Value& a, const Value& b, double scale);

}  // namespace mldense
