#include "report/figures/gnuplot.hpp"

#include <fmt/format.h>

#include <array>
#include <stdexcept>

#include "mldense/support/text.hpp"
#include "system/process.hpp"

namespace mldense {
namespace {

std::string script_for(const Plot& plot, const std::string& name) {
  constexpr double pixels_per_inch = 96;
  return fmt::format(R"(# Restyle this as you like, then run: gnuplot {0}.gp
set encoding utf8
set datafile separator comma
data = '{0}.csv'
do for [format in 'svg pdf'] {{
if (format eq 'svg') {{
  set terminal svg size {1:.0f},{2:.0f} dynamic font 'sans-serif,13' noenhanced background 'white'
}} else {{
  set terminal pdfcairo size {3:.2f}in,{4:.2f}in font 'sans,14' noenhanced linewidth 1.2 dashlength 2 pointscale 1
}}
set output '{0}.'.format
{5}unset multiplot
unset output
}}
)",
                     name, plot.width * pixels_per_inch, plot.height * pixels_per_inch, plot.width,
                     plot.height, plot.commands);
}

}  // namespace

std::string gnuplot_text(std::string_view text) {
  // A word joiner, which is invisible, keeps gnuplot from reading "\U+41" and "&#x41;" as other characters.
  const std::string inert = replace_all(replace_all(single_line(text), "\\", "\\\u2060"), "&#", "&\u2060#");
  // gnuplot takes two quotes for one only after some other character.
  std::string quoted = "'";
  for (const char c : inert) {
    if (c == '\'') quoted += quoted.ends_with('\'') ? "\u2060'" : "'";
    quoted += c;
  }
  return quoted + "'";
}

std::string_view series_colour(std::size_t index) {
  constexpr std::array colours{"0072B2", "E69F00", "009E73", "CC79A7",
                               "D55E00", "56B4E9", "555555", "B8A900"};
  return colours.at(index % colours.size());
}

std::string data_rows(std::size_t first, std::size_t count, std::size_t stride) {
  return fmt::format("data skip 1 every {}::{}::{}", stride > 1 ? std::to_string(stride) : "", first,
                     first + count - 1);
}

void render_plot(const Plot& plot, const std::string& name, const fs::path& folder) {
  write_file(folder / (name + ".csv"), plot.data);
  write_file(folder / (name + ".gp"), script_for(plot, name));
  const ProcessResult result =
      run_process({"gnuplot", "--default-settings", name + ".gp"}, folder, Deadline(600));
  // The PDF is drawn last, so it tells of a failure even where the exit status is lost.
  if (result.succeeded() && fs::exists(folder / (name + ".pdf"))) return;
  for (const char* ending : {".svg", ".pdf"}) fs::remove(folder / (name + ending));
  throw std::runtime_error("gnuplot " + result.failure());
}

}  // namespace mldense
