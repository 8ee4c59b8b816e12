#pragma once

#include "config/figure_layout.hpp"
#include "drawing/gnuplot.hpp"
#include "drawing/trial_strip.hpp"
#include "store/sketch.hpp"

namespace mldense {

/// The network, with its nested sets in shades from black to white or its groups in colours, and a small
/// panel for each layer.
Plot draw_sketch(const Sketch& sketch, const FigureLayout& layout,
                 const std::optional<TrialValues>& trials = {});

}  // namespace mldense
