#include "mldense/solver/many_layers/interior_point.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "mldense/support/clock.hpp"

// The unknowns of the linear system are the changes of the blocks' heights, of the rows' weights, of the
// value and of the density, which is the dual of the heights' mean.

namespace mldense {
namespace {

/// Of the first row weights, the share that comes from the given ones. More saves steps if those are good,
/// and starts nearer to the border.
constexpr double trust_in_start = 0.9;
/// The first density over the greatest load, which keeps every block's dual positive.
constexpr double headroom_of_start = 1.5;
/// In about nanoseconds a step, besides the factorisation.
constexpr double cost_per_inequality = 40;
constexpr double cost_per_term = 10;
/// Each corrector costs a solve, and a longer step saves factorisations. They end at a step that is long
/// enough, or once one fails to lengthen it by this factor.
constexpr int most_correctors = 3;
constexpr double long_enough_step = 0.9;
constexpr double least_lengthening = 1.01;
/// A corrector aims at a step that is longer by this share, and by this much. More is seldom reached.
constexpr double hoped_gain = 0.2;
/// It moves only the products that are off their aim by more than this factor. Less centres better, and
/// shortens the step.
constexpr double widest_spread = 10;
/// A shorter step shows that rounding has ended all progress.
constexpr double shortest_step = 1e-4;
/// Of the longest step. Nearer to 1 gains more now, and leaves less room for the next.
constexpr double short_of_the_border = 0.95;

CliqueSystem system_for(const HeightLp& lp) {
  const auto blocks = static_cast<Unknown>(lp.shares.size());
  const auto value = static_cast<Unknown>(blocks + lp.offsets.size());
  Cliques cliques;
  const auto join = [&](Unknown first, Unknown second) {
    cliques.members.insert(cliques.members.end(), {first, second});
    cliques.close();
  };
  for (std::size_t pair = 0; pair < lp.link_count; ++pair) {
    cliques.members.insert(cliques.members.end(), {lp.pairs[pair].first, lp.pairs[pair].second});
    for (const HeightLp::Term& term : lp.terms_of(pair)) cliques.members.push_back(blocks + term.row);
    cliques.close();
  }
  for (std::size_t pair = lp.link_count; pair < lp.pairs.size(); ++pair) {
    for (const HeightLp::Term& term : lp.terms_of(pair)) join(lp.pairs[pair].first, blocks + term.row);
  }
  for (Unknown unknown = 0; unknown < value; ++unknown) join(unknown, unknown < blocks ? value + 1 : value);
  std::vector<double> signs(blocks, 1);
  signs.resize(value + 2, -1);
  signs[value] = 1;
  return {cliques, signs, 2};
}

}  // namespace

InteriorPoint::InteriorPoint(const HeightLp& lp)
    : lp_(&lp),
      first_block_(2 * lp.link_count),
      first_row_(first_block_ + lp.shares.size()),
      duals_(first_row_ + lp.offsets.size()),
      system_(system_for(lp)),
      inverse_slacks_(duals_.size()),
      link_residuals_(lp.link_count),
      link_softness_(lp.link_count),
      link_pulls_(lp.link_count) {}

void InteriorPoint::start(std::span<const double> heights, std::span<const double> weights) {
  const HeightLp& lp = *lp_;
  std::vector<double> scores = lp.offsets;
  for (std::size_t pair = 0; pair < lp.pairs.size(); ++pair) {
    const auto [u, v] = lp.pairs[pair];
    const double height = std::min(heights[u], heights[v]) * (pair < lp.link_count ? 0.5 : 1);
    if (pair < lp.link_count) slacks_.insert(slacks_.end(), {heights[u] - height, heights[v] - height});
    for (const HeightLp::Term& term : lp.terms_of(pair)) scores[term.row] += term.weight * height;
  }
  slacks_.insert(slacks_.end(), heights.begin(), heights.end());
  double margin = unlimited;
  const double least = std::ranges::min(scores);
  for (std::size_t row = 0; row < scores.size(); ++row) {
    const double gain = scores[row] - lp.offsets[row];
    if (gain > 0) margin = std::min(margin, std::max(gain, scores[row] - least));
  }
  value_ = least - (margin < unlimited ? margin : 1);
  double total = 0;
  for (const double score : scores) total += 1 / slacks_.emplace_back(score - value_);
  const double trust = trust_in_start * std::accumulate(weights.begin(), weights.end(), 0.0);
  for (std::size_t row = 0; row < weights.size(); ++row)
    duals_[first_row_ + row] =
        trust_in_start * weights[row] + (1 - trust) / (total * slacks_[first_row_ + row]);

  std::vector<double> loads(lp.shares.size());
  for (std::size_t pair = 0; pair < lp.pairs.size(); ++pair) {
    const double weight = blended_weight(pair, &duals_[first_row_]);
    if (pair >= lp.link_count) {
      loads[lp.pairs[pair].first] += weight;
      continue;
    }
    const double product = weight / (1 / slacks_[2 * pair] + 1 / slacks_[2 * pair + 1]);
    loads[lp.pairs[pair].first] += duals_[2 * pair] = product / slacks_[2 * pair];
    loads[lp.pairs[pair].second] += duals_[2 * pair + 1] = product / slacks_[2 * pair + 1];
  }
  density_ = 1 / total;
  for (std::size_t block = 0; block < loads.size(); ++block)
    density_ = std::max(density_, headroom_of_start * loads[block] / lp.shares[block]);
  for (std::size_t block = 0; block < loads.size(); ++block)
    duals_[first_block_ + block] = density_ * lp.shares[block] - loads[block];

  // Blocks differ in size by orders of magnitude. A path halfway between equal products and these takes the
  // fewest steps.
  for (std::size_t j = 0; j < duals_.size(); ++j) path_.push_back(std::sqrt(slacks_[j] * duals_[j]));
  const double sum = std::accumulate(path_.begin(), path_.end(), 0.0);
  for (double& share : path_) share /= sum;
}

double InteriorPoint::step_cost() const {
  return system_.cost() + cost_per_inequality * static_cast<double>(duals_.size()) +
         cost_per_term * static_cast<double>(lp_->terms.size());
}

double InteriorPoint::blended_weight(std::size_t pair, const double* row_weights) const {
  double weight = 0;
  for (const HeightLp::Term& term : lp_->terms_of(pair)) weight += term.weight * row_weights[term.row];
  return weight;
}

double InteriorPoint::gap() const {
  return std::inner_product(slacks_.begin(), slacks_.end(), duals_.begin(), 0.0);
}

double InteriorPoint::upper_bound() const {
  std::vector<double> loads(lp_->shares.size());
  for (std::size_t pair = 0; pair < lp_->pairs.size(); ++pair) {
    const double weight = blended_weight(pair, &duals_[first_row_]);
    const double part =
        pair < lp_->link_count ? duals_[2 * pair] / (duals_[2 * pair] + duals_[2 * pair + 1]) : 1;
    loads[lp_->pairs[pair].first] += weight * part;
    loads[lp_->pairs[pair].second] += weight * (1 - part);
  }
  double density = 0;
  for (std::size_t block = 0; block < loads.size(); ++block)
    density = std::max(density, loads[block] / lp_->shares[block]);
  const auto weights = row_weights();
  return std::inner_product(weights.begin(), weights.end(), lp_->offsets.begin(), density) /
         std::accumulate(weights.begin(), weights.end(), 0.0);
}

void InteriorPoint::measure_residuals() {
  const std::size_t blocks = lp_->shares.size();
  const std::size_t value = blocks + lp_->offsets.size();
  residuals_.assign(value + 2, 1);
  for (std::size_t block = 0; block < blocks; ++block) {
    residuals_[block] = duals_[first_block_ + block] - density_ * lp_->shares[block];
    residuals_[value + 1] -= lp_->shares[block] * slacks_[first_block_ + block];
  }
  for (std::size_t row = 0; row < lp_->offsets.size(); ++row) {
    residuals_[blocks + row] = lp_->offsets[row] - value_ - slacks_[first_row_ + row];
    residuals_[value] -= duals_[first_row_ + row];
  }
  for (std::size_t pair = 0; pair < lp_->pairs.size(); ++pair) {
    const auto [u, v] = lp_->pairs[pair];
    const double weight = blended_weight(pair, &duals_[first_row_]);
    double height = slacks_[first_block_ + u];
    if (pair < lp_->link_count) {
      height -= slacks_[2 * pair];
      link_residuals_[pair] = weight - duals_[2 * pair] - duals_[2 * pair + 1];
      residuals_[u] += duals_[2 * pair];
      residuals_[v] += duals_[2 * pair + 1];
    } else {
      residuals_[u] += weight;
    }
    for (const HeightLp::Term& term : lp_->terms_of(pair))
      residuals_[blocks + term.row] += term.weight * height;
  }
}

void InteriorPoint::factor(Threads threads) {
  const std::size_t blocks = lp_->shares.size();
  for (std::size_t j = 0; j < slacks_.size(); ++j) inverse_slacks_[j] = 1 / slacks_[j];
  std::vector<double> diagonal(residuals_.size());
  for (std::size_t j = first_block_; j < slacks_.size(); ++j)
    diagonal[j - first_block_] = j < first_row_ ? duals_[j] / slacks_[j] : -slacks_[j] / duals_[j];
  std::vector<double>& values = clique_values_;
  values.clear();
  for (std::size_t pair = 0; pair < lp_->link_count; ++pair) {
    const double first = duals_[2 * pair] * inverse_slacks_[2 * pair];
    const double second = duals_[2 * pair + 1] * inverse_slacks_[2 * pair + 1];
    const double softness = link_softness_[pair] = 1 / (first + second);
    const double root = std::sqrt(softness);
    diagonal[lp_->pairs[pair].first] += first * second * softness;
    diagonal[lp_->pairs[pair].second] += first * second * softness;
    values.push_back(first * root);
    values.push_back(second * root);
    for (const HeightLp::Term& term : lp_->terms_of(pair)) {
      values.push_back(term.weight * root);
      diagonal[blocks + term.row] -= values.back() * values.back();
    }
  }
  for (const HeightLp::Term& term : std::span(lp_->terms).subspan(lp_->term_starts[lp_->link_count]))
    values.insert(values.end(), {term.weight, 1});
  for (std::size_t unknown = 0; unknown + 2 < diagonal.size(); ++unknown)
    values.insert(values.end(), {unknown < blocks ? lp_->shares[unknown] : 1, -1});

  system_.factor(diagonal, values, threads);
}

void InteriorPoint::find_direction(std::span<const double> changes, Direction& direction) {
  const std::size_t blocks = lp_->shares.size();
  std::vector<double> x = residuals_;
  for (std::size_t j = first_block_; j < slacks_.size(); ++j)
    x[j - first_block_] += j < first_row_ ? changes[j] * inverse_slacks_[j] : -changes[j] / duals_[j];
  for (std::size_t pair = 0; pair < lp_->link_count; ++pair) {
    const std::size_t j = 2 * pair;
    const double pull = link_pulls_[pair] =
        (link_residuals_[pair] - changes[j] * inverse_slacks_[j] - changes[j + 1] * inverse_slacks_[j + 1]) *
        link_softness_[pair];
    x[lp_->pairs[pair].first] += (changes[j] + duals_[j] * pull) * inverse_slacks_[j];
    x[lp_->pairs[pair].second] += (changes[j + 1] + duals_[j + 1] * pull) * inverse_slacks_[j + 1];
    for (const HeightLp::Term& term : lp_->terms_of(pair)) x[blocks + term.row] += term.weight * pull;
  }
  system_.solve(x);

  direction.slacks.resize(slacks_.size());
  direction.duals.resize(slacks_.size());
  const auto set_by_slack = [&](std::size_t j, double step) {
    direction.slacks[j] = step;
    direction.duals[j] = (changes[j] - duals_[j] * step) * inverse_slacks_[j];
  };
  for (std::size_t pair = 0; pair < lp_->link_count; ++pair) {
    const std::size_t j = 2 * pair;
    const double rise = link_pulls_[pair] + blended_weight(pair, &x[blocks]) * link_softness_[pair];
    const double apart = (x[lp_->pairs[pair].first] - x[lp_->pairs[pair].second]) * link_softness_[pair];
    set_by_slack(j, duals_[j + 1] * inverse_slacks_[j + 1] * apart - rise);
    set_by_slack(j + 1, -duals_[j] * inverse_slacks_[j] * apart - rise);
  }
  for (std::size_t j = first_block_; j < first_row_; ++j) set_by_slack(j, x[j - first_block_]);
  for (std::size_t j = first_row_; j < slacks_.size(); ++j) {
    direction.duals[j] = x[j - first_block_];
    direction.slacks[j] = (changes[j] - slacks_[j] * direction.duals[j]) / duals_[j];
  }
  direction.value = x[x.size() - 2];
  direction.density = x.back();
}

InteriorPoint::Lengths InteriorPoint::longest_steps(const Direction& direction) const {
  Lengths lengths{1e3, 1e3};
  for (std::size_t j = 0; j < slacks_.size(); ++j) {
    if (slacks_[j] + lengths.primal * direction.slacks[j] < 0)
      lengths.primal = -slacks_[j] / direction.slacks[j];
    if (duals_[j] + lengths.dual * direction.duals[j] < 0) lengths.dual = -duals_[j] / direction.duals[j];
  }
  return lengths;
}

/// Gondzio's centrality correctors (1996).
void InteriorPoint::lengthen(double target, std::vector<double>& changes, Lengths& lengths) {
  for (int corrector = 0;
       corrector < most_correctors && std::min(lengths.primal, lengths.dual) < long_enough_step;
       ++corrector) {
    const Lengths hoped{std::min(1.0, (1 + hoped_gain) * lengths.primal + hoped_gain),
                        std::min(1.0, (1 + hoped_gain) * lengths.dual + hoped_gain)};
    for (std::size_t j = 0; j < changes.size(); ++j) {
      const double product =
          (slacks_[j] + hoped.primal * direction_.slacks[j]) * (duals_[j] + hoped.dual * direction_.duals[j]);
      const double aim = target * path_[j];
      changes[j] += std::max(std::clamp(product, 1 / widest_spread * aim, widest_spread * aim) - product,
                             -widest_spread * aim);
    }
    find_direction(changes, trial_);
    const Lengths longer = longest_steps(trial_);
    if (std::min(1.0, longer.primal) + std::min(1.0, longer.dual) <
        least_lengthening * (std::min(1.0, lengths.primal) + std::min(1.0, lengths.dual)))
      return;
    std::swap(direction_, trial_);
    lengths = longer;
  }
}

bool InteriorPoint::step(Threads threads) {
  measure_residuals();
  factor(threads);
  std::vector<double> changes(slacks_.size());
  for (std::size_t j = 0; j < changes.size(); ++j) changes[j] = -slacks_[j] * duals_[j];
  find_direction(changes, direction_);
  Lengths lengths = longest_steps(direction_);
  double predicted = 0;
  for (std::size_t j = 0; j < changes.size(); ++j)
    predicted += (slacks_[j] + std::min(1.0, lengths.primal) * direction_.slacks[j]) *
                 (duals_[j] + std::min(1.0, lengths.dual) * direction_.duals[j]);
  const double before = gap();
  const double share = std::clamp(predicted / before, 0.0, 1.0);
  const double target = before * share * share * share;
  for (std::size_t j = 0; j < changes.size(); ++j)
    changes[j] += target * path_[j] - direction_.slacks[j] * direction_.duals[j];
  find_direction(changes, direction_);
  lengths = longest_steps(direction_);
  lengthen(target, changes, lengths);
  if (!std::isfinite(direction_.value + direction_.density + predicted) ||
      std::max(lengths.primal, lengths.dual) < shortest_step)
    return false;

  const double primal = std::min(1.0, short_of_the_border * lengths.primal);
  const double dual = std::min(1.0, short_of_the_border * lengths.dual);
  for (std::size_t j = 0; j < slacks_.size(); ++j) {
    slacks_[j] += primal * direction_.slacks[j];
    duals_[j] += dual * direction_.duals[j];
  }
  value_ += primal * direction_.value;
  density_ += dual * direction_.density;
  return true;
}

}  // namespace mldense
