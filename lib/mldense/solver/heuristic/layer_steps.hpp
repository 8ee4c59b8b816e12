#pragma once

#include <span>
#include <vector>

#include "mldense/solver/problem.hpp"

namespace mldense {

/// The layer weights of first_order.hpp. Each step raises those of the layers that score less than the
/// others. All layers step at once, so one whose steps swing takes shorter ones.
class LayerSteps {
 public:
  explicit LayerSteps(const Problem& problem);

  /// They sum to 1.
  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }
  /// In the blend, of each layer divided by its greatest density. Their unit makes them 1 at first.
  [[nodiscard]] std::vector<double> factors() const;
  /// That of the layers which had far less than the value, at the last step.
  [[nodiscard]] double neglected_weight() const { return neglected_weight_; }

  /// `ratios` are the layers' densities over their greatest, and a ratio rises by about `squares / excess`
  /// for each unit of the layer's factor. Returns how far the weights moved in all.
  double take(std::span<const double> ratios, std::span<const double> squares, double excess);

 private:
  struct LayerState {
    /// Its score is `reach` times its ratio, plus `offset`, in the unit of the factors.
    double reach = 0;
    double offset = 0;
    double least_weight = 0;
    double caution = 1;
    double last_step = 0;
  };

  std::vector<LayerState> layers_;
  std::vector<double> weights_;
  double neglected_weight_ = 0;
};

}  // namespace mldense
