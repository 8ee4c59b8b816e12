#pragma once

#include <optional>
#include <span>
#include <vector>

#include "mldense/single_set/single_set.hpp"

namespace mldense {

/// Throws InputError for a reward outside 0 to 20, or with any beta but 0.
void check_layer_reward(const Objective& objective, double reward);

/// What one set is worth: its least score over the layers, or with a layer reward B, the most that |T|^B
/// times its least score in T can be. It refers to the problem, which must outlive it.
class SetScore {
 public:
  /// Checks the reward.
  explicit SetScore(const Problem& problem, std::optional<double> layer_reward = {});

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] double value(std::span<const double> densities) const;
  /// A non-empty set with its value and layers. Its bound is the one that the layers' optima give.
  [[nodiscard]] SingleSet of(VertexSet vertices) const;

 private:
  struct Choice {
    double value = 0;
    /// The layers that count are those which score at least this.
    double least_score = 0;
  };

  [[nodiscard]] Choice choose_layers(std::span<const double> densities) const;

  const Problem* problem_;
  std::optional<double> layer_reward_;
  /// By the number of layers, from 1.
  std::vector<double> rewards_;
};

}  // namespace mldense
