#pragma once

#include <optional>
#include <vector>

#include "mldense/single_set/allowed_sets.hpp"
#include "mldense/single_set/heuristic/local_search.hpp"
#include "mldense/single_set/proof/ladder.hpp"

namespace mldense {

/// The search for the best allowed set under one objective. docs/single-sets.md has the method.
///
/// It holds the best set so far and an upper bound, both first taken from the optimum over distributions
/// (relaxation.hpp), and ends when they meet. Two parts take turns to move them.
///
/// - kernel/ serves both. "Can a set beat the value t?" becomes a Demand: more than some density in each of
///   some layers. Vertices of too low a degree cannot help, and what is left is a Kernel.
/// - heuristic/ raises the best set. It cuts a small neighbourhood of a good set out of the kernel, and
///   searches that by annealing or exactly.
/// - proof/ lowers the bound. Branch and price finds a set that meets a demand, or shows that none does.
/// Where a small limit of size binds, a search that goes one size at a time takes turns with it.

///
/// Turns are measured in counted Work and never in seconds, so what a step does depends only on the seed and
/// on the steps before it.
class SetSearch {
 public:
  /// It starts from the `relaxation`'s sets and bound. Sets that score `floor` or less are of no interest.
  /// The problem and `allowed` must outlive it.
  SetSearch(const Problem& problem, const AllowedSets& allowed, const Solution& relaxation,
            std::uint64_t seed, SolveOptions options, double floor = -unlimited);
  SetSearch(const SetSearch&) = delete;
  SetSearch& operator=(const SetSearch&) = delete;
  ~SetSearch() = default;

  void set_deadline(const Deadline& deadline) { options_.deadline = deadline; }
  /// From now on, keeps the steps of its proofs. The memory then grows with the time.
  void keep_proofs() { keeps_proofs_ = true; }
  /// Of `bound`, which is upper_bound() or else the certificate's.
  std::shared_ptr<const ProofLog> proof_of(double bound, const Certificate& certificate);

  /// Makes the set allowed, and keeps it if it is the best so far.
  void offer(const VertexSet& set);
  /// A step of the heuristic.
  void improve();
  /// A step of the proof, or of the heuristic if it is its turn.
  void step();

  [[nodiscard]] const ScoredSet& best() const { return best_; }
  /// No allowed set scores more.
  [[nodiscard]] double upper_bound() const { return std::max(upper_bound_, best_.value); }
  /// Whether no set beats both the best one and the floor.
  [[nodiscard]] bool is_closed() const;
  [[nodiscard]] Work work() const { return heuristic_.work() + proof_work(); }
  /// Whether the heuristic has had this much effort. A small kernel needs less work for it.
  [[nodiscard]] bool has_spent(double effort) const;

 private:
  /// All allowed sets that may meet a demand, or any greater one on the same layers.
  struct Root {
    Node node;
    std::vector<std::size_t> layers;
  };

  void keep_if_best(const ScoredSet& set);
  [[nodiscard]] double to_beat() const { return std::max(best_.value, floor_); }
  [[nodiscard]] Ladder::Bounds bounds() const { return {to_beat(), upper_bound_}; }
  [[nodiscard]] Work proof_work() const;
  /// Nothing, if plainly no set beats the value, which then becomes the upper bound, or if the deadline
  /// passes.
  std::optional<Root> root_for(double value);
  void start_proof(Ladder& ladder);
  void continue_proof(Ladder& ladder);

  const Problem* problem_;
  const AllowedSets* allowed_;
  Demands demands_;
  std::vector<double> layer_weights_;
  SolveOptions options_;
  double floor_;
  double upper_bound_;
  /// Whether the greatest size is small, and binds.
  bool is_small_;
  /// Whether the least size is.
  bool is_large_;
  bool splits_sizes_;
  /// The layer whose ceiling for the greatest size gave the first bound, if one did.
  std::optional<std::size_t> limiting_layer_;
  ScoredSet best_;
  Work work_at_last_find_ = 0;

  LocalSearch heuristic_;
  /// For the heuristic, and what it was made to beat, and when.
  std::optional<Root> root_;
  double root_value_ = -unlimited;
  Work work_at_root_ = 0;

  std::vector<Ladder> ladders_;
  bool keeps_proofs_ = false;
  /// Of the proof that gave the upper bound.
  std::shared_ptr<const ProofLog> finished_log_;
  double finished_target_ = unlimited;
};

}  // namespace mldense
