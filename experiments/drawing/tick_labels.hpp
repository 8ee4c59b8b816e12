#pragma once

#include "drawing/axes.hpp"

namespace mldense {

/// An axis's ticks, with texts that do not overlap. Lengths are in points.
struct TickLabels {
  /// Without the texts, the ticks alone.
  [[nodiscard]] std::string command(const std::string& axis, bool with_texts) const;

  std::vector<double> positions;
  /// For each tick; none where there is no room.
  std::vector<Words> lines;
  /// In degrees.
  int slant = 0;
  /// How far they reach away from the axis, and beyond its two ends.
  double depth = 0;
  double before = 0;
  double after = 0;
  /// What each needs of the axis, if they stand across it.
  double pitch = 0;
};

/// Names are broken into lines, or else slanted, and thinned out only if even that is not enough. They reach
/// no further from the axis than about `most_depth`.
TickLabels horizontal_labels(const Scale& scale, double length, double font, double most_depth);
TickLabels vertical_labels(const Scale& scale, double length, double font, double most_depth);

}  // namespace mldense
