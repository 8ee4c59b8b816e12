#include "drawing/panels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "drawing/text_size.hpp"
#include "drawing/tick_labels.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

// In sizes of the font.
constexpr double lone_panel_width = 38;
constexpr double usual_panel_width = 27;
/// With its ticks. Less puts more panels side by side in a narrow figure.
constexpr double narrowest_column = 13;
constexpr double least_panel_side = 4.5;
/// A figure whose width is open grows for names up to this.
constexpr double longest_whole_name = 26;
/// One whose height is open grows for so many names.
constexpr std::size_t most_rows_of_names = 40;
constexpr double panel_gap = 0.9;
constexpr double colour_bar_width = 0.9;

FigureLayout::Grid grid_for(std::size_t panels, const FigureLayout& layout) {
  std::size_t columns = panels == 4 ? 2 : std::min<std::size_t>(panels, 3);
  if (layout.width) {
    const auto fitting =
        std::max<std::size_t>(1, static_cast<std::size_t>(*layout.width / (narrowest_column * layout.font)));
    if (fitting < columns) columns = panels == 3 ? 1 : fitting;
  }
  if (layout.grid) columns = layout.grid->columns;
  return {std::max(layout.grid ? layout.grid->rows : 1, (panels + columns - 1) / columns), columns};
}

std::vector<Scale> scales_for(const Chart& chart, const AxisSpec& spec, std::set<double> Panel::*numbers,
                              bool is_shared) {
  std::set<double> all;
  for (const Panel& panel : chart.panels) all.insert((panel.*numbers).begin(), (panel.*numbers).end());
  std::vector<Scale> scales;
  scales.reserve(chart.panels.size());
  for (const Panel& panel : chart.panels)
    scales.emplace_back(spec, is_shared || (panel.*numbers).empty() ? all : panel.*numbers);
  return scales;
}

std::vector<KeyEntry> key_for(const Chart& chart) {
  std::vector<KeyEntry> key;
  for (std::size_t s = 0; s < chart.series.size() && !chart.sample.empty(); ++s) {
    if (!chart.series[s].name.empty())
      key.push_back({chart.series[s].name, fmt::format("{} linestyle {}", chart.sample, s + 1)});
  }
  return key;
}

double usual_width(const Chart& chart, std::size_t columns, double font) {
  const double panels =
      columns == 1 ? lone_panel_width : 4 + usual_panel_width * static_cast<double>(columns);
  return font *
         (panels + (chart.colours ? 4 : 0) + std::min(widest(chart.y.categories, 1), longest_whole_name));
}

/// Gives each text its room, and the panels the rest.
class PanelGrid {
 public:
  PanelGrid(const Chart& chart, const FigureLayout& layout)
      : chart_(&chart),
        layout_(&layout),
        font_(layout.font),
        grid_(grid_for(chart.panels.size(), layout)),
        xs_(scales_for(chart, chart.x, &Panel::xs, layout.shares_x)),
        ys_(scales_for(chart, chart.y, &Panel::ys, layout.shares_y)),
        page_(layout, usual_width(chart, grid_.columns, font_), key_for(chart)),
        width_(page_.content_width() / columns()),
        height_(chart.shape * width_) {}

  void lay_out(Plot& plot) {
    // Sizes and texts depend on each other, and settle in a few rounds.
    constexpr int rounds = 4;
    for (int round = 0; round < rounds; ++round) {
      fit_texts();
      // A stack of panels is flatter, and narrow ones are taller.
      const double usual =
          chart_->shape * width_ * (grid_.columns == 1 && grid_.rows > 1 && chart_->shape < 1 ? 0.7 : 1);
      height_ = std::max({usual, std::min(width_, 12 * font_), least_panel_side * font_});
      height_ = std::max(height_,
                         1.02 * y_labels_.front().pitch *
                             static_cast<double>(std::min(chart_->y.categories.size(), most_rows_of_names)));
    }
    content_ = page_.start(plot, rows() * height_ + height_of_texts(),
                           rows() * least_panel_side * font_ + height_of_texts());
    for (int round = 0; round < rounds; ++round) {
      height_ = std::max((content_.height() - height_of_texts()) / rows(), font_);
      fit_texts();
    }
    if (width_ < least_panel_side * font_) plot.faults.emplace_back("is too narrow for its panels");
    if (layout_->grid && grid_.rows > layout_->grid->rows)
      plot.faults.push_back(
          fmt::format("has {} panels, so its grid has got {} rows", chart_->panels.size(), grid_.rows));
    if (hides_names()) plot.faults.emplace_back("has no room for all the names on an axis");
  }

