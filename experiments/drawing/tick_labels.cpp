#include "drawing/tick_labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "drawing/gnuplot.hpp"
#include "drawing/text_size.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

// In sizes of the font. gnuplot sets a tick's lines wider apart in SVG than we set others.
constexpr double tick_line = 1.5;
constexpr double gap_to_axis = 0.85;
constexpr double gap_between_texts = 0.5;

double block_height(const Words& lines, double font) {
  return font * (tick_line * (static_cast<double>(lines.size()) - 1) + 1.2);
}

/// For texts across their axis. Each has its first line at its tick, so all get the room of the tallest.
double pitch_across(const TickLabels& labels, double font) {
  double pitch = 0;
  for (const Words& lines : labels.lines) pitch = std::max(pitch, block_height(lines, font));
  return pitch;
}

TickLabels labels_for(const std::vector<Tick>& ticks, double font, double most_width) {
  TickLabels labels;
  for (const auto& [position, text] : ticks) {
    labels.positions.push_back(position);
    labels.lines.push_back(wrapped(text, font, most_width));
  }
  return labels;
}

/// Drops each text that would overlap an earlier one. `extent` gives what one takes of the axis.
template <class Extent>
void thin_out(TickLabels& labels, const Scale& scale, double length, const Extent& extent) {
  std::vector<std::pair<double, double>> taken;
  for (std::size_t t = 0; t < labels.lines.size(); ++t) {
    const double centre = length * scale.share(labels.positions[t]);
    const double half = extent(labels.lines[t]) / 2;
    const auto overlaps = [&](const auto& other) {
      return std::abs(other.first - centre) < other.second + half - 1e-6;
    };
    if (std::ranges::any_of(taken, overlaps)) {
      labels.lines[t].clear();
    } else {
      taken.emplace_back(centre, half);
    }
  }
}

/// Nothing if a word would have to be broken, or if they need many lines.
std::optional<TickLabels> upright_names(const std::vector<Tick>& ticks, double pitch, double font) {
  constexpr std::size_t most_lines = 3;
  TickLabels labels = labels_for(ticks, font, pitch - gap_between_texts * font);
  for (std::size_t t = 0; t < ticks.size(); ++t) {
    if (labels.lines[t].size() > most_lines || join(labels.lines[t], " ") != ticks[t].text)
      return std::nullopt;
  }
  return labels;
}

TickLabels slanted_names(const std::vector<Tick>& ticks, const Scale& scale, double length, double font,
                         double most_depth) {
  const double pitch = length / static_cast<double>(ticks.size());
  TickLabels labels = labels_for(ticks, font, most_depth * std::numbers::sqrt2);
  const bool fits_askew =
      std::ranges::all_of(labels.lines, [&](const Words& lines) { return lines.size() == 1; }) &&
      pitch >= 1.2 * font * std::numbers::sqrt2;
  if (!fits_askew) labels = labels_for(ticks, font, most_depth);
  labels.slant = fits_askew ? 45 : 90;
  labels.pitch = pitch_across(labels, font);
  thin_out(labels, scale, length, [&](const Words& /*lines*/) { return labels.pitch; });
  const double sine = fits_askew ? 1 / std::numbers::sqrt2 : 1;
  for (std::size_t t = 0; t < ticks.size(); ++t) {
    const double reach = sine * widest(labels.lines[t], font);
    const double centre = length * scale.share(labels.positions[t]);
    labels.depth = std::max(labels.depth, reach + 1.6 * font);
    labels.before = std::max(labels.before, (fits_askew ? reach : 0) + font / 2 - centre);
    labels.after = std::max(labels.after, centre + block_height(labels.lines[t], font) - font / 2 - length);
  }
  return labels;
}

}  // namespace

std::string TickLabels::command(const std::string& axis, bool with_texts) const {
  Words ticks;
  for (std::size_t t = 0; t < positions.size(); ++t) {
    Words quoted;
    // A tick's text is a format.
    for (const std::string& line : with_texts ? lines[t] : Words())
      quoted.push_back(gnuplot_text(replace_all(line, "%", "%%")));
    ticks.push_back(
        fmt::format("{} {:.12g}", quoted.empty() ? "''" : join(quoted, R"(."\n".)"), positions[t]));
  }
  if (ticks.empty()) return "unset " + axis + "tics\n";
  const std::string manner = axis != "x" ? fmt::format("offset {},0", axis == "y" ? 0.4 : -0.6)
                             : slant > 0 ? fmt::format("rotate by {} right offset 0,0", slant)
                                         : "norotate center offset 0,0.45";
  return fmt::format("set {0}tics nomirror out scale 0.5 {1}\nset {0}tics ({2})\n", axis, manner,
                     join(ticks, ", "));
}

TickLabels horizontal_labels(const Scale& scale, double length, double font, double most_depth) {
  const std::vector<Tick> ticks = scale.ticks(length / font, true);
  const Words& names = scale.spec().categories;
  const bool are_numbers =
      std::ranges::all_of(names, [](const std::string& name) { return parse_number(name).has_value(); });
  std::optional<TickLabels> labels =
      are_numbers ? labels_for(ticks, font, unlimited)
                  : upright_names(ticks, length / static_cast<double>(names.size()), font);
  if (!labels) return slanted_names(ticks, scale, length, font, most_depth);
  thin_out(*labels, scale, length,
           [&](const Words& lines) { return widest(lines, font) + gap_between_texts * font; });
  for (std::size_t t = 0; t < ticks.size(); ++t) {
    const double half = widest(labels->lines[t], font) / 2;
    const double centre = length * scale.share(labels->positions[t]);
    labels->depth = std::max(labels->depth, block_height(labels->lines[t], font) + 0.6 * font);
    labels->before = std::max(labels->before, half - centre);
    labels->after = std::max(labels->after, centre + half - length);
  }
  return *labels;
}

TickLabels vertical_labels(const Scale& scale, double length, double font, double most_depth) {
  TickLabels labels = labels_for(scale.ticks(length / font, false), font,
                                 scale.spec().categories.empty() ? unlimited : most_depth);
  labels.pitch = pitch_across(labels, font);
  thin_out(labels, scale, length, [&](const Words& /*lines*/) { return labels.pitch; });
  for (const Words& lines : labels.lines)
    labels.depth = std::max(labels.depth, widest(lines, font) + gap_to_axis * font);
  return labels;
}

}  // namespace mldense
