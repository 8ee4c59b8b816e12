#include "report/figures/marks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "settings/numbers.hpp"

namespace mldense {
namespace {

/// By rival. A series has the same style in all of a run's figures, whatever they leave out. A method keeps
/// its colour, and its variants after the first get patterns of their own.
std::vector<SeriesStyle> styles_for(const Scores& scores) {
  Words methods;
  for (const auto& [key, method] : scores.roster) add_if_new(methods, method);
  const Words& columns = scores.rival_columns;
  const bool is_by_method = methods.size() > 1 && std::ranges::find_first_of(
                                                      columns, Words{"algorithm", "method"}) != columns.end();
  std::vector<std::size_t> variants(methods.size());
  std::size_t next_pattern = methods.size();
  std::map<Words, SeriesStyle> styles;
  for (const auto& [key, name] : scores.roster) {
    const std::size_t method = add_if_new(methods, name);
    styles.emplace(texts_of(key),
                   is_by_method
                       ? SeriesStyle{series_colour(method), variants[method]++ == 0 ? method : next_pattern++}
                       : SeriesStyle{series_colour(styles.size()), styles.size()});
  }
  std::vector<SeriesStyle> by_rival;
  by_rival.reserve(scores.rivals.size());
  for (const Scores::Key& rival : scores.rivals) by_rival.push_back(styles.at(texts_of(rival)));
  return by_rival;
}

void paint(const FigureSpec& figure, const Scores& scores, std::vector<SeriesStyle>& styles) {
  const auto names_of = [&](const Scores::Key& key) {
    return concatenated(
        {{figure.labels.of(scores.rival_columns, key), join(texts_of(key), " ")}, texts_of(key)});
  };
  Words all;
  for (const auto& [key, method] : scores.roster) {
    for (const std::string& name : names_of(key)) add_if_new(all, name);
  }
  figure.colours.check_names(all);
  Words chosen;
  std::set<std::string> taken;
  for (std::size_t r = 0; r < styles.size(); ++r)
    taken.insert({lower_case(chosen.emplace_back(figure.colours.of(r, names_of(scores.rivals[r])))),
                  lower_case(styles[r].colour)});
  for (std::size_t r = 0, spare = 0; r < styles.size(); ++r) {
    // A series gives up its usual colour if that was chosen for another.
    if (std::ranges::count(chosen, lower_case(styles[r].colour), lower_case) > 0 && chosen[r].empty()) {
      do {
        styles[r].colour = series_colour(spare++);
      } while (taken.contains(lower_case(styles[r].colour)));
    }
    if (!chosen[r].empty()) styles[r].colour = chosen[r];
  }
}

}  // namespace

Marks::Marks(const FigureSpec& figure, const JobTable& jobs, const Words& axes)
    : scores(score_jobs(jobs, {figure.shown},
                        {concatenated({axes, figure.panels}), figure.series, Grouping::Output::figure,
                         figure.kind == FigureSpec::Kind::profile, figure.log_x})),
      labels(figure.labels.with(scores.name_endings)) {
  std::vector<SeriesStyle> styles = styles_for(scores);
  paint(figure, scores, styles);
  if (figure.x_range)
    scores.rules.push_back(
        fmt::format("the x axis shows only {} to {}", figure.x_range->low, figure.x_range->high));
  const auto split = static_cast<std::ptrdiff_t>(axes.size());
  const Words panel_columns(scores.place_columns.begin() + split, scores.place_columns.end());
  std::map<std::pair<bool, std::string>, Scores::Key> named;
  const auto name_of = [&](bool is_panel, const Scores::Key& key) {
    std::string name = labels.of(is_panel ? panel_columns : scores.rival_columns, key);
    if (named.emplace(std::pair(is_panel, name), key).first->second != key)
      throw InputError(figure.shown.place,
                       fmt::format("two {} would both be called {}; give them different labels",
                                   is_panel ? "panels" : "series", in_quotes(name)));
    return name;
  };
  for (const Cell& cell : scores.boards.front().cells) {
    const Scores::Key& place = scores.places[cell.place];
    Mark mark{name_of(true, {place.begin() + split, place.end()}),
              {name_of(false, scores.rivals[cell.rival]), styles[cell.rival]},
              {place.begin(), place.begin() + split},
              &cell};
    if (const auto lacked = std::ranges::find_if(mark.place, &Value::empty); lacked != mark.place.end()) {
      scores.omissions.add("no " + axes[static_cast<std::size_t>(lacked - mark.place.begin())],
                           cell.algorithm);
    } else if (!cell.showings.empty()) {
      all.push_back(std::move(mark));
    }
  }
  std::ranges::sort(all, {}, [](const Mark& mark) { return std::pair(mark.cell->place, mark.cell->rival); });
}

std::string Marks::title() const {
  std::string text = labels.title_of(quantity());
  if (quantity().statistic != Statistic::mean_rank && quantity().relative_to.empty()) return text;
  return text + (quantity().relative_to.empty() ? ", mean rank"
                                                : ", as a multiple of " + labels.of(quantity().relative_to));
}

void Marks::keep_those_with_numbers() {
  std::erase_if(all, [&](const Mark& mark) {
    const Reading centre = mark.cell->estimate.value_or(Estimate()).centre;
    if (std::isfinite(centre.low) && (centre.is_exact() || centre.low > 0)) return false;
    Words parts{
        mark.panel, mark.series.name,
        labels.of(Words(scores.place_columns.begin(), scores.place_columns.begin() + std::ssize(mark.place)),
                  mark.place)};
    std::erase(parts, "");
    parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
    scores.omissions.add("no finite value", join(parts, " at "));
    return true;
  });
}

std::string Marks::statistic(bool with_intervals) const {
  const bool has_intervals = with_intervals && std::ranges::any_of(all, [](const Mark& mark) {
                               return (mark.cell->course.empty() ? mark.cell->estimate.value_or(Estimate())
                                                                 : mark.cell->course.back())
                                   .interval.has_value();
                             });
  const char* intervals = quantity().statistic == Statistic::median ? ", with its quartiles"
                                                                    : ", with its 95% confidence interval";
  if (scores.extent() == "1 network" && !has_intervals) return "each value is from one problem";
  return fmt::format("the {} over {}{}", quantity().statistic_name(), scores.extent(),
                     has_intervals ? intervals : "");
}

Categories::Categories(const std::vector<Mark>& marks, std::size_t axis) {
  for (const Mark& mark : marks) {
    if (positions_.emplace(mark.place[axis].text(), 0).second) values_.push_back(mark.place[axis]);
  }
  std::ranges::stable_sort(values_, {}, [](const Value& value) { return value.number().value_or(0); });
  for (std::size_t j = 0; j < values_.size(); ++j) positions_[values_[j].text()] = j;
}

AxisSpec Categories::axis(const std::string& column, const DisplayNames& labels) const {
  AxisSpec spec{labels.title_of(column)};
  for (const Value& value : values_) spec.categories.push_back(labels.of(key_text(value)));
  return spec;
}

}  // namespace mldense
