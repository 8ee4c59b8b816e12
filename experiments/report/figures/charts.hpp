#pragma once

#include "config/figure_spec.hpp"
#include "drawing/gnuplot.hpp"
#include "report/figures/marks.hpp"

namespace mldense {

inline constexpr const char* nothing_to_draw = "there are no results to draw";

// Each throws InputError for a figure that has no valid reading.

/// A line or bars for each series, with error bars.
Plot line_chart(const FigureSpec& figure, const JobTable& jobs);

/// For each series, the share of problems on which it came within some distance of the best (Dolan and Moré,
/// 2002): a factor for a cost, and a shortfall for a measure of quality.
Plot performance_profile(const FigureSpec& figure, const JobTable& jobs);

/// For each series, what its problems cost, from the cheapest up.
Plot cactus_plot(const FigureSpec& figure, const JobTable& jobs);

/// For each series, its quality against time, with the spread over the problems.
Plot anytime_plot(const FigureSpec& figure, const JobTable& jobs);

Plot box_plot(const FigureSpec& figure, const JobTable& jobs);

/// One method against another, with a mark for each problem.
Plot scatter_plot(const FigureSpec& figure, const JobTable& jobs);

Plot heat_map(const FigureSpec& figure, const JobTable& jobs);

}  // namespace mldense
