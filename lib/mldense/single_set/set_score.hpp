#pragma once

#include <optional>
#include <span>
#include <vector>

#include "mldense/single_set/single_set.hpp"

namespace mldense {

/// What one set is worth: its least score over the layers that count. Those are all of them, or with
/// `min_layers` K its K best. With a layer reward B they are the T, of at least K, for which |T|^B times that
/// score is greatest. It refers to the problem, which must outlive it.
class SetScore {
 public:
  /// Throws InputError for a reward outside 0 to 20 or with any beta but 0, and for more layers than there
  /// are.
  explicit SetScore(const Problem& problem, std::optional<double> layer_reward = {},
                    std::optional<std::size_t> min_layers = {});

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] bool chooses_layers() const { return chooses_layers_; }
  /// The numbers of layers that a best choice may have.
  [[nodiscard]] std::size_t fewest_layers() const { return fewest_layers_; }
  [[nodiscard]] std::size_t most_layers() const { return most_layers_; }
  /// What the least score in so many layers is multiplied by.
  [[nodiscard]] double reward(std::size_t layer_count) const {
    return rewards_.empty() ? 1 : rewards_[layer_count];
  }

  [[nodiscard]] double value(std::span<const double> densities) const;
  /// Of a set without edges.
  [[nodiscard]] double least_value() const;
  /// A non-empty set with its value and layers. Its bound is the one that the layers' optima give.
  [[nodiscard]] SingleSet of(VertexSet vertices) const;

 private:
  struct Choice {
    double value = 0;
    /// So many of the best layers count.
    std::size_t count = 0;
  };

  [[nodiscard]] Choice choose_layers(std::span<const double> densities) const;

  const Problem* problem_;
  bool chooses_layers_;
  std::size_t fewest_layers_;
  std::size_t most_layers_;
  /// By the number of layers. Empty without a layer reward.
  std::vector<double> rewards_;
};

/// From the layer with the highest score to that with the lowest.
std::vector<std::size_t> by_falling_score(const Objective& objective, std::span<const double> densities);

}  // namespace mldense
