#pragma once

#include "mldense/single_set/constraints.hpp"
#include "mldense/single_set/kernel/kernel.hpp"

namespace mldense {

/// The sets that meet some constraints.
class AllowedSets {
 public:
  /// Throws InputError if there is none.
  AllowedSets(const MultilayerGraph& graph, const SetConstraints& constraints);

  [[nodiscard]] const Sides& sides() const { return sides_; }
  [[nodiscard]] SizeRange sizes() const { return sizes_; }

  /// Whether the greatest size is below the number of vertices that are not excluded.
  [[nodiscard]] bool limits_size() const { return limits_size_; }
  /// For each layer, the density of the greatest size with every pair and loop as heavy as its heaviest.
  [[nodiscard]] std::vector<double> ceilings(const MultilayerGraph& graph) const;

  /// An allowed set near this one: it gains and loses vertices by their degrees into it. An allowed set stays
  /// as it is.
  [[nodiscard]] VertexSet nearest(const Problem& problem, const VertexSet& set) const;

 private:
  Sides sides_;
  SizeRange sizes_;
  bool limits_size_ = false;
};

}  // namespace mldense
