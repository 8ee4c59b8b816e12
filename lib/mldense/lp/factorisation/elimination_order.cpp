#include "mldense/lp/factorisation/elimination_order.hpp"

#include <amd.h>

#include <algorithm>
#include <climits>
#include <cmath>
#include <new>
#include <numeric>
#include <utility>

namespace mldense {
namespace {

constexpr Unknown unplaced = UINT32_MAX;
/// An entry of a sparse column costs this many times as much as one of the dense block, each way.
constexpr std::size_t sparse_penalty = 5;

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

/// The unknowns in AMD's order, and then the hubs.
std::vector<Unknown> by_minimum_degree(const std::vector<std::vector<Unknown>>& lists,
                                       const std::vector<bool>& is_hub) {
  std::vector<int> starts{0};
  std::vector<int> rows;
  for (const std::vector<Unknown>& list : lists) {
    std::ranges::copy_if(list, std::back_inserter(rows), [&](Unknown other) { return !is_hub[other]; });
    if (rows.size() > INT_MAX) throw std::bad_alloc();
    starts.push_back(static_cast<int>(rows.size()));
  }
  rows.push_back(0);  // AMD refuses a null array
  std::vector<int> order(lists.size());
  if (amd_order(static_cast<int>(order.size()), starts.data(), rows.data(), order.data(), nullptr, nullptr) <
      AMD_OK)
    throw std::bad_alloc();
  std::stable_partition(order.begin(), order.end(), [&](int unknown) { return !is_hub[unknown]; });
  return {order.begin(), order.end()};
}

/// Turns the neighbour lists into the factor's columns. Returns for each unknown the longest column among its
/// own and those that must come before it; or SIZE_MAX for hubs, where that passes `most`, and for all that
/// follow them.
std::vector<std::size_t> fill_in(std::vector<std::vector<Unknown>>& lists, const std::vector<Unknown>& order,
                                 const std::vector<bool>& is_hub, std::size_t most) {
  std::vector<Unknown> ranks(order.size());
  for (Unknown rank = 0; rank < order.size(); ++rank) ranks[order[rank]] = rank;
  std::vector<std::size_t> longest(order.size());
  for (const Unknown unknown : order) {
    std::erase_if(lists[unknown], [&](Unknown other) { return ranks[other] < ranks[unknown]; });
    if (is_hub[unknown]) longest[unknown] = SIZE_MAX;
  }
  std::vector<Unknown> merged;
  for (const Unknown unknown : order) {
    const std::vector<Unknown>& column = lists[unknown];
    longest[unknown] = std::max(longest[unknown], column.size());
    if (column.empty()) continue;
    // The first of a column's members inherits the others.
    const Unknown heir = std::ranges::min(column, {}, [&](Unknown member) { return ranks[member]; });
    longest[heir] = std::max({longest[heir], longest[unknown], lists[heir].size()});
    if (longest[heir] > most) {
      for (const Unknown member : column) longest[member] = SIZE_MAX;
      continue;
    }
    merged.clear();
    std::ranges::set_union(lists[heir], column, std::back_inserter(merged));
    merged.erase(std::ranges::lower_bound(merged, heir));
    lists[heir] = merged;
  }
  std::ranges::replace_if(
      longest, [&](std::size_t length) { return length > most; }, SIZE_MAX);
  return longest;
}

}  // namespace

EliminationOrder elimination_order(std::size_t unknown_count, const Cliques& cliques, std::size_t kept_last) {
  // Longer lists would cost more to keep than their places could save.
  const auto most_neighbours =
      std::min(unknown_count / 3, static_cast<std::size_t>(10 * std::sqrt(unknown_count)));
  std::vector<bool> is_hub(unknown_count - kept_last);
  is_hub.resize(unknown_count, true);
  std::vector<std::vector<Unknown>> lists = neighbour_lists(unknown_count, cliques, most_neighbours, is_hub);
  std::vector<Unknown> candidates = by_minimum_degree(lists, is_hub);
  const std::vector<std::size_t> longest = fill_in(lists, candidates, is_hub, most_neighbours);
  std::ranges::stable_sort(candidates, {}, [&](Unknown unknown) { return longest[unknown]; });

  EliminationOrder order{std::vector<Unknown>(unknown_count, unplaced), {}};
  Unknown placed = 0;
  for (const Unknown unknown : candidates) {
    if (longest[unknown] == SIZE_MAX || sparse_penalty * longest[unknown] >= unknown_count - placed) break;
    order.places[unknown] = placed++;
    order.columns.members.insert(order.columns.members.end(), lists[unknown].begin(), lists[unknown].end());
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

}  // namespace mldense
