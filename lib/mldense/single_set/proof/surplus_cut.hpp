#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "mldense/single_set/kernel/kernel.hpp"

namespace mldense {

/// A set's surplus is sum_i layer_factors_i * w_i(S) + per_vertex * |S| + constant.
struct Prices {
  std::vector<double> layer_factors;
  double per_vertex = 0;
  double constant = 0;
};

/// Finds the set of greatest surplus among those that keep to some sides, by a minimum cut.
///
/// As in DensityCut, each pair's weight is split between its ends, and push-relabel moves it from vertices
/// with an excess to those with room. Any split bounds the surplus by the sum of the excesses. This cut is
/// for thousands of similar questions on one kernel: each starts from the last one's split, and labels only
/// the vertices without room, so its cost is a few passes over the pairs.
class SurplusCut {
 public:
  explicit SurplusCut(std::shared_ptr<const Kernel> kernel);

  [[nodiscard]] const Kernel& kernel() const { return *kernel_; }

  /// The greatest surplus. At a bound of 0 or less, or at the deadline, it returns that bound, and
  /// maximiser() is then just some set.
  double solve(const Prices& prices, const Sides& sides, const Deadline& deadline, Work& work);
  /// Flags of the largest such set.
  [[nodiscard]] std::vector<std::uint8_t> maximiser(const Sides& sides) const;
  /// Fixes each vertex whose move across the cut would cost the whole surplus.
  void fix_costly_vertices(Sides& sides, Work& work) const;
  /// A pair's weight at the last prices.
  [[nodiscard]] double weight(std::size_t pair) const { return weights_[pair]; }

 private:
  using Label = std::uint32_t;
  static constexpr Label stuck = no_vertex;

  void split_weights(const Prices& prices, const Sides& sides);
  /// Also sums the surplus and queues the vertices that can pass on an excess.
  Work label_by_distance_to_room(const Sides& sides);
  /// Moves each pair's weight towards its less loaded end, which is cheaper than pushes and leaves room
  /// everywhere.
  Work even_out();
  Work discharge(Vertex vertex);
  [[nodiscard]] double cost_of_joining(Vertex vertex) const;
  [[nodiscard]] double cost_of_leaving(Vertex vertex) const;

  std::shared_ptr<const Kernel> kernel_;
  std::vector<double> weights_;
  /// By Arc::end, the part of the pair's weight that this end carries. Both are 0 unless both ends are free.
  std::vector<double> shares_;
  /// The part that each pair's u last carried.
  std::vector<float> fractions_;
  std::vector<double> excesses_;
  std::vector<Label> labels_;
  std::vector<Vertex> queue_;
  /// The surplus of the vertices that are in.
  double base_ = 0;
  double surplus_ = 0;
  double per_vertex_ = 0;
};

}  // namespace mldense
