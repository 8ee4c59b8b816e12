#pragma once

#include "config/figure_layout.hpp"
#include "drawing/gnuplot.hpp"
#include "drawing/placing.hpp"

namespace mldense {

struct KeyEntry {
  std::string text;
  /// What follows gnuplot's "with".
  std::string style;
};

/// A figure's sheet, with its key and its footnote. What they leave is for the panels.
class Page {
 public:
  /// `usual_width` is that of the panels, for a layout without a width.
  Page(const FigureLayout& layout, double usual_width, std::vector<KeyEntry> key);

  [[nodiscard]] double font() const { return layout_.font; }
  /// Of the room for the panels.
  [[nodiscard]] double content_width() const { return width_ - 2 * margin() - side_key_width_; }
  /// Sizes the plot, starts its commands, and returns the room for the panels. They get `usual_height` unless
  /// the layout has a height. The plot's legend is the footnote, which gives way if they would get under
  /// `least_height`.
  Box start(Plot& plot, double usual_height, double least_height);

  [[nodiscard]] std::string screen(Position position) const;
  /// The command by which the next plot fills this box.
  [[nodiscard]] std::string margins(const Box& box) const;
  /// Lines that are centred on a position. Upright ones read from the bottom up.
  [[nodiscard]] std::string title(const Words& lines, Position centre, bool is_upright = false) const;
  /// Small text in its box, with a line to its point if that is not near.
  [[nodiscard]] std::string remark(const std::string& text, const Box& box, Position point,
                                   const std::string& colour) const;
  [[nodiscard]] double small_font() const;
  /// Draws the key with the next plot, which fills `panel` and has these parts. Returns its box.
  Box draw_key(const Box& panel, std::string& commands, Words& parts) const;

 private:
  [[nodiscard]] double margin() const { return 0.3 * font(); }
  [[nodiscard]] bool has_key(FigureLayout::Key one, FigureLayout::Key other) const {
    return layout_.key == one || layout_.key == other;
  }
  void arrange_key(double room, std::size_t most_columns);

  struct KeyCell {
    Words lines;
    /// Of its first line's start, from the key's upper left corner.
    Position place;
  };

  FigureLayout layout_;
  std::vector<KeyEntry> key_;
  std::vector<KeyCell> cells_;
  /// Until start(), only its size is known.
  Box key_box_;
  double side_key_width_ = 0;
  double width_ = 0;
  double height_ = 0;
};

}  // namespace mldense
