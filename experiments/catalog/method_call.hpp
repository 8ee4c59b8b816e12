#pragma once

#include <cstdint>
#include <functional>

#include "catalog/answer.hpp"
#include "catalog/external/workspace.hpp"
#include "catalog/request.hpp"
#include "mldense/single_set/set_score.hpp"

namespace mldense {

/// What a solve is given besides its request. Only a run sets those from `limits` on.
struct Conditions {
  /// Where the request names none.
  Threads threads;
  std::uint64_t seed = 0;
  /// Besides each one's own time limit: the search and the trials then end with what they have.
  Deadline deadline = {};
  BoundsObserver on_bounds = {};
  /// Hears how many trials have ended, and of how many, one call at a time.
  std::function<void(std::size_t, std::size_t)> on_trial = {};

  JobLimits limits = {};
  bool observes_all_groups = true;
  Workspace* workspace = nullptr;
  /// Is handed the search, without any trials, to run and to measure.
  std::function<Answer(const std::function<Answer()>&)> measure = {};
};

struct MethodCall {
  const Problem& problem;
  const Request& request;
  const Conditions& conditions;
  SolveOptions options;
  /// The network's, for methods that join layers.
  Duplicates duplicates = Duplicates::max;

  /// Only for the method "external".
  [[nodiscard]] const OutsideSolver& outside() const { return request.outside.value(); }
  [[nodiscard]] std::uint64_t search_seed() const { return request.search_seed.value_or(conditions.seed); }
  /// Throws InputError for a name that is no vertex.
  [[nodiscard]] SetConstraints constraints() const;
  [[nodiscard]] SetScore set_score() const {
    return SetScore(problem, request.layer_reward, request.min_layers);
  }
  /// Scores what a method found without proof. That must be one set if the request asks for one.
  [[nodiscard]] Answer heuristic_answer(Distribution distribution) const;
};

}  // namespace mldense
