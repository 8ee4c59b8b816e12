#include "mldense/io/assembly/window_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mldense/io/edges/time_axis.hpp"
#include "mldense/io/source/dates.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// The share of the first or last window that may pass without contacts before it is called partial. No
/// recording starts on the very second.
constexpr double tolerated_silence = 0.1;

class WindowSurvey {
 public:
  WindowSurvey(const std::vector<Layer>& layers, const TimeSpan& times, const TimeOptions& options)
      : options_(&options), times_(times), axis_(options, {times.last, times.are_dates}) {
    for (const Layer& layer : layers) {
      // Names are rounded, so each is looked up a little inside its window.
      const double start = parse_moment(layer.name).value;
      windows_.push_back(axis_.window_at(start + (axis_.start_of(1) - axis_.start_of(0)) / 2));
    }
  }

  [[nodiscard]] std::vector<WindowLabel> labels() const {
    std::vector<WindowLabel> labels;
    labels.reserve(windows_.size());
    for (const double window : windows_) {
      const auto [start, end] = axis_.ends_of(window);
      labels.push_back({axis_.describe(window), starts_late(window) || ends_early(window), start, end});
    }
    return labels;
  }

  [[nodiscard]] std::string on_empty_windows() const {
    constexpr std::size_t most_named = 3;
    std::vector<double> fences = windows_;
    if (std::isfinite(axis_.from())) fences.insert(fences.begin(), window_near(axis_.from()) - 1);
    if (const double until = axis_.until(); std::isfinite(until))
      fences.push_back(window_near(until) + (axis_.start_of(window_near(until)) < until ? 1 : 0));
    double empty = 0;
    double longest_gap = 0;
    std::vector<std::string> named;
    for (std::size_t w = 1; w < fences.size(); ++w) {
      const double gap = std::max(0.0, fences[w] - fences[w - 1] - 1);
      for (double step = 1; step <= gap && named.size() < most_named; ++step)
        named.push_back(axis_.describe(fences[w - 1] + step));
      empty += gap;
      longest_gap = std::max(longest_gap, gap);
    }
    if (empty == 0) return {};
    if (empty > most_named) named.emplace_back("...");
    return fmt::format(
        "{} ({}), though no group has any density there. For no empty windows, narrow the range or give "
        "--window {}",
        empty == 1 ? "1 empty window, without contacts, is no layer"
                   : fmt::format("{} empty windows, without contacts, are no layers", empty),
        join(named, ", "), width_times(longest_gap + 1));
  }

  [[nodiscard]] std::string on_partial_windows() const {
    const double first = windows_.front();
    const double last = windows_.back();
    const bool is_late = starts_late(first);
    const bool is_early = ends_early(last);
    if (!is_late && !is_early) return {};
    std::string text = is_late && is_early ? "the first and last windows are"
                       : is_late           ? "the first window is"
                                           : "the last window is";
    if (windows_.size() == 1) text = "the only window is";
    text +=
        fmt::format(" partial, as the times run from {} to {}", moment(std::max(times_.first, axis_.from())),
                    moment(std::min(times_.last, axis_.until())));
    if (windows_.size() <= (is_late ? 1U : 0U) + (is_early ? 1U : 0U)) return text;
    text += ". For whole windows, give";
    if (is_late) text += " --from " + moment(axis_.start_of(first + 1));
    if (is_early) text += " --until " + moment(axis_.start_of(last));
    return text;
  }

  [[nodiscard]] std::string on_weekdays() const {
    constexpr double week = 7 * seconds_per_day;
    constexpr double thursday_to_monday = 3 * seconds_per_day;
    const double start = axis_.start_of(windows_.front());
    const double width = (axis_.start_of(1) - axis_.start_of(0)) / axis_.ticks();
    if (!options_->window || !options_->origin.empty() || !axis_.has_dates() || std::fmod(width, week) != 0)
      return {};
    return "the weeks start on Thursday, as 1970 did. For Mondays, give --window-origin " +
           format_date(start / axis_.ticks() - thursday_to_monday, "%F");
  }

 private:
  /// A limit far beyond the times would only make the count absurd.
  [[nodiscard]] double window_near(double limit) const {
    constexpr double farthest_seconds = 1e11;
    const double farthest = options_->window_months > 0 ? farthest_seconds * axis_.ticks() : std::abs(limit);
    return axis_.window_at(std::clamp(limit, -farthest, farthest));
  }

  [[nodiscard]] double width_of(double window) const {
    return axis_.start_of(window + 1) - axis_.start_of(window);
  }

  [[nodiscard]] bool starts_late(double window) const {
    const double start = axis_.start_of(window);
    return axis_.from() > start || times_.first - start > tolerated_silence * width_of(window);
  }

  [[nodiscard]] bool ends_early(double window) const {
    const double end = axis_.start_of(window + 1);
    const double grain =
        times_.grain == seconds_per_day && !axis_.has_dates() ? 1 : times_.grain * axis_.ticks();
    return axis_.until() < end || end - (times_.last + grain) > tolerated_silence * width_of(window);
  }

  /// As --from takes it.
  [[nodiscard]] std::string moment(double time) const {
    const double seconds = time / axis_.ticks();
    if (!axis_.has_dates() || seconds != std::floor(seconds)) return axis_.written(time);
    return replace_all(format_date(seconds), "T00:00:00", "");
  }

  /// As --window takes it.
  [[nodiscard]] std::string width_times(double factor) const {
    if (!options_->window) return fmt::format("{}mo", factor * options_->window_months);
    const double width = factor * *options_->window;
    for (const auto& [unit, seconds] : {std::pair{'w', 604800}, {'d', 86400}, {'h', 3600}, {'m', 60}}) {
      if (options_->window_is_in_seconds && std::fmod(width, seconds) == 0)
        return fmt::format("{}{}", width / seconds, unit);
    }
    return fmt::format("{:.15g}{}", width, options_->window_is_in_seconds ? "s" : "");
  }

  const TimeOptions* options_;
  TimeSpan times_;
  TimeAxis axis_;
  std::vector<double> windows_;
};

}  // namespace

WindowReport report_on_windows(const std::vector<Layer>& layers, const TimeSpan& times,
                               const TimeOptions& options) {
  const WindowSurvey survey(layers, times, options);
  WindowReport report{survey.labels(),
                      {survey.on_empty_windows(), survey.on_partial_windows(), survey.on_weekdays()}};
  std::erase(report.notes, "");
  for (std::string& note : report.notes) note.insert(0, "note: ");
  return report;
}

}  // namespace mldense
