#include "mldense/solver/objective.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "mldense/support/clock.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

const std::vector<std::string>& metric_names() {
  static const std::vector<std::string> names{"density", "ratio", "regret"};
  return names;
}

Metric parse_metric(std::string_view name) {
  return static_cast<Metric>(choose("metric", name, metric_names()));
}

double Objective::value(std::span<const double> densities) const {
  double worst = unlimited;
  for (std::size_t i = 0; i < densities.size(); ++i) worst = std::min(worst, score(i, densities[i]));
  return worst;
}

double Objective::blended_density(std::span<const double> weights, std::span<const double> densities) const {
  double sum = 0;
  for (std::size_t i = 0; i < weights.size(); ++i) sum += weights[i] * alpha[i] * densities[i];
  return sum;
}

double Objective::blended_offset(std::span<const double> weights) const {
  return std::inner_product(weights.begin(), weights.end(), beta.begin(), 0.0);
}

double Objective::tolerance(double value) const {
  return 1e-9 * std::abs(value) + 1e-13 * std::max(0.0, -std::ranges::min(beta));
}

void check_objective(const Objective& objective, std::size_t layer_count) {
  const auto check = [&](const std::string& name, const std::vector<double>& values) {
    if (values.size() != layer_count) {
      throw InputError(name + " has " + counted(values.size(), "value") + ", but the network has " +
                       counted(layer_count, "layer"));
    }
    if (!std::ranges::all_of(values, [](double value) { return std::abs(value) <= 1e150; })) {
      throw InputError(name + " must be finite, and at most 1e150 in size");
    }
  };
  check("alpha", objective.alpha);
  check("beta", objective.beta);
  if (std::ranges::min(objective.alpha) < 0) throw InputError("alpha must not be negative");
}

Objective objective_for(Metric metric, std::span<const double> optima) {
  Objective objective;
  for (const double optimum : optima) {
    objective.alpha.push_back(metric == Metric::ratio ? 1 / optimum : 1);
    objective.beta.push_back(metric == Metric::regret ? -optimum : 0);
  }
  return objective;
}

}  // namespace mldense
