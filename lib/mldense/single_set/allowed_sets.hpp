#pragma once

#include "mldense/single_set/constraints.hpp"
#include "mldense/single_set/kernel/kernel.hpp"

namespace mldense::detail {

/// The sets that meet some constraints.
class AllowedSets {
 public:
  /// Throws InputError if there is none.
  AllowedSets(const MultilayerGraph& graph, const SetConstraints& constraints);

  [[nodiscard]] const Sides& sides() const { return sides_; }
  [[nodiscard]] SizeRange sizes() const { return sizes_; }

  /// An allowed set near this one: it gains and loses vertices by their degrees into it. An allowed set stays
  /// as it is.
  [[nodiscard]] VertexSet nearest(const Problem& problem, const VertexSet& set) const;

 private:
  Sides sides_;
  SizeRange sizes_;
};

}  // namespace mldense::detail
