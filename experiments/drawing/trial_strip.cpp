#include "drawing/trial_strip.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "drawing/tick_labels.hpp"

namespace mldense {

std::string draw_trials(const TrialValues& values, const Page& page, const Box& room) {
  constexpr double bins = 50;
  const double font = page.font();
  std::set<double> numbers(values.decided.begin(), values.decided.end());
  numbers.insert(values.observed);
  const double span = *numbers.rbegin() - *numbers.begin();
  const double width =
      (span > 1e-6 * std::abs(values.observed) ? span : std::max(0.2, std::abs(values.observed) / 5)) / bins;
  // A bin starts at the observed value, so that none holds trials from both sides of it.
  std::map<double, double> counts;
  double tallest = 1;
  for (const double value : values.decided)
    tallest = std::max(tallest, ++counts[std::floor((value - values.observed) / width + 1e-6)]);

  const AxisSpec across{"Value of a trial: at most this, left of the line, and at least this from it on"};
  const AxisSpec up{"Trials", false, FigureSpec::Range{0, 1.05 * tallest}, AxisSpec::Ticks::whole};
  const Scale x(across, numbers);
  const Scale y(up, {});
  const Box box{room.left + 5 * font, room.bottom + 3.6 * font, room.right - 2 * font, room.top - 2.2 * font};
  const std::string title = fmt::format(
      "Observed (red): {:.6g}; p = {:.3g}{}", values.observed, values.p_value,
      values.undecided > 0 ? fmt::format(", with {} undecided and not shown", values.undecided) : "");
  std::string commands = "set border 3 linewidth 0.7\n" + page.margins(box) + x.commands("x") +
                         y.commands("y") +
                         horizontal_labels(x, box.width(), font, unlimited).command("x", true) +
                         vertical_labels(y, box.height(), font, unlimited).command("y", true) +
                         page.title({title}, {box.centre().x, box.top + font}) +
                         page.title({across.title}, {box.centre().x, room.bottom + font}) +
                         page.title({up.title}, {room.left + font, box.centre().y}, true);
  for (const auto& [bin, count] : counts) {
    commands += fmt::format(
        "set object rectangle from {:.9g},0 to {:.9g},{} fillcolor rgb '#999999' fillstyle solid 1 "
        "noborder\n",
        values.observed + bin * width, values.observed + (bin + 0.9) * width, count);
  }
  return commands +
         fmt::format(
             "set arrow from first {0:.9g}, graph 0 to first {0:.9g}, graph 1 nohead front linewidth 1.5 "
             "linecolor rgb '#D55E00'\n",
             values.observed) +
         plot_command({});
}

}  // namespace mldense
