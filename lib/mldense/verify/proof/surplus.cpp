#include "mldense/verify/proof/surplus.hpp"

#include <functional>
#include <numeric>
#include <utility>

namespace mldense {
namespace {

/// Leaves the `count` greatest, from the greatest down, and returns their sum.
Exact keep_top(std::vector<Exact>& values, std::size_t count) {
  const auto end = values.begin() + static_cast<std::ptrdiff_t>(std::min(count, values.size()));
  std::partial_sort(values.begin(), end, values.end(), std::greater());
  values.erase(end, values.end());
  return std::accumulate(values.begin(), values.end(), Exact{0});
}

}  // namespace

Split::Split(const Surplus& surplus) : bound_(surplus.constant), excesses_(surplus.gains) {
  ends_.reserve(2 * surplus.pairs.size());
  shares_.reserve(2 * surplus.pairs.size());
  for (const auto& [u, v, weight] : surplus.pairs) {
    ends_.insert(ends_.end(), {u, v});
    excesses_[u] += shares_.emplace_back(weight / 2);
    excesses_[v] += shares_.emplace_back(weight - weight / 2);
  }
  for (const Exact excess : excesses_) bound_ += std::max<Exact>(excess, 0);
}

TopBound::TopBound(Surplus surplus, std::size_t room)
    : bound_(surplus.constant), worths_(std::move(surplus.gains)) {
  // A pair that several layers have counts as one.
  const auto key = [](const ExactEdge& pair) { return std::minmax({pair.u, pair.v}); };
  std::vector<ExactEdge>& pairs = surplus.pairs;
  std::ranges::sort(pairs, {}, key);
  std::vector<std::vector<Exact>> weights(worths_.size());
  for (std::size_t p = 0; p < pairs.size(); ++p) {
    if (p + 1 < pairs.size() && key(pairs[p + 1]) == key(pairs[p])) {
      pairs[p + 1].weight += pairs[p].weight;
    } else {
      for (const Vertex end : {pairs[p].u, pairs[p].v}) weights[end].push_back(pairs[p].weight);
    }
  }
  std::vector<Exact> best;
  for (std::size_t vertex = 0; vertex < worths_.size(); ++vertex) {
    worths_[vertex] += (keep_top(weights[vertex], std::max<std::size_t>(room, 1) - 1) + 1) / 2;
    if (worths_[vertex] > 0) best.push_back(worths_[vertex]);
  }
  bound_ += keep_top(best, room);
  if (room > 0 && best.size() == room) displaced_ = best.back();
}

}  // namespace mldense
