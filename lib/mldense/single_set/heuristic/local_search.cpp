#include "mldense/single_set/heuristic/local_search.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "mldense/single_set/heuristic/neighbourhood.hpp"

namespace mldense {
namespace {

/// The attempts without gain after which a candidate begins anew. More digs deeper into fewer regions.
constexpr std::size_t patience = 10;
/// What drawing a neighbourhood costs, in passes over the kernel and besides them.
constexpr Work passes_of_drawing = 16;
constexpr Work overhead_of_drawing = 10'000;
/// An attempt gets this part of all work so far, within the next two bounds. Long attempts find the hard
/// gains, and short ones the easy gains sooner.
constexpr Work attempts_to_double_the_work = 25;
constexpr Work shortest_attempt = 50'000;
constexpr Work longest_attempt = 100'000'000;
/// A shorter one would only lose time to threads.
constexpr Work shortest_attempt_for_threads = 200'000;

/// An attempt in a large kernel spends its time on drawing, so a pool of this many vertices gets so many
/// turns for each of the whole. A larger pool misses fewer sets, and allows fewer attempts.
constexpr std::size_t pool_size = 4000;
constexpr Work pool_turns = 4;
constexpr std::size_t least_surplus_for_a_pool = 8;

}  // namespace

ScoredSet scored(const Problem& problem, VertexSet set) {
  const double value = problem.objective().value(layer_densities(problem.graph(), set));
  return {std::move(set), value};
}

LocalSearch::LocalSearch(const Problem& problem, const Demands& demands, std::vector<ScoredSet> starts,
                         bool is_small, std::uint64_t seed)
    : problem_(&problem),
      demands_(&demands),
      starts_(std::move(starts)),
      is_small_(is_small),
      engine_(seed) {}

const Kernel& LocalSearch::next_kernel(const Node& root, const Demand& demand) {
  const Kernel& whole = *root.kernel;
  if (!is_small_ || whole.vertex_count() < least_surplus_for_a_pool * pool_size ||
      work_in_pool_ > pool_turns * (work_ - work_in_pool_))
    return whole;
  // As the value rises a demand only gains layers, so their number tells.
  if (!pool_ || pool_->layer_count() != whole.layer_count())
    pool_ = std::make_shared<const Kernel>(whole, sides_of_heaviest_pairs(whole, demand, pool_size));
  return *pool_;
}

const ScoredSet& LocalSearch::advance(const Node& root, const ScoredSet& best, double to_beat,
                                      const SolveOptions& options) {
  // Attempts get longer as the search goes on, and are never shorter than drawing their neighbourhood.
  const Demand demand = demands_->to_beat(to_beat);
  const Kernel& kernel = next_kernel(root, demand);
  const Work drawing = passes_of_drawing * kernel.size() + overhead_of_drawing;
  const Work budget =
      std::max(drawing + shortest_attempt, std::min(work_ / attempts_to_double_the_work, longest_attempt));
  std::array<std::uint64_t, candidate_count> seeds{};
  for (std::size_t c = 0; c < candidate_count; ++c) {
    seeds.at(c) = engine_();
    Candidate& candidate = candidates_.at(c);
    if (c == 0 ? candidate.set.value < best.value : candidate.set.vertices.empty()) candidate.set = best;
    if (c > 0 && candidate.failures >= patience)
      candidate = {starts_[draw_below(engine_, starts_.size())], 0};
  }
  std::array<Work, candidate_count> works{};
  parallel_for(candidate_count, budget < shortest_attempt_for_threads ? Threads{} : options.threads,
               [&](std::size_t c) {
                 if (options.deadline.passed()) return;
                 Candidate& candidate = candidates_.at(c);
                 ++candidate.failures;
                 // A candidate that lags has only itself to beat, if the kernel has the layers for that.
                 const Demand own = demands_->to_beat(candidate.set.value);
                 RandomEngine engine(seeds.at(c));
                 auto [found, work] =
                     search_neighbourhood({kernel, own.layers == demand.layers ? own : demand, root.weights,
                                           candidate.set.vertices, is_small_},
                                          budget, options.deadline, engine);
                 works.at(c) = drawing + work;
                 if (!demand.sizes.holds(found.size())) return;
                 ScoredSet set = scored(*problem_, std::move(found));
                 if (set.value > candidate.set.value) candidate.failures = 0;
                 if (set.value >= candidate.set.value) candidate.set = std::move(set);
               });
  const Work spent = std::accumulate(works.begin(), works.end(), Work{0});
  work_ += spent;
  if (&kernel == pool_.get()) work_in_pool_ += spent;
  return std::ranges::max_element(candidates_, {},
                                  [](const Candidate& candidate) { return candidate.set.value; })
      ->set;
}

}  // namespace mldense
