#include "mldense/single_set/proof/size_bound.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

namespace mldense {
namespace {

/// Leaves only the `count` greatest, and returns their sum.
double keep_greatest(std::vector<double>& values, std::size_t count) {
  if (values.size() > count) {
    std::nth_element(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(count), values.end(),
                     std::greater());
    values.resize(count);
  }
  return std::accumulate(values.begin(), values.end(), 0.0);
}

}  // namespace

bool survives_size_bound(const SurplusCut& cut, const Prices& prices, std::size_t room, Sides& sides,
                         Work& work) {
  const Kernel& kernel = cut.kernel();
  work += 6 * kernel.pairs().size();
  double bound = std::inner_product(
      prices.layer_factors.begin(), prices.layer_factors.end(), kernel.merged_weights().begin(),
      prices.constant + prices.per_vertex * static_cast<double>(kernel.merged_count()));
  std::vector<double> gains(sides.size());
  std::vector<double> best_gains;
  std::vector<double> open_pairs;
  for (Vertex vertex = 1; vertex < sides.size(); ++vertex) {
    if (sides[vertex] == Side::out) continue;
    const bool is_free = sides[vertex] == Side::free;
    gains[vertex] = prices.per_vertex;
    open_pairs.clear();
    for (const Kernel::Arc& arc : kernel.arcs(vertex)) {
      if (sides[arc.head] == Side::in && (is_free || arc.head < vertex))
        gains[vertex] += cut.weight(arc.pair());
      if (sides[arc.head] == Side::free && is_free) open_pairs.push_back(cut.weight(arc.pair()));
    }
    gains[vertex] += keep_greatest(open_pairs, room - 1) / 2;
    if (is_free) {
      best_gains.push_back(std::max(0.0, gains[vertex]));
    } else {
      bound += gains[vertex];
    }
  }
  bound += keep_greatest(best_gains, room);
  if (bound <= 0) return false;
  const double displaced = best_gains.size() == room ? std::ranges::min(best_gains) : 0;
  for (Vertex vertex = 1; vertex < sides.size(); ++vertex) {
    if (sides[vertex] == Side::free && displaced - gains[vertex] > bound * (1 + 1e-9))
      sides[vertex] = Side::out;
  }
  return true;
}

}  // namespace mldense
