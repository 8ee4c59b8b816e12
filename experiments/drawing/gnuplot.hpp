#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "settings/value.hpp"
#include "system/files.hpp"

namespace mldense {

/// A figure before gnuplot has drawn it.
struct Plot {
  /// In points.
  double width = 0;
  double height = 0;
  double font = 0;
  /// The content of NAME.csv, which `commands` read as `data`. They name a font of N points as font(N).
  /// Empty if there is nothing to draw.
  std::string data = {};
  std::string commands = {};
  /// How to read the marks, or why there are none.
  std::string legend = {};
  /// What does not fit. Each follows "the figure NAME".
  std::vector<std::string> faults = {};
};

/// A string that gnuplot takes literally: no backquotes, macros or escapes.
std::string gnuplot_text(std::string_view text);

/// One plot command, after which its labels and arrows are gone.
std::string plot_command(const std::vector<std::string>& parts);

/// The `every` clause for `count` rows of the data from row `first`, counted from 0 below the header. gnuplot
/// misreads a quote within a cell, so no plot may use a column that follows text.
std::string data_rows(std::size_t first, std::size_t count);

/// Writes NAME.csv and NAME.gp, and has gnuplot draw NAME in these formats. `folder` must be a temporary one
/// of ours. Throws std::runtime_error.
void render_plot(const Plot& plot, const std::string& name, const fs::path& folder,
                 const Words& formats = {"svg", "pdf"});

}  // namespace mldense
