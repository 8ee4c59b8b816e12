#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "mldense/verify/proof/surplus.hpp"

namespace mldense {

/// Lowers a split's bound as far as it goes, which is a maximum flow. It only calls Split::move, so a fault
/// here could have a sound proof refused, but never a false one accepted.
class Balancer {
 public:
  /// The split must outlive it.
  explicit Balancer(Split& split);

  /// Stops early once the bound is below 0.
  void balance();
  /// The same after balance() and a penalty on one vertex, by searching near it.
  void balance_around(Vertex vertex);
  /// Takes back the moves of the last balance_around().
  void undo();

 private:
  [[nodiscard]] std::span<const std::size_t> ends_at(Vertex vertex) const;
  void even_out();
  /// Each of these returns whether it moved anything.
  bool push_towards_room();
  bool search_from(Vertex start, bool spreads);

  Split* split_;
  std::vector<std::size_t> first_end_;
  std::vector<std::size_t> ends_;
  std::vector<Vertex> queue_;
  /// For each vertex that a search has reached, the end by which it came.
  std::vector<std::size_t> came_by_;
  std::vector<std::pair<std::size_t, Exact>> moves_;
};

}  // namespace mldense
