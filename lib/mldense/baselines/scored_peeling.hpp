#pragma once

#include <vector>

#include "mldense/graph/shrinking_degrees.hpp"
#include "mldense/single_set/set_score.hpp"

namespace mldense {

/// Removes vertices one by one, and remembers the best of the sets that it is asked to consider on the way.
/// A copy goes on by itself.
class ScoredPeeling {
 public:
  /// `score` must outlive it.
  explicit ScoredPeeling(const SetScore& score);

  [[nodiscard]] const ShrinkingDegrees& degrees() const { return degrees_; }
  [[nodiscard]] std::size_t size() const {
    return score_->problem().graph().vertex_count() - removed_.size();
  }
  /// As ShrinkingDegrees::remove.
  std::vector<ShrinkingDegrees::Presence> remove(Vertex vertex);
  /// Scores the remaining vertices, if there are any. Of equal sets the first stays.
  void consider();

  [[nodiscard]] double best_value() const { return best_value_; }
  [[nodiscard]] VertexSet best_set() const;

 private:
  const SetScore* score_;
  ShrinkingDegrees degrees_;
  std::vector<long double> weights_;
  std::vector<std::size_t> edge_counts_;
  std::vector<double> densities_;
  std::vector<Vertex> removed_;
  double best_value_ = -unlimited;
  std::size_t best_removals_ = 0;
};

}  // namespace mldense
