#include "mldense/single_set/proof/node_visit.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "mldense/single_set/proof/size_bound.hpp"

namespace mldense {
namespace {

/// A set at a limit of size must have a positive payoff there too.
constexpr double size_slack = 1e-6;
/// A larger surplus is rarely lost by moving one vertex, so looking for such vertices would not pay.
constexpr double greatest_surplus_to_fix = 4;
/// The master must reach this share of the surplus before its mixture is good enough to branch on.
constexpr double share_to_branch = 0.4;
/// Of the way from the best weights to the master's, which swing widely.
constexpr double usual_step = 0.8;
/// At one node, besides two for each binding layer. More would rule out some nodes that now branch.
constexpr std::size_t most_cuts = 40;
/// The latest unused sets that children inherit. More saves cuts, and slows every master LP.
constexpr std::size_t spare_columns = 4;
/// For each vertex. Payoffs far above the others would only cost the master its precision.
constexpr double greatest_payoff = 1e4;

std::vector<double> payoffs_of(const KernelSet& set, const Demand& demand, bool is_anything_in) {
  const auto size = static_cast<double>(set.size);
  const double ample = greatest_payoff * (size + 1);
  std::vector<double> payoffs;
  payoffs.reserve(set.weights.size() + 2);
  for (std::size_t layer = 0; layer < set.weights.size(); ++layer)
    payoffs.push_back(std::min(set.weights[layer] / demand.densities[layer] - size, ample));
  payoffs.push_back(demand.sizes.least > 1 ? size - static_cast<double>(demand.sizes.least) + size_slack
                                           : ample);
  // While the empty set is possible, mixing it in makes any set small enough.
  payoffs.push_back(
      is_anything_in ? std::min(static_cast<double>(demand.sizes.most) - size + size_slack, ample) : ample);
  return payoffs;
}

/// The surplus at these prices is the weighted sum of the payoffs.
Prices prices_at(const std::vector<double>& weights, const Demand& demand) {
  const std::size_t layers = demand.densities.size();
  const double at_least = weights[layers];
  const double at_most = weights[layers + 1];
  Prices prices{std::vector<double>(layers), at_least - at_most,
                at_least * (size_slack - static_cast<double>(demand.sizes.least)) +
                    at_most * (static_cast<double>(demand.sizes.most) + size_slack)};
  for (std::size_t layer = 0; layer < layers; ++layer) {
    prices.layer_factors[layer] = weights[layer] / demand.densities[layer];
    prices.per_vertex -= weights[layer];
  }
  return prices;
}

}  // namespace

NodeVisit::NodeVisit(Node& node, const Demand& demand, Work& work)
    : node_(&node),
      demand_(&demand),
      work_(&work),
      master_{{}, node.weights, -unlimited},
      best_weights_(node.weights) {
  work += node.fit_columns();
}

VisitOutcome NodeVisit::check_sizes() {
  const std::size_t in = node_->in_count();
  const std::size_t all = in + node_->free_count();
  const auto [least, most] = demand_->sizes;
  if (in > most || all < least) return rule_out("sizes");
  if (in < most && all > least && all > in) return VisitOutcome::undecided;
  const bool needs_all = all == least;
  std::vector<std::uint8_t> members(node_->sides.size());
  std::ranges::transform(node_->sides, members.begin(),
                         [&](Side side) { return side == Side::in || (side == Side::free && needs_all); });
  KernelSet only = KernelSet::of(*node_->kernel, std::move(members));
  return meets_demand(only) ? VisitOutcome::found : rule_out("sizes");
}

VisitOutcome NodeVisit::price(SurplusCut& cut, const Deadline& deadline) {
  const Prices prices = prices_at(node_->weights, *demand_);
  const double surplus = cut.solve(prices, node_->sides, deadline, *work_);
  if (surplus <= 0)
    return rule_out("cut", prices.layer_factors, node_->weights.end()[-2], node_->weights.back());
  add_column(cut.maximiser(node_->sides));
  if (std::ranges::any_of(node_->columns, [&](KernelSet& column) { return meets_demand(column); }))
    return VisitOutcome::found;
  if (fix_vertices(cut, prices, surplus) == VisitOutcome::ruled_out) return VisitOutcome::ruled_out;
  if (node_->free_count() == 0) return VisitOutcome::undecided;
  if (surplus < least_surplus_) {
    least_surplus_ = surplus;
    best_weights_ = node_->weights;
  }
  vertex_cost_ = -prices.per_vertex;
  const double value_before = master_.value;
  solve_master();
  const auto binding = static_cast<std::size_t>(
      std::ranges::count_if(master_.row_weights, [](double weight) { return weight > 0; }));
  if (master_.value > share_to_branch * least_surplus_ || ++cut_count_ >= most_cuts + 2 * binding)
    return VisitOutcome::must_branch;
  const double step = master_.value > value_before ? usual_step : 1;
  for (std::size_t layer = 0; layer < best_weights_.size(); ++layer)
    node_->weights[layer] = (1 - step) * best_weights_[layer] + step * master_.row_weights[layer];
  return VisitOutcome::undecided;
}

Branching NodeVisit::finish(const SurplusCut& cut) {
  const Branching chosen = choose_branching(*node_, master_.column_shares, cut, vertex_cost_, *work_);
  std::vector<KernelSet> kept;
  for (std::size_t j = 0; j < node_->columns.size(); ++j) {
    if (master_.column_shares[j] > 0 || j + spare_columns >= node_->columns.size())
      kept.push_back(std::move(node_->columns[j]));
  }
  node_->columns = std::move(kept);
  node_->weights = best_weights_;
  return chosen;
}

VisitOutcome NodeVisit::rule_out(const char* rule, std::span<const double> layer_factors, double least,
                                 double most) {
  if (node_->log != nullptr) node_->log->add(rule, layer_factors, least, most);
  return VisitOutcome::ruled_out;
}

bool NodeVisit::meets_demand(KernelSet& set) {
  if (!demand_->is_met_by(set.weights, set.size)) return false;
  // Flips may have left rounding errors.
  set = KernelSet::of(*node_->kernel, std::move(set.members));
  if (!demand_->is_met_by(set.weights, set.size)) return false;
  found_ = node_->kernel->original_set(set.members);
  return true;
}

void NodeVisit::add_column(std::vector<std::uint8_t> members) {
  if (node_->columns.empty())
    return node_->columns.push_back(KernelSet::of(*node_->kernel, std::move(members)));
  KernelSet column = node_->columns.back();
  for (Vertex vertex = 0; vertex < members.size(); ++vertex) {
    if (members[vertex] != column.members[vertex]) *work_ += column.flip(*node_->kernel, vertex);
  }
  node_->columns.push_back(std::move(column));
}

VisitOutcome NodeVisit::fix_vertices(const SurplusCut& cut, const Prices& prices, double surplus) {
  const std::size_t free_before = node_->free_count();
  const std::size_t room = demand_->sizes.most - node_->in_count();
  const double layer_weight = std::accumulate(node_->weights.begin(), node_->weights.end() - 2, 0.0);
  Sides before = node_->log != nullptr ? node_->sides : Sides();
  const auto log_changes = [&](const char* rule, double least, double most) {
    if (node_->log != nullptr)
      node_->log->add_changes(rule, *node_->kernel, std::exchange(before, node_->sides), node_->sides,
                              prices.layer_factors, least, most);
  };
  if (room < free_before && layer_weight > 0) {
    if (!survives_size_bound(cut, {prices.layer_factors, -layer_weight, 0}, room, node_->sides, *work_))
      return rule_out("top", prices.layer_factors);
    log_changes("top-fix", 0, 0);
  }
  if (surplus < greatest_surplus_to_fix) {
    cut.fix_costly_vertices(node_->sides, *work_);
    log_changes("fix", node_->weights.end()[-2], node_->weights.back());
  }
  if (node_->free_count() < free_before) *work_ += node_->fit_columns();
  return VisitOutcome::undecided;
}

void NodeVisit::solve_master() {
  std::vector<std::vector<double>> payoffs;
  payoffs.reserve(node_->columns.size());
  const bool is_anything_in = node_->in_count() > 0;
  for (const KernelSet& column : node_->columns)
    payoffs.push_back(payoffs_of(column, *demand_, is_anything_in));
  master_ = solve_game(payoffs, master_.row_weights, *work_);
}

}  // namespace mldense