  void draw(const std::function<void(std::size_t, Frame&)>& fill, Plot& plot) const {
    plot.commands += "set border 3 linewidth 0.7\nset errorbars 0.5\n";
    if (!chart_->colours)
      plot.commands += "set grid ytics linewidth 0.5 linecolor rgb '#E2E2E2' dashtype solid\n";
    for (std::size_t s = 0; s < chart_->series.size(); ++s)
      plot.commands += chart_->series[s].style.definition(s + 1, font_);
    plot.commands += axis_titles();
    std::size_t unplaced = 0;
    for (std::size_t p = 0; p < chart_->panels.size(); ++p) {
      const Box box = box_of(p);
      Frame frame{page_, box, xs_[p], ys_[p], Placer(box)};
      Words key;
      if (p == 0) frame.placer.take(page_.draw_key(box, frame.commands, key));
      fill(p, frame);
      unplaced += frame.unplaced;
      for (const double limit : chart_->y.limits) {
        const Position start = box.at(0, ys_[p].share(limit));
        frame.placer.take({box.left, start.y - 1, box.right, start.y + 1});
        frame.remark("time limit", start, "666666");
      }
      plot.commands +=
          page_.margins(box) + page_.title(titles_[p], {box.centre().x, box.top + title_height_ / 2}) +
          xs_[p].commands("x") + ys_[p].commands("y") +
          x_labels_[p].command("x", !layout_->shares_x || p + grid_.columns >= chart_->panels.size()) +
          y_labels_[p].command("y", !layout_->shares_y || p % grid_.columns == 0) + frame.commands +
          plot_command(concatenated({frame.parts, key})) + (p == 0 ? "unset colorbox\n" : "");
    }
    if (unplaced > 0)
      plot.faults.push_back("has no room to mark " + counted(unplaced, "point") +
                            " as lacking some results; its CSV file has the counts");
  }

 private:
  [[nodiscard]] double rows() const { return static_cast<double>(grid_.rows); }
  [[nodiscard]] double columns() const { return static_cast<double>(grid_.columns); }
  [[nodiscard]] double grid_height() const { return rows() * height_ + (rows() - 1) * row_gap_; }
  [[nodiscard]] double height_of_texts() const { return title_height_ + (rows() - 1) * row_gap_ + below_; }

  static double most(const std::vector<TickLabels>& all, double TickLabels::*length) {
    return std::ranges::max(all, {}, length).*length;
  }

  void fit_texts() {
    const double room = page_.content_width();
    const double name_depth = layout_->width ? 0.35 * room : longest_whole_name * font_;
    x_labels_.clear();
    y_labels_.clear();
    titles_.clear();
    title_height_ = 0.6 * font_;
    for (std::size_t p = 0; p < chart_->panels.size(); ++p) {
      x_labels_.push_back(horizontal_labels(xs_[p], width_, font_,
                                            std::min(name_depth, 0.3 * layout_->height.value_or(unlimited))));
      y_labels_.push_back(vertical_labels(ys_[p], height_, font_, name_depth));
      titles_.push_back(wrapped(chart_->panels[p].title, font_, width_));
      title_height_ = std::max(title_height_, height_of(titles_.back(), font_) + 0.3 * font_);
    }
    const double x_depth = most(x_labels_, &TickLabels::depth);
    const double y_depth = most(y_labels_, &TickLabels::depth);
    const double before = most(x_labels_, &TickLabels::before);
    const double after = most(x_labels_, &TickLabels::after);
    // A panel above a gap in the last row has its ticks' texts in that gap.
    row_gap_ =
        title_height_ +
        (layout_->shares_x && grid_.rows * grid_.columns == chart_->panels.size() ? 0.6 * font_ : x_depth);
    column_gap_ = panel_gap * font_ + std::max(layout_->shares_y ? 0 : y_depth, before + after);
    y_title_ = wrapped(chart_->y.title, font_, grid_height() + 2 * font_);
    left_ = std::max(height_of(y_title_, font_) + y_depth, before);
    double right = after;
    if (chart_->colours) {
      colour_labels_ = vertical_labels(Scale(*chart_->colours, {}), grid_height(), font_, unlimited);
      colour_title_ = wrapped(chart_->colours->title, font_, grid_height() + 2 * font_);
      right = std::max(right, (panel_gap + colour_bar_width + 0.3) * font_ + colour_labels_.depth +
                                  height_of(colour_title_, font_));
    }
    // Never wider again, or the rounds could swing between two choices of ticks.
    width_ =
        std::max(font_, std::min(width_, (room - left_ - right - (columns() - 1) * column_gap_) / columns()));
    x_title_ = wrapped(chart_->x.title, font_, room - left_);
    below_ = x_depth + height_of(x_title_, font_);
  }

