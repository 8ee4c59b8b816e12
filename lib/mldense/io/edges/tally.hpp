#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>

namespace mldense {

/// The times that an input covers, in their own unit.
struct TimeSpan {
  double first = std::numeric_limits<double>::infinity();
  double last = -std::numeric_limits<double>::infinity();
  /// The step in which they seem to be given.
  double grain = std::numeric_limits<double>::infinity();
  bool are_dates = false;

  TimeSpan& operator+=(const TimeSpan& other) {
    return *this = {std::min(first, other.first), std::max(last, other.last), std::min(grain, other.grain),
                    are_dates || other.are_dates};
  }
};

/// What a reader met besides edges that it kept as they were.
struct Tally {
  std::size_t loops = 0;
  std::size_t duplicates = 0;
  std::size_t zero_weights = 0;
  std::size_t inter_layer_links = 0;
  std::size_t below_threshold = 0;
  std::size_t diagonal_entries = 0;
  /// Rows that were skipped for a missing value.
  std::size_t incomplete_rows = 0;
  /// Rows that go on after the columns that were named, though most do not.
  std::size_t long_rows = 0;
  /// Rows that go on after the columns with what may be more vertices.
  std::size_t rows_like_lists = 0;
  /// Contacts before `from`, or from `until` on.
  std::size_t outside_range = 0;
  TimeSpan times = {};
  /// Those that were dropped, or lost their sign.
  std::size_t negative_weights = 0;
  /// Of matrices.
  std::size_t missing_entries = 0;

  Tally& operator+=(const Tally& other);
};

}  // namespace mldense
