#pragma once

#include "config/figure_layout.hpp"
#include "drawing/gnuplot.hpp"
#include "drawing/sketch.hpp"
#include "drawing/trial_strip.hpp"

namespace mldense {

/// The network, with its nested sets in shades from black to white or its groups in colours, and a small
/// panel for each layer.
Plot draw_sketch(Sketch sketch, const FigureLayout& layout, const std::optional<TrialValues>& trials = {});

struct Drawing {
  std::string content;
  std::string legend;
};

/// `ending` is ".svg" or ".pdf". Throws std::runtime_error if gnuplot fails.
Drawing draw_answer(const PreparedNetwork& network, const Answer& answer, const std::string& ending);

}  // namespace mldense
