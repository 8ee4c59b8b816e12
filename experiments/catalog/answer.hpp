#pragma once

#include <optional>
#include <string>
#include <vector>

#include "catalog/trace.hpp"
#include "mldense/episodes/border_cells.hpp"
#include "mldense/single_set/single_set.hpp"
#include "settings/value.hpp"

namespace mldense {

enum class TrialOutcome { below, at_least, undecided };

struct Significance {
  struct Trial {
    TrialOutcome outcome = TrialOutcome::undecided;
    /// A bound on its value if it is below, and otherwise a value that it reached.
    double value = -unlimited;
  };

  std::vector<Trial> trials;
  /// Whether the null model found two sides to keep.
  bool keeps_sides = false;

  [[nodiscard]] std::size_t count(TrialOutcome outcome) const;
  /// Phipson and Smyth's (2010), with undecided trials counted against the answer.
  [[nodiscard]] double p_value() const;
};

struct Stability {
  /// For each vertex, the share of the trials whose answer holds it.
  std::vector<double> shares;
  /// Those that began before any stop, and those of them that a time limit or the stop cut short.
  std::size_t trials = 0;
  std::size_t stopped = 0;
};

struct RouteTime {
  std::string route;
  double seconds = 0;
};

struct Answer {
  Solution solution;
  /// Anything else that the method measured.
  Values details = {};
  /// From a search for single sets: the solution's own set, then any further groups; and what they had to
  /// meet.
  std::vector<SingleSet> groups = {};
  SetConstraints constraints = {};
  /// In a run: how it got there, and what an external solver said in lines such as "# iterations: 17".
  Trace trace = {};
  Values remarks = {};
  /// Instead of any set; the solution then has only its status and its bounds.
  std::vector<Episode> episodes = {};
  /// Why there are fewer groups than were asked for.
  std::string shortfall = {};

  // A method leaves the rest to solve(), which adds each part that the request asks for.
  Objective objective = {};
  double seconds = 0;
  std::optional<VertexSet> subset = {};
  std::vector<RouteTime> routes = {};
  std::optional<Significance> significance = {};
  std::optional<Stability> stability = {};
  double trial_seconds = 0;
  /// What else it takes to repeat the trials, as options of `solve`.
  Values trial_settings = {};

  /// The score of one of the solution's sets.
  [[nodiscard]] double value_of(const MultilayerGraph& graph, const VertexSet& set) const;
  /// For each vertex, the probability that the answer holds it: 1 in any of its groups or episodes.
  [[nodiscard]] std::vector<double> membership(std::size_t vertex_count) const;
  /// The solution in the form of a group, without its vertices.
  [[nodiscard]] SingleSet head() const;
  /// Its groups, or else its only set. None, if it is a distribution over several.
  [[nodiscard]] std::vector<SingleSet> single_sets() const;
  /// The same, or where there are none, any subset.
  [[nodiscard]] std::vector<SingleSet> sets_or_subset() const;
  /// Those of the set's layers in which its score is the least.
  [[nodiscard]] std::vector<std::size_t> binding_layers(const SingleSet& set) const;
};

/// Its solution is the first group.
Answer answer_from_groups(std::vector<SingleSet> groups);

}  // namespace mldense
