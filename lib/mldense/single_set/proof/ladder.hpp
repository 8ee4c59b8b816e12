#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "mldense/single_set/proof/parallel_proof.hpp"

namespace mldense {

/// Lowers an upper bound by one way of bounding. A proof that no set beats the best one gives nothing until
/// it ends. So if the first is not quick, it proves ever lower targets in turn.
class Ladder {
 public:
  /// Where the search stands.
  struct Bounds {
    double to_beat = 0;
    double upper = 0;
  };

  explicit Ladder(Bounding bounding) : bounding_(bounding) {}

  [[nodiscard]] Bounding bounding() const { return bounding_; }
  [[nodiscard]] Work work() const { return work_; }
  /// Whether a proof is under way that can still lower the bound.
  [[nodiscard]] bool is_climbing(Bounds bounds) const { return proof_ && target(bounds) < bounds.upper; }
  /// Whether that proof would end the search.
  [[nodiscard]] bool is_on_last_step(Bounds bounds) const {
    return proof_ && step_ > 0 && target_ <= bounds.to_beat;
  }
  /// What the proof under way shows that no set beats.
  [[nodiscard]] double target(Bounds bounds) const { return std::max(target_, bounds.to_beat); }

  /// Chooses the next target. `kernel_size` is that for the best set, or 0 if it is not known.
  double aim(Bounds bounds, Work kernel_size);
  /// The root is for that target, and has these layers.
  void start(Node root, std::vector<std::size_t> layers, bool keeps_log);
  void abandon() { proof_.reset(); }
  /// A round of the proof, with the demand for target(). Gives the sets that it finds, and returns whether it
  /// is complete.
  bool advance(const Demand& demand, Bounds bounds, const SolveOptions& options,
               std::vector<VertexSet>& found);
  /// Of the last proof that was started, if it keeps one.
  [[nodiscard]] const std::shared_ptr<ProofLog>& log() const { return log_; }

 private:
  Bounding bounding_;
  std::optional<ParallelProof> proof_;
  std::vector<std::size_t> layers_;
  /// The upper bound when the target was chosen.
  double start_ = unlimited;
  double target_ = -unlimited;
  /// How far below the upper bound the next target lies; 0 at first, when it is the best set's value.
  double step_ = 0;
  Work last_work_ = 0;
  Work work_ = 0;
  std::shared_ptr<ProofLog> log_;
};

}  // namespace mldense
