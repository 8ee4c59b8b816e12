#include "mldense/single_set/heuristic/local_search.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "mldense/single_set/heuristic/neighbourhood.hpp"

namespace mldense::detail {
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

}  // namespace

ScoredSet scored(const Problem& problem, VertexSet set) {
  const double value = problem.objective().value(layer_densities(problem.graph(), set));
  return {std::move(set), value};
}

LocalSearch::LocalSearch(const Problem& problem, const Demands& demands, std::vector<ScoredSet> starts,
                         std::uint64_t seed)
    : problem_(&problem), demands_(&demands), starts_(std::move(starts)), engine_(seed) {}

const ScoredSet& LocalSearch::advance(const Node& root, const ScoredSet& best, double to_beat,
                                      const SolveOptions& options) {
  // Attempts get longer as the search goes on, and are never shorter than drawing their neighbourhood.
  const Work drawing = passes_of_drawing * root.kernel->size() + overhead_of_drawing;
  const Work budget =
      std::max(drawing + shortest_attempt, std::min(work_ / attempts_to_double_the_work, longest_attempt));
  const Demand demand = demands_->to_beat(to_beat);
  std::array<std::uint64_t, candidate_count> seeds{};
  for (std::size_t c = 0; c < candidate_count; ++c) {
    seeds.at(c) = engine_();
    Candidate& candidate = candidates_.at(c);
    if (c == 0 ? candidate.set.value < best.value : candidate.set.vertices.empty()) candidate.set = best;
    if (c > 0 && candidate.failures >= patience)
      candidate = {starts_[draw_below(engine_, starts_.size())], 0};
  }
  std::array<Work, candidate_count> works{};
  parallel_for(
      candidate_count, budget < shortest_attempt_for_threads ? Threads{} : options.threads,
      [&](std::size_t c) {
        if (options.deadline.passed()) return;
        Candidate& candidate = candidates_.at(c);
        ++candidate.failures;
        // A candidate that lags has only itself to beat, if the kernel has the layers for that.
        const Demand own = demands_->to_beat(candidate.set.value);
        RandomEngine engine(seeds.at(c));
        auto [found, work] = search_neighbourhood(
            {*root.kernel, own.layers == demand.layers ? own : demand, root.weights, candidate.set.vertices},
            budget, options.deadline, engine);
        works.at(c) = drawing + work;
        if (!demand.sizes.holds(found.size())) return;
        ScoredSet set = scored(*problem_, std::move(found));
        if (set.value > candidate.set.value) candidate.failures = 0;
        if (set.value >= candidate.set.value) candidate.set = std::move(set);
      });
  work_ = std::accumulate(works.begin(), works.end(), work_);
  return std::ranges::max_element(candidates_, {},
                                  [](const Candidate& candidate) { return candidate.set.value; })
      ->set;
}

}  // namespace mldense::detail
