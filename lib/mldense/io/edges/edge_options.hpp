#pragma once

#include <optional>

#include "mldense/io/edges/edge_batch.hpp"

namespace mldense {

/// Which entries become edges, and with what weight. ReadOptions explains each.
struct EdgeOptions {
  Loops loops = Loops::keep;
  Duplicates duplicates = Duplicates::max;
  std::optional<double> threshold = {};
  bool keep_diagonal = false;

  [[nodiscard]] EdgeBatch empty_batch() const {
    // Under any other rule, a light row still counts towards the weight of its pair.
    return EdgeBatch(loops, threshold && duplicates != Duplicates::max ? 0 : threshold);
  }
};

}  // namespace mldense
