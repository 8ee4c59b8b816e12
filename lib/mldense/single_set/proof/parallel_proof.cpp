#include "mldense/single_set/proof/parallel_proof.hpp"

#include <algorithm>
#include <numeric>

namespace mldense {
namespace {

/// A round adds this part to the work so far, within the next two bounds on each search. Short rounds spread
/// a young tree, and long ones repay starting the threads.
constexpr Work rounds_to_double_the_work = 8;
constexpr Work least_work_in_a_round = 100'000;
constexpr Work most_work_in_a_round = 5'000'000;
/// Most proofs end before this, and would only lose time to threads.
constexpr Work work_before_threads = 500'000;

}  // namespace

std::vector<VertexSet> ParallelProof::run_round(const Demand& demand, const SolveOptions& options) {
  for (BranchAndPrice& search : searches_) {
    BranchAndPrice& busiest = *std::ranges::max_element(searches_, {}, &BranchAndPrice::open_count);
    if (search.open_count() == 0 && busiest.open_count() > 1) search.add(busiest.give_away());
  }
  const Work budget = std::clamp<Work>(work_ / (rounds_to_double_the_work * search_count),
                                       least_work_in_a_round, most_work_in_a_round);
  std::array<Work, search_count> done{};
  std::array<std::optional<VertexSet>, search_count> found;
  parallel_for(search_count, work_ < work_before_threads ? Threads{} : options.threads, [&](std::size_t s) {
    Work work = 0;
    found.at(s) = searches_.at(s).advance(demand, budget, options.deadline, work);
    done.at(s) = work;
  });
  work_ = std::accumulate(done.begin(), done.end(), work_);
  std::vector<VertexSet> sets;
  for (std::optional<VertexSet>& set : found) {
    if (set) sets.push_back(*std::move(set));
  }
  return sets;
}

bool ParallelProof::is_complete() const {
  return std::ranges::all_of(searches_,
                             [](const BranchAndPrice& search) { return search.open_count() == 0; });
}

}  // namespace mldense
