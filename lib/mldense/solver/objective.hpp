#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace mldense {

enum class Metric { density, ratio, regret };

/// In the order of Metric.
const std::vector<std::string>& metric_names();
Metric parse_metric(std::string_view name);

/// Maximise, over distributions of vertex sets, min_i (alpha_i * E[w_i(S)/|S|] + beta_i).
struct Objective {
  std::vector<double> alpha;
  std::vector<double> beta;

  [[nodiscard]] double score(std::size_t layer, double density) const {
    return alpha[layer] * density + beta[layer];
  }
  /// The worst layer's score.
  [[nodiscard]] double value(std::span<const double> densities) const;
  /// sum_i weights_i * alpha_i * densities_i: a set's density in the blend that these layer weights make.
  [[nodiscard]] double blended_density(std::span<const double> weights,
                                       std::span<const double> densities) const;
  /// sum_i weights_i * beta_i.
  [[nodiscard]] double blended_offset(std::span<const double> weights) const;
  /// The gap between bounds that counts as closed: 1e-9 of `value`, plus what adding a negative beta can lose
  /// to rounding.
  [[nodiscard]] double tolerance(double value) const;
};

/// Throws InputError unless there is one alpha >= 0 and one beta for each layer, all of usable size.
void check_objective(const Objective& objective, std::size_t layer_count);

/// The metric's alpha and beta, from each layer's greatest density. Regret is negated, so that it too is
/// maximised. The ratio needs every optimum to be positive.
Objective objective_for(Metric metric, std::span<const double> optima);

}  // namespace mldense
