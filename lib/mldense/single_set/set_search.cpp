#include "mldense/single_set/set_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "mldense/solver/master.hpp"
#include "mldense/support/hard_stop.hpp"

namespace mldense {
namespace {

/// More of the relaxation's sets give the heuristic more regions, and each costs sweeps over the network.
constexpr std::size_t most_starts = 32;
/// An effort of 1 is so many passes over the kernel, up to so much work. More finds better sets, more slowly.
constexpr double passes_of_usual_effort = 2e4;
constexpr double most_usual_effort = 7e8;
/// A better set allows a smaller kernel, but making one costs as much as an attempt, so it waits this long.
constexpr Work passes_between_kernels = 300;
/// The heuristic has stalled once the work is so many times that at its last find. It then yields, and gets
/// one step for so many of the proof's. Yielding sooner or more ends proofs sooner, unless a better set
/// exists.
constexpr Work growth_until_stalled = 3;
constexpr Work proof_steps_while_yielding = 4;

/// For a small set in a kernel so large that one node of a proof takes as long as a hundred attempts. More
/// finds the set sooner, and moves the bound later.
constexpr Work head_start_in_a_pool = 2'000'000'000;

/// Splitting off the sizes near a least size ends ties among padded sets, but slows the many proofs that
/// have none.
constexpr Work work_before_splitting_sizes = 150'000'000;
/// Cuts do well unless the relaxation has a set this many times too large.
constexpr std::size_t excess_for_small_sizes = 2;

bool is_held_small(const Solution& relaxation, SizeRange sizes) {
  const bool is_tight = std::ranges::any_of(relaxation.distribution, [&](const Outcome& outcome) {
    return outcome.vertices.size() >= excess_for_small_sizes * sizes.most;
  });
  return is_tight && sizes.most <= greatest_small_size;
}

bool is_held_large(const Solution& relaxation, SizeRange sizes) {
  return sizes.least <= greatest_small_least_size &&
         std::ranges::any_of(relaxation.distribution,
                             [&](const Outcome& outcome) { return outcome.vertices.size() < sizes.least; });
}

/// The best of the relaxation's sets, made allowed, from the best down.
std::vector<ScoredSet> starts_from(const Solution& relaxation, const Problem& problem,
                                   const AllowedSets& allowed, const Deadline& deadline) {
  const HardStop stop(deadline, HardStop::usual_margin);
  std::vector<ScoredSet> starts;
  for (const Outcome& outcome : relaxation.distribution) {
    if (!starts.empty() && HardStop::seconds_left() <= 0) break;
    // Resizing a set takes several sweeps over the network.
    if (starts.size() < most_starts || allowed.sizes().holds(outcome.vertices.size()))
      starts.push_back(scored(problem, allowed.nearest(problem, outcome.vertices)));
  }
  std::ranges::stable_sort(starts, std::greater(), &ScoredSet::value);
  starts.resize(std::min(starts.size(), most_starts));
  return starts;
}

}  // namespace

SetSearch::SetSearch(const Problem& problem, const AllowedSets& allowed, const Solution& relaxation,
                     std::uint64_t seed, SolveOptions options, double floor)
    : problem_(&problem),
      allowed_(&allowed),
      demands_(problem, allowed.sizes()),
      layer_weights_(relaxation.certificate.layer_weights),
      options_(std::move(options)),
      floor_(floor),
      upper_bound_(relaxation.certificate.upper_bound),
      is_small_(is_held_small(relaxation, allowed.sizes())),
      is_large_(is_held_large(relaxation, allowed.sizes())),
      splits_sizes_(is_small_ || allowed.sizes().least == 1),
      heuristic_(problem, demands_, starts_from(relaxation, problem, allowed, options_.deadline), is_small_,
                 seed) {
  if (is_small_) ladders_.emplace_back(Bounding::by_size);
  ladders_.emplace_back(Bounding::by_cuts);
  best_ = heuristic_.starts().front();
  if (!allowed.limits_size()) return;
  const std::vector<double> ceilings = allowed.ceilings(problem.graph());
  for (std::size_t i = 0; i < ceilings.size(); ++i) {
    const double bound = problem.objective().score(i, ceilings[i]);
    if (bound < upper_bound_) limiting_layer_ = i;
    upper_bound_ = std::min(upper_bound_, bound);
  }
}

void SetSearch::offer(const VertexSet& set) {
  keep_if_best(scored(*problem_, allowed_->nearest(*problem_, set)));
}

void SetSearch::keep_if_best(const ScoredSet& set) {
  if (set.value <= best_.value) return;
  best_ = set;
  work_at_last_find_ = work();
}

bool SetSearch::is_closed() const {
  return upper_bound_ - to_beat() <= problem_->objective().tolerance(to_beat());
}

bool SetSearch::has_spent(double effort) const {
  const double usual = root_
                           ? std::min(most_usual_effort, passes_of_usual_effort *
                                                             static_cast<double>(root_->node.kernel->size()))
                           : 1;
  return static_cast<double>(heuristic_.work()) >= effort * usual;
}

std::optional<SetSearch::Root> SetSearch::root_for(double value) {
  const Demand demand = demands_.to_beat(value);
  if (std::ranges::count(demand.densities, unlimited) > 0) {
    upper_bound_ = std::min(upper_bound_, value);
    return std::nullopt;
  }
  std::shared_ptr<const Kernel> kernel =
      root_ && root_->layers == demand.layers ? root_->node.kernel : nullptr;
  const auto build = [&] {
    const HardStop stop(options_.deadline);
    kernel = std::make_shared<const Kernel>(problem_->graph(), allowed_->sides(), demand);
  };
  if (!kernel && !unless_overdue(build)) return std::nullopt;
  Node node(std::move(kernel), demand.sizes);
  node.shrink(demand);
  std::vector<double> weights;
  for (std::size_t layer = 0; layer < demand.layers.size(); ++layer) {
    const std::size_t i = demand.layers[layer];
    weights.push_back(layer_weights_[i] * problem_->objective().alpha[i] * demand.densities[layer]);
  }
  std::ranges::copy(normalised(std::move(weights)), node.weights.begin());
  return Root{std::move(node), demand.layers};
}

void SetSearch::improve() {
  options_.enter(Route::local_search);
  if (!root_ || (root_value_ < to_beat() &&
                 (work() - work_at_root_ > passes_between_kernels * root_->node.kernel->size() ||
                  root_->layers != demands_.to_beat(to_beat()).layers))) {
    root_ = root_for(root_value_ = to_beat());
    work_at_root_ = work();
  }
  if (root_) keep_if_best(heuristic_.advance(root_->node, best_, to_beat(), options_));
}

Work SetSearch::proof_work() const {
  Work work = 0;
  for (const Ladder& ladder : ladders_) work += ladder.work();
  return work;
}

void SetSearch::step() {
  if (!splits_sizes_ && proof_work() > work_before_splitting_sizes) {
    splits_sizes_ = true;
    ladders_.front().abandon();
    if (is_large_) ladders_.emplace(ladders_.begin(), Bounding::by_size);
  }
  Ladder& ladder = *std::ranges::min_element(ladders_, {}, &Ladder::work);
  const bool heuristic_yields =
      ladder.is_on_last_step(bounds()) || work() > growth_until_stalled * work_at_last_find_;
  const bool has_head_start = heuristic_.uses_pool() && heuristic_.work() < head_start_in_a_pool;
  if (has_head_start ||
      heuristic_.work() * (heuristic_yields ? proof_steps_while_yielding : 1) <= proof_work()) {
    improve();
    return;
  }
  options_.enter(ladder.bounding() == Bounding::by_cuts ? Route::branch_and_price : Route::search_by_size);
  if (ladder.is_climbing(bounds())) {
    continue_proof(ladder);
  } else {
    start_proof(ladder);
  }
}

void SetSearch::start_proof(Ladder& ladder) {
  std::optional<Root> root = root_for(ladder.aim(bounds(), root_ ? root_->node.kernel->size() : 0));
  if (!root) return;
  root->node.is_at_top = splits_sizes_;
  const Kernel& kernel = *root->node.kernel;
  if (ladder.bounding() == Bounding::by_cuts || !is_small_) {
    for (const ScoredSet& start : heuristic_.starts())
      root->node.columns.push_back(KernelSet::of(kernel, kernel.flags_of(start.vertices)));
  }
  ladder.start(std::move(root->node), std::move(root->layers), keeps_proofs_);
}

void SetSearch::continue_proof(Ladder& ladder) {
  const double target = ladder.target(bounds());
  const Demand demand = demands_.to_beat(target);
  std::vector<VertexSet> found;
  const bool is_complete = ladder.advance(demand, bounds(), options_, found);
  for (const VertexSet& set : found) offer(set);
  if (!is_complete) return;
  if (ladder.log()) ladder.log()->conclude(demands_.with_slack(demand, target));
  finished_log_ = ladder.log();
  finished_target_ = upper_bound_ = target;
}

std::shared_ptr<const ProofLog> SetSearch::proof_of(double bound, const Certificate& certificate) {
  if (finished_target_ - bound <= problem_->objective().tolerance(bound)) return finished_log_;
  Demand demand = demands_.to_beat(bound);
  std::vector<double> factors;
  const bool is_by_ceiling = limiting_layer_ && bound < certificate.upper_bound;
  for (const std::size_t i : demand.layers)
    factors.push_back(is_by_ceiling ? static_cast<double>(i == limiting_layer_)
                                    : certificate.layer_weights[i] * problem_->objective().alpha[i]);
  const auto hopeless = std::ranges::find(demand.densities, unlimited);
  const bool is_hopeless = hopeless != demand.densities.end();
  if (is_hopeless) {
    // That layer scores the same for every set, so any limit that none exceeds will do.
    const std::size_t layer = demand.layers[static_cast<std::size_t>(hopeless - demand.densities.begin())];
    demand = {{layer}, {2 * problem_->optima()[layer].density + 1}, demand.sizes};
    factors = {1};
  }
  Node root(std::make_shared<const Kernel>(problem_->graph(), allowed_->sides(), demand), demand.sizes);
  root.shrink(demand);
  const auto log = std::make_shared<ProofLog>(*root.kernel);
  log->root().add(is_by_ceiling && !is_hopeless ? "top" : "cut", factors);
  log->conclude(is_hopeless ? demand : demands_.with_slack(demand, bound));
  return log;
}

}  // namespace mldense
