#include "report/figures/marks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "mldense/support/text.hpp"
#include "report/numbers.hpp"

namespace mldense {

std::vector<Mark> marks_of(const FigureSpec& figure, const JobTable& jobs, const Words& axes,
                           Caveats& caveats) {
  caveats.filter_by(figure.shown.where);
  const Words places = concatenated({figure.panels, axes});
  const std::vector<Group> given = jobs.groups(figure.shown, concatenated({places, figure.series}));
  std::vector<Mark> marks;
  for (Group& group : spread_over(places, given, given)) {
    std::vector<Value> place = key_part(group.key, figure.panels.size(), axes.size());
    if (const auto lacked = std::ranges::find_if(place, &Value::empty); lacked != place.end()) {
      caveats.leave_out(group, "without " + axes[lacked - place.begin()]);
      continue;
    }
    std::string panel = figure.labels.of(figure.panels, key_part(group.key, 0, figure.panels.size()));
    std::string series =
        figure.labels.of(figure.series, key_part(group.key, places.size(), figure.series.size()));
    marks.push_back({std::move(panel), std::move(series), std::move(place), std::move(group)});
  }
  return marks;
}

std::string drop_empty_marks(const FigureSpec& figure, const Words& axes, std::vector<Mark>& marks,
                             Caveats& caveats) {
  constexpr std::size_t most_named = 3;
  Words named;
  std::size_t count = 0;
  for (const Mark& mark : marks) {
    caveats.count_values_of(mark.group);
    if (!mark.group.values.empty() || ++count > most_named) continue;
    Words parts{mark.panel, mark.series, figure.labels.of(axes, mark.place)};
    std::erase(parts, "");
    named.push_back(fmt::format("{} (0 of {})", join(parts, ", "), counted(mark.group.jobs.size(), "job")));
  }
  std::erase_if(marks, [](const Mark& mark) { return mark.group.values.empty(); });
  if (count > most_named) named.push_back(fmt::format("and {} more", count - most_named));
  return count == 0 ? "" : "No value for " + join(named, "; ") + ".";
}

Words describe_marks(const FigureSpec& figure, const std::vector<Mark>& marks, bool with_bars) {
  constexpr std::array names{"Means", "Medians", "Sums"};
  constexpr std::array bars{", with 95% confidence intervals", ", with quartiles", ""};
  const auto statistic = static_cast<std::size_t>(figure.shown.statistic);
  const auto [fewest, most] =
      std::ranges::minmax_element(marks, {}, [](const Mark& mark) { return mark.group.values.size(); });
  Words sentences{fmt::format("{} of {}{}.", names.at(statistic),
                              counted_range(fewest->group.values.size(), most->group.values.size(), "run"),
                              with_bars ? bars.at(statistic) : "")};
  const auto has_copies = [](const Mark& mark) {
    return mark.group.problem_values(Statistic::mean).size() < mark.group.values.size();
  };
  if (figure.shown.statistic != Statistic::sum && std::ranges::any_of(marks, has_copies))
    sentences.emplace_back(
        with_bars && figure.shown.statistic == Statistic::mean
            ? "Runs on the same problem count as one, and a single problem has no interval."
            : "Runs on the same problem count as one.");
  if (std::ranges::any_of(marks, [](const Mark& mark) { return mark.group.timed_out > 0; }))
    sentences.emplace_back("A run that passed its time limit counts at that limit.");
  if (std::ranges::any_of(marks, [](const Mark& mark) { return mark.group.stopped > 0; }))
    sentences.emplace_back("An answer handed in at the time limit counts as it stood.");
  return sentences;
}

Plot captioned_plot(const FigureSpec& figure, const JobTable& jobs, const Words& axes, const Words& sentences,
                    const Caveats& caveats) {
  const Pooling pooling = jobs.pooling(figure.shown, concatenated({figure.panels, figure.series, axes}));
  Words all = concatenated({sentences, caveats.sentences(), {pooling.note()}});
  std::erase(all, "");
  Plot plot;
  plot.legend = join(all, " ");
  plot.warnings = pooling.warnings("the figure " + figure.name);
  return plot;
}

}  // namespace mldense
