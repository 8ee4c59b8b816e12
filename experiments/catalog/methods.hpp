#pragma once

#include <functional>
#include <string>
#include <vector>

#include "catalog/method_call.hpp"

namespace mldense {

struct Method {
  std::string name;
  /// Its own, besides the metric, the time limit and the like that all methods share.
  Parameters parameters;
  /// Reads those of them that are no part of a Request. The solver must heed its call's deadline.
  std::function<Solver(const Values& settings)> prepare;
  /// Where no `time_limit` is given.
  double usual_seconds = unlimited;
};

/// Every method that flags, keywords and configs know. Add yours to this list.
const std::vector<Method>& methods();
const Method& method_named(std::string_view name);

/// `layer_reward` and `min_layers`.
const Parameters& layer_choice_parameters();

}  // namespace mldense
