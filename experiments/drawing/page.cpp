#include "drawing/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "drawing/text_size.hpp"

namespace mldense {
namespace {

using Key = FigureLayout::Key;

// In sizes of the font.
constexpr double sample_width = 3.4;
constexpr double key_gap = 0.6;

}  // namespace

Page::Page(const FigureLayout& layout, double usual_width, std::vector<KeyEntry> key)
    : layout_(layout), key_(std::move(key)), width_(layout.width.value_or(std::round(usual_width))) {
  // Of the width. More breaks fewer names, and leaves the panels less.
  constexpr double share_beside_panels = 0.42;
  if (layout_.key == Key::none) key_.clear();
  if (key_.empty()) return;
  if (has_key(Key::below, Key::above)) {
    arrange_key(content_width(), key_.size());
    return;
  }
  arrange_key(share_beside_panels * width_, 1);
  if (has_key(Key::left, Key::right)) side_key_width_ = key_box_.width() + key_gap * font();
  if (!layout.width) width_ += std::round(side_key_width_);
}

/// In as few rows as fit.
void Page::arrange_key(double room, std::size_t most_columns) {
  for (const KeyEntry& entry : key_)
    cells_.push_back({wrapped(entry.text, font(), room - (sample_width + key_gap) * font()), {}});
  for (std::size_t columns = most_columns;; --columns) {
    const std::size_t rows = (cells_.size() + columns - 1) / columns;
    key_box_ = {};
    for (std::size_t first = 0; first < cells_.size(); first += rows) {
      const double start = key_box_.right + sample_width * font();
      double depth = 0;
      for (KeyCell& cell : std::span(cells_).subspan(first, std::min(rows, cells_.size() - first))) {
        cell.place = {start, -depth - line_spacing * font() / 2};
        depth += std::max(line_spacing * font(), height_of(cell.lines, font()));
        key_box_.right = std::max(key_box_.right, start + widest(cell.lines, font()) + key_gap * font());
      }
      key_box_.top = std::max(key_box_.top, depth);
    }
    if (columns == 1 || key_box_.width() <= room) return;
  }
}

double Page::small_font() const { return 0.8 * font(); }

Box Page::start(Plot& plot, double usual_height, double least_height) {
  const double key_height =
      has_key(Key::below, Key::above) && !key_.empty() ? key_box_.height() + key_gap * font() : 0;
  if (side_key_width_ > 0) least_height = std::max(least_height, key_box_.height());
  Words footnote = wrapped(layout_.has_footnote ? plot.legend : "", small_font(), width_ - 2 * margin());
  const auto rest = [&] {
    return 2 * margin() + key_height + height_of(footnote, small_font()) + (footnote.empty() ? 0 : margin());
  };
  height_ = layout_.height.value_or(std::round(std::max(usual_height, least_height) + rest()));
  if (height_ - rest() < least_height - 1 && !footnote.empty()) {
    footnote.clear();
    plot.faults.emplace_back(
        "has no room for its footnote, which is in the report alone; give it more height, or a label for a "
        "note in LaTeX");
  }
  if (height_ - rest() < least_height - 1)
    plot.faults.emplace_back("is too low for its panels and its legend");
  plot.width = width_;
  plot.height = height_;
  plot.font = font();
  plot.commands += "set multiplot\nset key Left reverse samplen 3\n";
  Box content{margin(), margin(), width_ - margin(), height_ - margin()};
  content.bottom += height_of(footnote, small_font());
  double baseline = content.bottom - line_spacing * small_font() / 2;
  for (const std::string& line : footnote) {
    plot.commands += fmt::format("set label {} at {} font font({:.3g}) textcolor rgb '#444444'\n",
                                 gnuplot_text(line), screen({margin(), baseline}), small_font());
    baseline -= line_spacing * small_font();
  }
  if (!footnote.empty()) content.bottom += margin();
  Position centre = content.centre();
  if (layout_.key == Key::below)
    centre.y = std::exchange(content.bottom, content.bottom + key_height) + key_box_.height() / 2;
  if (layout_.key == Key::above)
    centre.y = std::exchange(content.top, content.top - key_height) - key_box_.height() / 2;
  if (layout_.key == Key::left)
    centre.x = std::exchange(content.left, content.left + side_key_width_) + key_box_.width() / 2;
  if (layout_.key == Key::right)
    centre.x = std::exchange(content.right, content.right - side_key_width_) - key_box_.width() / 2;
  key_box_ = Box::around(centre, key_box_.width(), key_box_.height());
  return content;
}

std::string Page::screen(Position position) const {
  return fmt::format("screen {:.4f},{:.4f}", position.x / width_, position.y / height_);
}

std::string Page::margins(const Box& box) const {
  return fmt::format(
      "set lmargin at screen {:.4f}; set rmargin at screen {:.4f}; set bmargin at screen {:.4f}; set tmargin "
      "at screen {:.4f}\n",
      box.left / width_, box.right / width_, box.bottom / height_, box.top / height_);
}

std::string Page::title(const Words& lines, Position centre, bool is_upright) const {
  std::string commands;
  double shift = (height_of(lines, font()) - line_spacing * font()) / 2;
  for (const std::string& line : lines) {
    commands += fmt::format(
        "set label {} at {} center{}\n", gnuplot_text(line),
        screen(is_upright ? Position{centre.x - shift, centre.y} : Position{centre.x, centre.y + shift}),
        is_upright ? " rotate by 90" : "");
    shift -= line_spacing * font();
  }
  return commands;
}

std::string Page::remark(const std::string& text, const Box& box, Position point,
                         const std::string& colour) const {
  std::string commands =
      fmt::format("set label {} at {} center front font font({:.3g}) textcolor rgb '#{}'\n",
                  gnuplot_text(text), screen(box.centre()), small_font(), colour);
  const Position nearest{std::clamp(point.x, box.left, box.right), std::clamp(point.y, box.bottom, box.top)};
  if (std::hypot(nearest.x - point.x, nearest.y - point.y) > small_font())
    commands += fmt::format("set arrow from {} to {} nohead linewidth 0.35 linecolor rgb '#{}'\n",
                            screen(point), screen(nearest), colour);
  return commands;
}

Box Page::draw_key(const Box& panel, std::string& commands, Words& parts) const {
  Box box = key_box_;
  if (layout_.key > Key::none) {
    const double x = box.width() / 2 + margin();
    const double y = box.height() / 2 + margin();
    box = Box::around({has_key(Key::top_left, Key::bottom_left) ? panel.left + x : panel.right - x,
                       has_key(Key::top_left, Key::top_right) ? panel.top - y : panel.bottom + y},
                      box.width(), box.height());
  }
  for (std::size_t k = 0; k < cells_.size(); ++k) {
    const auto& [lines, place] = cells_[k];
    for (std::size_t line = 0; line < lines.size(); ++line) {
      const std::string text =
          gnuplot_text(lines[line]) + " at " +
          screen({box.left + place.x, box.top + place.y - line_spacing * font() * static_cast<double>(line)});
      if (line == 0) parts.push_back(fmt::format("keyentry with {} title {}", key_[k].style, text));
      if (line > 0) commands += "set label " + text + " front\n";
    }
  }
  return box;
}

}  // namespace mldense
