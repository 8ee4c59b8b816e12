#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "mldense/verify/flow_bound.hpp"
#include "mldense/verify/layer_cover.hpp"
#include "mldense/verify/verify.hpp"

/// What the checks of distributions and of single sets share.
namespace mldense {

using Faults = std::vector<std::string>;
using Flags = std::vector<bool>;

inline constexpr double relative_tolerance = 1e-8;

/// Adds a fault unless the two are within the tolerance and the slack.
void compare(std::string_view what, double claimed, double actual, double slack, Faults& faults);
/// Whether the solution is for this network at all.
void check_shape(const MultilayerGraph& graph, const ClaimedSolution& claimed, Faults& faults);

/// A flag for each vertex. An unknown or repeated name is a fault.
Flags flags_of_names(const MultilayerGraph& graph, const std::vector<std::string>& names, Faults& faults);
std::vector<double> densities_of(const MultilayerGraph& graph, const Flags& inside);

/// `values` are those of the distribution's sets.
void check_subset(const ClaimedSolution& claimed, const std::vector<double>& values, double slack,
                  Faults& faults);

/// The claimed metric, from layer optima that are recomputed here.
struct Scoring {
  /// A wrong optimum is a fault.
  Scoring(const MultilayerGraph& graph, const ClaimedSolution& claimed, const VerifyOptions& options,
          Faults& faults);

  [[nodiscard]] double score(std::size_t layer, double density) const {
    return alpha[layer] * density + beta[layer];
  }
  /// The least score, or the most that any choice of layers under the rule makes of these densities.
  [[nodiscard]] double value(std::vector<double> densities, const LayerRule& rule) const;

  /// Adds a fault unless `claimed` are the layers whose score is the least among those that count.
  void check_binding(const MultilayerGraph& graph, const std::vector<double>& densities, const Flags& counts,
                     const std::optional<std::vector<std::string>>& claimed, Faults& faults) const;

  /// Two bounds on the best weighted mean of scores that a set of the `allowed` vertices can have.
  [[nodiscard]] DensityBounds bound(const MultilayerGraph& graph, const std::vector<double>& weights,
                                    const Flags& allowed, double guess) const;

  std::vector<double> optima;
  std::vector<double> alpha;
  std::vector<double> beta;
  /// How far rounding can move a score.
  double slack = 0;
};

}  // namespace mldense
