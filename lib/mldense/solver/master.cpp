#include "mldense/solver/master.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "mldense/support/clock.hpp"
#include "mldense/support/error.hpp"

namespace mldense {
namespace {

constexpr std::size_t rows_per_step = 12;
constexpr double master_tolerance = 1e-10;

}  // namespace

// Column 0 is the value t and column j + 1 the probability of set j. Row 0 makes these sum to 1.
Master::Master(const Objective& objective, std::vector<std::vector<double>> sets) : objective_(&objective) {
  std::vector<double> best(objective.alpha.size());
  for (const auto& densities : sets) {
    std::ranges::transform(best, densities, best.begin(), [](double a, double b) { return std::max(a, b); });
  }
  // GLPK's tolerances are absolute, so scores are moved and scaled until the answer is near 1 in size.
  shift_ = objective.value(best);
  const double spread = shift_ - objective.value(std::vector<double>(best.size()));
  if (spread > 0) scale_ = std::ldexp(1.0, 4 - std::ilogb(spread));

  std::size_t zeros = 0;
  for (const auto& densities : sets) zeros += static_cast<std::size_t>(std::ranges::count(densities, 0.0));
  is_sparse_ = sets.size() > rows_per_step && 2 * zeros > sets.size() * best.size();
  program_.add_column(Sign::free, 1);
  program_.add_row({}, Relation::equal, 1);
  for (auto& densities : sets) add_set(std::move(densities));
  add_violated_rows(mixed_densities(sets_, normalised(std::vector<double>(sets_.size(), 1))));
}

double Master::coefficient(std::size_t layer, const std::vector<double>& densities) const {
  if (is_sparse_) return -objective_->alpha[layer] * densities[layer] * scale_;
  return (shift_ - objective_->score(layer, densities[layer])) * scale_;
}

void Master::add_set(std::vector<double> densities) {
  std::vector<Entry> entries{{0, 1}};
  for (const std::size_t layer : row_layers_)
    entries.push_back({entries.size(), coefficient(layer, densities)});
  program_.add_column(Sign::non_negative, 0, entries);
  sets_.push_back(std::move(densities));
}

std::vector<std::size_t> Master::trim(std::span<const double> layer_weights, std::size_t spare) {
  std::vector<std::size_t> kept;
  std::vector<std::pair<double, std::size_t>> others;
  for (std::size_t j = 0; j < sets_.size(); ++j) {
    if (program_.is_basic(j + 1)) {
      kept.push_back(j);
    } else {
      others.emplace_back(-objective_->blended_density(layer_weights, sets_[j]), j);
    }
  }
  std::ranges::sort(others);
  std::vector<std::size_t> removed_columns;
  for (std::size_t rank = 0; rank < others.size(); ++rank) {
    if (rank < spare) {
      kept.push_back(others[rank].second);
    } else {
      removed_columns.push_back(others[rank].second + 1);
      sets_[others[rank].second].clear();
    }
  }
  program_.remove_columns(removed_columns);
  std::erase(sets_, std::vector<double>());
  std::ranges::sort(kept);
  return kept;
}

bool Master::add_violated_rows(std::span<const double> densities) {
  double attained = unlimited;
  for (const std::size_t i : row_layers_) attained = std::min(attained, objective_->score(i, densities[i]));
  std::vector<std::pair<double, std::size_t>> violated;
  for (std::size_t i = 0; i < densities.size(); ++i) {
    const double score = objective_->score(i, densities[i]);
    if (score < attained) violated.emplace_back(score, i);
  }
  std::ranges::sort(violated);
  violated.resize(std::min(violated.size(), std::max(rows_per_step, row_layers_.size() / 4)));
  for (const auto& [score, layer] : violated) {
    std::vector<Entry> entries{{0, 1}};
    for (const auto& set : sets_) entries.push_back({entries.size(), coefficient(layer, set)});
    program_.add_row(entries, Relation::at_most,
                     is_sparse_ ? (objective_->beta[layer] - shift_) * scale_ : 0);
    row_layers_.push_back(layer);
  }
  return !violated.empty();
}

Mixture Master::solve(Arithmetic arithmetic) {
  Mixture mixture;
  for (Simplex method = Simplex::primal;; method = Simplex::dual) {
    const bool solved =
        arithmetic == Arithmetic::floating && program_.solve(method, master_tolerance) == LpOutcome::optimal;
    if (!solved && program_.solve_exactly() != LpOutcome::optimal)
      throw SolverError("GLPK could not solve the master LP");
    mixture.probabilities = normalised({program_.values().begin() + 1, program_.values().end()});
    const std::vector<double> densities = mixed_densities(sets_, mixture.probabilities);
    mixture.value = objective_->value(densities);
    if (!add_violated_rows(densities)) break;
  }
  std::vector<double> duals(objective_->alpha.size());
  for (std::size_t row = 0; row < row_layers_.size(); ++row)
    duals[row_layers_[row]] = program_.duals()[row + 1];
  mixture.layer_weights = normalised(std::move(duals));
  return mixture;
}

Mixture Master::solve_precisely() {
  Mixture mixture = solve();
  const double bound =
      objective_->blended_offset(mixture.layer_weights) + best_blended_density(mixture.layer_weights);
  return bound - mixture.value <= objective_->tolerance(bound) / 10 ? mixture : solve(Arithmetic::rational);
}

double Master::best_blended_density(std::span<const double> layer_weights) const {
  double best = 0;
  for (const auto& densities : sets_)
    best = std::max(best, objective_->blended_density(layer_weights, densities));
  return best;
}

std::vector<double> mixed_densities(const std::vector<std::vector<double>>& sets,
                                    std::span<const double> probabilities) {
  std::vector<double> densities(sets.front().size());
  for (std::size_t j = 0; j < sets.size(); ++j) {
    if (probabilities[j] == 0) continue;
    for (std::size_t i = 0; i < densities.size(); ++i) densities[i] += probabilities[j] * sets[j][i];
  }
  return densities;
}

std::vector<double> normalised(std::vector<double> values) {
  for (double& value : values) value = value > 0 ? value : 0;
  const double sum = std::accumulate(values.begin(), values.end(), 0.0);
  for (double& value : values) value = sum > 0 ? value / sum : 1 / static_cast<double>(values.size());
  return values;
}

}  // namespace mldense
