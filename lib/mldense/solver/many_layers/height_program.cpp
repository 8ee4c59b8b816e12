#include "mldense/solver/many_layers/height_program.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "mldense/solver/many_layers/levels.hpp"
#include "mldense/solver/master.hpp"
#include "mldense/support/hard_stop.hpp"

namespace mldense {
namespace {

/// How far the start moves from the last heights towards equal ones. Less keeps more of the last round, but
/// starts nearer to the border, where steps are short.
constexpr double evenness_of_start = 0.1;
/// Only a guard: a solve takes about thirty.
constexpr int most_steps = 100;
/// Parts of the tolerance: what the value may lose, to rounding or to joining levels; the gap that ends a
/// solve; and the gap, as exact arithmetic would have it, below which only rounding is left. Less costs
/// steps, and more may leave the proof open.
constexpr double parts_for_loss = 4;
constexpr double parts_for_gap = 20;
constexpr double hopeless_gap_share = 1e-4;
/// Joining levels may lose this many times the gap that a solve may leave. More makes the next LP smaller.
constexpr double loss_in_gap_shares = 25;

}  // namespace

HeightProgram::HeightProgram(const Problem& problem, Partition partition, std::vector<std::size_t> layers,
                             Threads threads)
    : objective_(&problem.objective()),
      partition_(std::move(partition)),
      layers_(std::move(layers)),
      network_(problem.graph(), partition_, threads),
      lp_(network_, *objective_, layers_),
      method_(lp_) {}

void HeightProgram::start_near(const Heights& start) {
  std::vector<double> heights(lp_.shares.size(), start.of.empty() ? 1 : 0);
  for (std::size_t vertex = 0; vertex < start.of.size(); ++vertex) {
    if (partition_.block_of[vertex] != no_vertex) heights[partition_.block_of[vertex]] = start.of[vertex];
  }
  const double mean = std::inner_product(heights.begin(), heights.end(), lp_.shares.begin(), 0.0);
  for (double& height : heights) height = std::lerp(height / mean, 1, evenness_of_start);
  std::vector<double> weights;
  for (const std::size_t i : layers_) weights.push_back(start.of.empty() ? 0 : start.layer_weights[i]);
  method_.start(heights, weights);
}

Heights HeightProgram::solve(const Heights& start, double value, double upper_bound, double gap_share,
                             const SolveOptions& options) {
  start_near(start);
  std::vector<double> heights(lp_.shares.size(), 1);
  std::vector<double> weights(objective_->alpha.size());
  double low = lp_.value(heights);
  double high = unlimited;
  const auto takes_a_step = [&] {
    bool has_moved = false;
    unless_overdue([&] { has_moved = !options.deadline.passed() && method_.step(options.threads); });
    return has_moved;
  };
  for (int step = 0; step < most_steps && takes_a_step(); ++step) {
    if (const double reached = lp_.value(method_.heights()); reached > low) {
      low = reached;
      std::ranges::copy(method_.heights(), heights.begin());
    }
    if (const double bound = method_.upper_bound(); bound < high) {
      high = bound;
      for (std::size_t row = 0; row < layers_.size(); ++row)
        weights[layers_[row]] = method_.row_weights()[row];
    }
    const double tolerance = objective_->tolerance(low);
    if (low >= value - tolerance / parts_for_loss &&
        high - low <= std::max(tolerance / parts_for_gap, gap_share * (upper_bound - low)))
      break;
    if (method_.gap() < hopeless_gap_share * tolerance) break;
  }

  const double allowed_loss =
      std::min(loss_in_gap_shares * gap_share * (upper_bound - low), (low - value) / 2);
  heights = levelled(lp_, heights, low - std::max(objective_->tolerance(low) / parts_for_loss, allowed_loss));
  Heights answer{{}, scores_at(network_, *objective_, heights), normalised(std::move(weights))};
  for (const Vertex block : partition_.block_of) answer.of.push_back(block == no_vertex ? 0 : heights[block]);
  return answer;
}

}  // namespace mldense
