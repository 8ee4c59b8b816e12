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
  Negative negative = Negative::refuse;
  Missing missing = Missing::refuse;

  /// Whether a matrix's missing entries are no edges.
  [[nodiscard]] bool skips_missing_entries() const { return threshold || missing == Missing::skip; }

  [[nodiscard]] EdgeBatch empty_batch() const {
    // Under any other rule, a light row still counts towards the weight of its pair.
    return EdgeBatch(loops, threshold && duplicates != Duplicates::max ? 0 : threshold, negative, missing);
  }
};

}  // namespace mldense
