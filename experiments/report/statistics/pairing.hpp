#pragma once

#include <map>
#include <set>

#include "report/results/group.hpp"
#include "report/statistics/signed_rank.hpp"

namespace mldense {

/// Whether jobs must share their objective to be compared, or only their network.
enum class Matching { by_problem, by_network };
/// By network where the `compared` columns tell objectives apart, and where the rivals share no objective but
/// their measure means the same for all.
Matching matching_for(const Words& compared, const std::vector<const Group*>& rivals = {});
ProblemId matched(ProblemId problem, Matching matching);
/// Those for which the group has a value.
std::set<ProblemId> measured_problems(const Group& group, Matching matching);

/// How a group did on one problem. Several jobs there, such as repetitions on a real network, count as one.
struct Showing {
  /// The worst of its jobs' kinds is its own.
  enum class Kind { value, time_cut_short, no_answer, unknown };

  Kind kind = Kind::value;
  double value = 0;
  /// The worst of its jobs' ends.
  JobEnd end = JobEnd::proven;
};

std::map<ProblemId, Showing> showings_of(const Group& group, const Quantity& quantity, Matching matching);

/// How much better `value` is than `other`; 0 if they differ only by rounding.
double advantage(double value, double other, Better better);

struct PairedComparison {
  std::size_t wins = 0;
  std::size_t ties = 0;
  std::size_t losses = 0;
  /// Those of them in which only one side had an answer.
  std::size_t walkovers = 0;
  /// Problems that only one side was given, or on which a result is unknown.
  std::set<ProblemId> left_out;
  /// Of those that count, the ones on which either side's answer was late.
  std::size_t late = 0;
  SignedRankTest test;

  [[nodiscard]] std::size_t problems() const { return wins + ties + losses; }
};

/// The first group against the second, problem by problem. Having no answer loses by more than any answer
/// can, so nothing is gained by giving up. The quantity must have a direction.
PairedComparison compare_pairwise(const Group& first, const Group& second, const Quantity& quantity,
                                  Matching matching);

}  // namespace mldense
