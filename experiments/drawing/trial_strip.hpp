#pragma once

#include <vector>

#include "drawing/page.hpp"

namespace mldense {

/// An answer's value, and those of the random networks that it was tested against.
struct TrialValues {
  double observed = 0;
  double p_value = 1;
  std::size_t undecided = 0;
  /// For a trial below the observed value, a bound; for any other, a value that it reached.
  std::vector<double> decided = {};
};

/// In sizes of the font.
inline constexpr double trial_strip_height = 12;

/// The commands for a histogram of the trials in this room, with a line at the observed value.
std::string draw_trials(const TrialValues& values, const Page& page, const Box& room);

}  // namespace mldense
