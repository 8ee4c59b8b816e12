#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace mldense {

/// Which layers of a set count: all, unless one of these is given.
struct LayerRule {
  std::optional<double> reward = {};
  std::optional<std::size_t> least = {};

  [[nodiscard]] bool chooses() const { return reward || least; }
  /// What the least score in so many chosen layers is multiplied by.
  [[nodiscard]] double factor(std::size_t count) const {
    return std::pow(static_cast<double>(count), reward.value_or(0));
  }
};

/// No allowed set scores more than `score` in all of `layers`, and so none does in any more of them.
struct LayerBound {
  std::vector<std::size_t> layers;
  double score = 0;
};

/// A bound of at most `enough` on |T|^reward times a set's least score in T, over all allowed choices T of
/// layers, if one follows from these. It goes through the choices in `order`, which must list each layer
/// once; a poor order only costs time. Nothing, too, after ten million choices.
std::optional<double> bound_over_choices(std::span<const LayerBound> bounds,
                                         std::span<const std::size_t> order, const LayerRule& rule,
                                         double enough);

}  // namespace mldense
