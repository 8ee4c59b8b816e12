#pragma once

#include <map>
#include <string>

#include "store/record.hpp"

namespace mldense {

/// Berthold's (2013): from 0 at the best value to 1 for no answer, or for one of the other sign.
double primal_gap(double value, double best);

/// The best answers that the jobs on one network gave, and the bounds that they proved.
class BestKnown {
 public:
  struct Best {
    double value = -unlimited;
    /// Whether a job has it with the status `optimal`.
    bool is_proven = false;
    /// The least that a job proved on sets.
    double bound = unlimited;
  };
  struct Bests {
    Best set;
    /// A set is a distribution too. Constraints on sets do not hold here.
    Best of_any_kind;
  };
  /// How a set from elsewhere compares with the jobs' best.
  struct Contest {
    enum class Standing { beaten, reached, ahead, impossible, unused };
    Standing standing = Standing::unused;
    double best = -unlimited;
  };

  void add(const Algorithm& algorithm, JobStatus status, const AnswerScores& scores);
  /// After all the jobs. A value that they have proven impossible is not taken.
  Contest add(const KnownSet& known);

  /// For the objective and the constraints in these settings.
  [[nodiscard]] Bests of(const Values& settings) const;

 private:
  std::map<std::string, Best> sets_;
  std::map<std::string, Best> distributions_;
};

struct KnownSetMatches {
  /// By Plan::identity_of. A row that could mean several networks is about none.
  std::multimap<std::uint64_t, const KnownSet*> by_network;
  /// What a run must not start with: such a row, two values for one problem, or no match at all.
  Words faults;
};

/// Finds the networks that the rows of `best_known` are about.
KnownSetMatches match_known_sets(const Plan& plan);

}  // namespace mldense