  [[nodiscard]] bool hides_names() const {
    const auto hides = [](const AxisSpec& axis, const TickLabels& labels) {
      for (std::size_t c = 0; c < axis.categories.size(); ++c) {
        if (labels.lines[c].empty() && !parse_number(axis.categories[c])) return true;
      }
      return false;
    };
    return hides(chart_->x, x_labels_.front()) || hides(chart_->y, y_labels_.front());
  }

  [[nodiscard]] Box box_of(std::size_t panel) const {
    const std::size_t row = panel / grid_.columns;
    const double left =
        content_.left + left_ + static_cast<double>(panel % grid_.columns) * (width_ + column_gap_);
    const double top = content_.top - title_height_ - static_cast<double>(row) * (height_ + row_gap_);
    return {left, top - height_, left + width_, top};
  }

  [[nodiscard]] std::string axis_titles() const {
    const Box last = box_of(grid_.rows * grid_.columns - 1);
    const Box all{box_of(0).left, last.bottom, last.right, box_of(0).top};
    const double middle = all.centre().y - 0.5 * font_;
    std::string commands =
        page_.title(x_title_, {all.centre().x, content_.bottom + height_of(x_title_, font_) / 2}) +
        page_.title(y_title_, {content_.left + height_of(y_title_, font_) / 2, middle}, true);
    if (!chart_->colours) return commands;
    const FigureSpec::Range range = chart_->colours->range.value_or(FigureSpec::Range());
    return commands +
           page_.title(colour_title_, {content_.right - height_of(colour_title_, font_) / 2, middle}, true) +
           colour_labels_.command("cb", true) +
           fmt::format("set cbrange [{}:{}]\nset colorbox vertical user origin {} size {} noborder\n",
                       range.low, range.high, page_.screen({all.right + panel_gap * font_, all.bottom}),
                       page_.screen({colour_bar_width * font_, all.height()}));
  }

  const Chart* chart_;
  const FigureLayout* layout_;
  double font_;
  FigureLayout::Grid grid_;
  /// These two, the labels and the titles are by panel.
  std::vector<Scale> xs_;
  std::vector<Scale> ys_;
  Page page_;
  /// Of one panel.
  double width_;
  double height_;
  Box content_;
  std::vector<TickLabels> x_labels_;
  std::vector<TickLabels> y_labels_;
  std::vector<Words> titles_;
  TickLabels colour_labels_;
  Words x_title_;
  Words y_title_;
  Words colour_title_;
  double title_height_ = 0;
  double left_ = 0;
  double below_ = 0;
  double row_gap_ = 0;
  double column_gap_ = 0;
};

}  // namespace

void Frame::add(const std::string& rows, const std::string& columns, std::string_view manner,
                std::size_t series, std::string_view changes) {
  parts.push_back(
      fmt::format("{} using {} with {} linestyle {}{} notitle", rows, columns, manner, series + 1, changes));
}

void Frame::remark(const std::string& text, Position point, const std::string& colour) {
  const double font = page.small_font();
  if (const std::optional<Box> room =
          placer.take_near(point, text_width(text, font) + 0.3 * font, 1.2 * font)) {
    commands += page.remark(text, *room, point, colour);
  } else {
    ++unplaced;
  }
}

bool Chart::has_series_on_axis() const {
  return std::ranges::all_of(
      series, [&](const Series& one) { return std::ranges::count(x.categories, one.name) > 0; });
}

std::size_t Chart::panel(const std::string& title) {
  const auto position =
      static_cast<std::size_t>(std::ranges::find(panels, title, &Panel::title) - panels.begin());
  if (position == panels.size()) panels.push_back({title});
  return position;
}

std::size_t Chart::series_of(const Series& one) {
  const auto position =
      static_cast<std::size_t>(std::ranges::find(series, one.name, &Series::name) - series.begin());
  if (position == series.size()) series.push_back(one);
  return position;
}

void draw_chart(const Chart& chart, const FigureLayout& layout,
                const std::function<void(std::size_t, Frame&)>& draw, Plot& plot) {
  PanelGrid grid(chart, layout);
  grid.lay_out(plot);
  grid.draw(draw, plot);
}

}  // namespace mldense
