#pragma once

#include <string>

#include "settings/value.hpp"

// gnuplot cannot measure text, so figures are laid out from these estimates. Lengths are in points.

namespace mldense {

/// From one line to the next, in sizes of the font.
inline constexpr double line_spacing = 1.25;

/// A little more than it takes in DejaVu Sans, which is wider than most fonts.
double text_width(std::string_view text, double font);
double widest(const Words& lines, double font);
inline double height_of(const Words& lines, double font) {
  return line_spacing * font * static_cast<double>(lines.size());
}

/// Broken at spaces, and within a word only if that alone is too wide. No lines for no text.
Words wrapped(const std::string& text, double font, double width);

}  // namespace mldense
