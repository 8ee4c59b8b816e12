#include "mldense/lp/factorisation/elimination_order.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <queue>
#include <utility>

namespace mldense::detail {
namespace {

constexpr Unknown unplaced = UINT32_MAX;
/// An entry of a sparse column costs this many times as much as one of the dense block, each way.
constexpr std::size_t sparse_penalty = 6;

/// Sorted. An unknown with more than `most` neighbours is a hub, and gets none.
std::vector<std::vector<Unknown>> neighbour_lists(std::size_t count, const Cliques& cliques, std::size_t most,
                                                  std::vector<bool>& is_hub) {
  std::vector<std::size_t> starts(count + 2);
  for (const Unknown member : cliques.members) ++starts[member + 2];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::uint32_t> cliques_of(cliques.members.size());
  for (std::uint32_t c = 0; c < cliques.size(); ++c) {
    for (const Unknown member : cliques[c]) cliques_of[starts[member + 1]++] = c;
  }
  std::vector<std::vector<Unknown>> lists(count);
  std::vector<Unknown> seen_by(count, unplaced);
  std::vector<Unknown> list;
  for (Unknown unknown = 0; unknown < count; ++unknown) {
    list.clear();
    seen_by[unknown] = unknown;
    for (std::size_t at = starts[unknown]; at < starts[unknown + 1] && !is_hub[unknown]; ++at) {
      for (const Unknown other : cliques[cliques_of[at]]) {
        if (std::exchange(seen_by[other], unknown) != unknown) list.push_back(other);
      }
      is_hub[unknown] = list.size() > most;
    }
    if (is_hub[unknown]) continue;
    std::ranges::sort(list);
    lists[unknown] = list;
  }
  return lists;
}

}  // namespace

EliminationOrder elimination_order(std::size_t unknown_count, const Cliques& cliques, std::size_t kept_last,
                                   double most_work) {
  // Keeping a hub's list up to date would cost more than its place could save.
  const auto most_neighbours =
      std::min(unknown_count / 3, static_cast<std::size_t>(10 * std::sqrt(unknown_count)));
  std::vector<bool> is_hub(unknown_count - kept_last);
  is_hub.resize(unknown_count, true);
  std::vector<std::vector<Unknown>> lists = neighbour_lists(unknown_count, cliques, most_neighbours, is_hub);
  using Candidate = std::pair<std::uint32_t, Unknown>;
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> queue;
  for (Unknown unknown = 0; unknown < unknown_count; ++unknown) {
    if (!is_hub[unknown]) queue.emplace(lists[unknown].size(), unknown);
  }

  EliminationOrder order{std::vector<Unknown>(unknown_count, unplaced), {}};
  Unknown placed = 0;
  std::vector<Unknown> merged;
  while (!queue.empty() && most_work > 0 && sparse_penalty * queue.top().first < unknown_count - placed) {
    const auto [degree, unknown] = queue.top();
    queue.pop();
    if (order.places[unknown] != unplaced || is_hub[unknown] || degree != lists[unknown].size()) continue;
    order.places[unknown] = placed++;
    const std::vector<Unknown> column = std::move(lists[unknown]);
    for (const Unknown other : column) {
      if (is_hub[other]) continue;
      merged.clear();
      std::ranges::set_union(lists[other], column, std::back_inserter(merged));
      for (const Unknown gone : {unknown, other}) merged.erase(std::ranges::lower_bound(merged, gone));
      most_work -= static_cast<double>(merged.size());
      is_hub[other] = merged.size() > most_neighbours;
      if (merged.size() != lists[other].size()) queue.emplace(merged.size(), other);
      lists[other] = merged;
    }
    order.columns.members.insert(order.columns.members.end(), column.begin(), column.end());
    order.columns.close();
  }
  for (Unknown& place : order.places) {
    if (place == unplaced) place = placed++;
  }
  std::vector<Unknown>& members = order.columns.members;
  for (Unknown& member : members) member = order.places[member];
  for (std::size_t c = 0; c < order.columns.size(); ++c)
    std::ranges::sort(std::span(members).subspan(order.columns.starts[c], order.columns[c].size()));
  return order;
}

}  // namespace mldense::detail
