#pragma once

#include <array>
#include <vector>

#include "mldense/single_set/proof/node.hpp"
#include "mldense/support/random.hpp"

namespace mldense {

struct ScoredSet {
  VertexSet vertices;
  double value = -unlimited;
};

ScoredSet scored(const Problem& problem, VertexSet set);

/// The heuristic. It keeps a few candidate sets, and in each step makes one attempt to improve each by
/// search_neighbourhood(). The first candidate is the best set known. The others begin anew from one of the
/// starts when they stall, so that one poor region does not hold them all.
class LocalSearch {
 public:
  /// The problem and the demands must outlive it. There must be a start, and each must be allowed.
  LocalSearch(const Problem& problem, const Demands& demands, std::vector<ScoredSet> starts, bool is_small,
              std::uint64_t seed);

  /// One attempt for each candidate, within the root's kernel, whose layers must be those for beating
  /// `to_beat`. Returns the best set of any candidate.
  const ScoredSet& advance(const Node& root, const ScoredSet& best, double to_beat,
                           const SolveOptions& options);
  [[nodiscard]] Work work() const { return work_; }
  /// Then the kernel is so large that no proof will end soon.
  [[nodiscard]] bool uses_pool() const { return pool_ != nullptr; }
  [[nodiscard]] const std::vector<ScoredSet>& starts() const { return starts_; }

 private:
  /// The root's, or the pool if it is its turn.
  const Kernel& next_kernel(const Node& root, const Demand& demand);

  struct Candidate {
    ScoredSet set;
    std::size_t failures = 0;
  };
  /// More explore more regions, each more slowly. It is also the most threads that can help.
  static constexpr std::size_t candidate_count = 4;

  const Problem* problem_;
  const Demands* demands_;
  std::vector<ScoredSet> starts_;
  bool is_small_;
  RandomEngine engine_;
  std::array<Candidate, candidate_count> candidates_;
  Work work_ = 0;
  /// For a small set in a large kernel: the part of that with the heaviest pairs, and the work that was done
  /// in it.
  std::shared_ptr<const Kernel> pool_;
  Work work_in_pool_ = 0;
};

}  // namespace mldense
