#include "drawing/gnuplot.hpp"

#include <fmt/format.h>

#include <array>
#include <stdexcept>

#include "mldense/support/text.hpp"
#include "system/process.hpp"

namespace mldense {
namespace {

std::string script_for(const Plot& plot, const std::string& name, const Words& formats) {
  constexpr double pixels_per_point = 96.0 / 72;
  // The PDF's size is rounded down.
  const auto inches = [](double points) { return (points + 0.01) / 72; };
  return fmt::format(R"(# Restyle this as you like, then run: gnuplot {0}.gp
set encoding utf8
data = '{0}.csv'
do for [format in '{7}'] {{
reset
set datafile separator comma
if (format eq 'svg') {{
  font(points) = sprintf('sans-serif,%.4g', points * 96.0 / 72)
  set terminal svg size {1:.0f},{2:.0f} font font({5}) noenhanced linewidth 1.2 background 'white'
}} else {{
  font(points) = sprintf('DejaVu Sans,%.4g', points * 1.0)
  set terminal pdfcairo size {3:.4f}in,{4:.4f}in font font({5}) fontscale 0.75 noenhanced linewidth 1.8 dashlength 1.5 pointscale 1.1
}}
set output '{0}.'.format
{6}unset multiplot
unset output
}}
)",
                     name, plot.width * pixels_per_point, plot.height * pixels_per_point, inches(plot.width),
                     inches(plot.height), plot.font, plot.commands, join(formats, " "));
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

std::string plot_command(const std::vector<std::string>& parts) {
  // Without a part that has data, gnuplot would not even draw the axes.
  return "plot NaN notitle" + std::string(parts.empty() ? "" : ", \\\n     ") + join(parts, ", \\\n     ") +
         "\nunset label\nunset arrow\n";
}

std::string data_rows(std::size_t first, std::size_t count) {
  return fmt::format("data skip 1 every ::{}::{}", first, first + count - 1);
}

void render_plot(const Plot& plot, const std::string& name, const fs::path& folder, const Words& formats) {
  write_file(folder / (name + ".csv"), plot.data);
  write_file(folder / (name + ".gp"), script_for(plot, name, formats));
  const ProcessResult result =
      run_process({"gnuplot", "--default-settings", name + ".gp"}, folder, Deadline(600));
  // The last file tells of a failure even where the exit status is lost.
  if (result.succeeded() && fs::exists(folder / (name + '.' + formats.back()))) return;
  for (const char* ending : {".svg", ".pdf"}) fs::remove(folder / (name + ending));
  throw std::runtime_error("gnuplot " + result.failure());
}

}  // namespace mldense
