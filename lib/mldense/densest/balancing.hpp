#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "mldense/densest/densest_subgraph.hpp"

namespace mldense {

/// The sum of `move(e)` over the edges. Neighbouring edges share their first end, and would wait on each
/// other's loads. Distant ones do not.
template <class Move>
double visit_interleaved(std::size_t count, const Move& move) {
  constexpr std::size_t parts = 4;
  const std::size_t length = count / parts;
  double total = 0;
  for (std::size_t e = 0; e < length; ++e)
    total += (move(e) + move(length + e)) + (move(2 * length + e) + move(3 * length + e));
  for (std::size_t e = parts * length; e < count; ++e) total += move(e);
  return total;
}

/// std::clamp from 0. Given a literal 0, GCC makes a branch of it, which is taken at random.
inline double within_weight(double share, double weight) {
  return std::min(std::max(share, 0 * weight), weight);
}

/// A split of each edge's weight between its ends. As sweeps even out each edge's two ends, the loads per
/// vertex approach those of the density-friendly decomposition (Danisch, Chan and Sozio, WWW 2017), whose top
/// level is the densest subgraph. Sweeps are far cheaper than a flow's pushes, and leave it little to do.
class Balancing {
 public:
  /// The edges and sizes must outlive it. Without `shares`, it starts from halves.
  Balancing(std::span<const Edge> edges, std::span<const double> sizes, std::vector<double> shares = {});

  /// Each edge moves `overshoot` times what would level its ends, which must be below 2. Returns the weight
  /// that was moved.
  double sweep(double overshoot);
  /// Sweeps for as long as that pays before a cut at `density`, about fifty times at most.
  void settle(double density);
  /// Dinkelbach's steps among the sets of the most loaded nodes: ever denser sets that beat `density`.
  [[nodiscard]] std::vector<DenseSet> denser_prefixes(double density) const;
  /// The part of each edge that its end u carries.
  [[nodiscard]] const std::vector<double>& shares() const { return shares_; }

 private:
  [[nodiscard]] bool has_far_to_carry(double density) const;
  void spread_far();

  std::span<const Edge> edges_;
  std::span<const double> sizes_;
  bool has_unit_sizes_;
  std::vector<double> shares_;
  std::vector<double> loads_;
};

}  // namespace mldense
