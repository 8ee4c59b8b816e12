#pragma once

#include <string>

namespace mldense {

/// As "RRGGBB", and different for each index. The first twelve, from Okabe and Ito's and Tol's schemes, are
/// those that colour-blind readers tell apart best.
std::string series_colour(std::size_t index);

/// As gnuplot's `pointsize`.
inline double usual_mark_size(double font) { return font / 13; }

struct SeriesStyle {
  /// As "RRGGBB".
  std::string colour;
  /// Its dash and its mark, which tell it from others in grey.
  std::size_t pattern = 0;

  /// The command that makes it gnuplot's line style of this number, for a figure with this size of font.
  [[nodiscard]] std::string definition(std::size_t number, double font) const;
};

struct Series {
  std::string name;
  SeriesStyle style;
};

}  // namespace mldense
