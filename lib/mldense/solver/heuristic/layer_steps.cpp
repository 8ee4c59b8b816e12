#include "mldense/solver/heuristic/layer_steps.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "mldense/solver/master.hpp"

namespace mldense {
namespace {

/// A layer is neglected if it has less than this share of the value.
constexpr double neglected_share = 0.25;
/// These bound a step of a layer's weight: by the share of its curvature that is left once the loads have
/// spread, by the least curvature that is assumed, and as shares of the weight. Longer steps arrive sooner,
/// and overshoot.
constexpr double lasting_curvature = 0.6;
constexpr double least_curvature = 0.1;
constexpr double most_fall = 0.3;
constexpr double most_rise = 0.4;
/// A layer's steps shorten by the first factor when they turn, and else lengthen by the second. Together they
/// damp swings of fewer than about ten sweeps, and leave the slower ones, by which the method arrives.
constexpr double caution_after_turn = 0.7;
constexpr double recovery = 1.1;
/// Of a layer's first weight. From less, it could not recover in time.
constexpr double least_weight_share = 1e-12;

/// One layer's step, as a function of the score that all aim at.
struct Slope {
  double score = 0;
  double gain = 0;
  double lowest = 0;
  double highest = 0;

  [[nodiscard]] double step(double aim) const { return std::clamp((aim - score) * gain, lowest, highest); }
};

/// The aim at which the steps sum to 0, by Newton's method within a bracket.
double even_aim(std::span<const Slope> slopes, double aim) {
  constexpr int most_steps = 20;
  double low = std::ranges::min(slopes, {}, &Slope::score).score;
  double high = std::ranges::max(slopes, {}, &Slope::score).score;
  for (int count = 0; count < most_steps; ++count) {
    double total = 0;
    double size = 0;
    double gain = 0;
    for (const Slope& slope : slopes) {
      const double step = slope.step(aim);
      total += step;
      size += std::abs(step);
      gain += step > slope.lowest && step < slope.highest ? slope.gain : 0;
    }
    if (std::abs(total) <= 1e-6 * size) break;
    (total > 0 ? high : low) = aim;
    const double next = gain > 0 ? aim - total / gain : low;
    aim = next > low && next < high ? next : std::midpoint(low, high);
  }
  return aim;
}

}  // namespace

LayerSteps::LayerSteps(const Problem& problem) {
  for (std::size_t i = 0; i < problem.optima().size(); ++i) {
    const double reach = problem.objective().alpha[i] * problem.optima()[i].density;
    layers_.push_back({reach, problem.objective().beta[i]});
    weights_.push_back(reach > 0 ? 1 / reach : 0);
  }
  weights_ = normalised(std::move(weights_));
  const double unit = std::ranges::max(factors());
  for (std::size_t i = 0; i < layers_.size(); ++i)
    layers_[i] = {layers_[i].reach / unit, layers_[i].offset / unit, least_weight_share * weights_[i]};
}

std::vector<double> LayerSteps::factors() const {
  std::vector<double> products(weights_.size());
  std::ranges::transform(weights_, layers_, products.begin(), std::multiplies(), {}, &LayerState::reach);
  return products;
}

double LayerSteps::take(std::span<const double> ratios, std::span<const double> squares, double excess) {
  std::vector<Slope> slopes(layers_.size());
  double value = 0;
  for (std::size_t i = 0; i < slopes.size(); ++i)
    value += weights_[i] * (slopes[i].score = layers_[i].reach * ratios[i] + layers_[i].offset);
  neglected_weight_ = 0;
  for (std::size_t i = 0; i < slopes.size(); ++i) {
    const LayerState& layer = layers_[i];
    const double weight = weights_[i];
    const double due = value - layer.offset;
    if (layer.reach * ratios[i] < neglected_share * due) neglected_weight_ += weight;
    if (weight == 0) continue;
    const double curvature = std::max(lasting_curvature * layer.reach * (layer.reach * squares[i] / excess),
                                      least_curvature * std::abs(due) / weight);
    slopes[i].gain = curvature > 0 ? layer.caution / curvature : 0;
    slopes[i].lowest = weight > layer.least_weight ? -most_fall * weight : 0;
    slopes[i].highest = most_rise * weight;
  }
  const double aim = even_aim(slopes, value);
  double movement = 0;
  for (std::size_t i = 0; i < slopes.size(); ++i) {
    LayerState& layer = layers_[i];
    const double step = slopes[i].step(aim);
    const bool turns = step * std::exchange(layer.last_step, step) < 0;
    layer.caution = std::min(1.0, layer.caution * (turns ? caution_after_turn : recovery));
    weights_[i] += step;
    movement += std::abs(step);
  }
  weights_ = normalised(std::move(weights_));
  return movement;
}

}  // namespace mldense
