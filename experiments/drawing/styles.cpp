#include "drawing/styles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace mldense {

std::string series_colour(std::size_t index) {
  constexpr std::array colours{"0072B2", "E69F00", "009E73", "CC79A7", "D55E00", "56B4E9",
                               "332288", "999933", "882255", "333333", "117733", "44AA99"};
  if (index < colours.size()) return colours.at(index);
  // Steps by irrational shares never come round.
  const double hue = 2 * std::numbers::pi * std::numbers::phi * static_cast<double>(index);
  const double level = 90 + 70 * std::fmod(std::numbers::sqrt2 * static_cast<double>(index), 1);
  const auto channel = [&](double turn) {
    return std::lround(level + 85 * std::cos(hue + 2 * std::numbers::pi * turn / 3));
  };
  return fmt::format("{:02X}{:02X}{:02X}", channel(0), channel(1), channel(2));
}

std::string SeriesStyle::definition(std::size_t number, double font) const {
  // The marks are hollow, so that series which coincide all stay visible. The lists' lengths have no common
  // factor.
  constexpr std::array marks{6, 4, 8, 12, 2, 10, 1, 14, 3};
  constexpr std::array dashes{"solid", "(8,5)", "(2,3)", "(10,3,2,3)", "(16,4)", "(4,7)", "(8,3,2,3,2,3)"};
  return fmt::format(
      "set style line {} linecolor rgb '#{}' linewidth {:.3g} dashtype {} pointtype {} pointsize {:.3g}\n",
      number, colour, font / 8, dashes.at(pattern % dashes.size()), marks.at(pattern % marks.size()),
      usual_mark_size(font));
}

}  // namespace mldense
