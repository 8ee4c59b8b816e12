#include "mldense/io/edges/time_axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "mldense/io/source/dates.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

namespace chrono = std::chrono;

/// In seconds, about 1973 and 2286. Smaller numbers more likely count from the start of a study.
constexpr double earliest_date = 1e8;
constexpr double latest_date = 1e10;

bool counts_from_1970(Moment time) {
  const double seconds = time.value / ticks_per_second(time.value);
  return time.is_date || (seconds >= earliest_date && seconds <= latest_date);
}

/// A day that the month lacks becomes its last.
double months_after(double seconds, double count) {
  const double day = std::floor(seconds / seconds_per_day);
  const chrono::year_month_day date{chrono::sys_days(chrono::days(static_cast<int>(day)))};
  const chrono::year_month month = date.year() / date.month() + chrono::months(static_cast<int>(count));
  const chrono::sys_days later = month / std::min(date.day(), (month / chrono::last).day());
  return seconds + (static_cast<double>(later.time_since_epoch().count()) - day) * seconds_per_day;
}

std::pair<std::string, std::string> two_dates(double first, double second, const char* format) {
  return {format_date(first, format), format_date(second, format)};
}

/// Whole years, months and days are named inclusively.
std::pair<std::string, std::string> dates_of(double start, double end, bool is_calendar) {
  for (const auto& [rest, unit] : {std::pair{"%m%d%T", "%Y"}, {"%d%T", "%Y-%m"}, {"%T", "%F"}}) {
    const std::string round = format_date(0, rest);
    if ((is_calendar || unit == std::string_view("%F")) && format_date(start, rest) == round &&
        format_date(end, rest) == round)
      return two_dates(start, end - 1, unit);
  }
  return two_dates(start, end, std::fmod(start, 60) == 0 && std::fmod(end, 60) == 0 ? "%F %R" : "%F %T");
}

}  // namespace

Moment parse_moment(std::string_view text) {
  const std::optional<double> number = parse_number(text);
  const std::optional<double> value = number ? number : parse_date(text);
  if (!value || !std::isfinite(*value))
    throw InputError("the time " + in_quotes(text) +
                     " is neither a number nor a date such as 2009-06-29 08:00:20");
  return {*value, !number};
}

std::optional<Moment> parse_limit(std::string_view flag, const std::string& text) {
  if (text.empty()) return std::nullopt;
  if (const std::optional<double> month = parse_date(text + "-01"); month && text.size() == 7)
    return Moment{*month, true};
  try {
    return parse_moment(text);
  } catch (const InputError& error) {
    throw InputError(std::string(flag), error.what());
  }
}

TimeAxis::TimeAxis(const TimeOptions& options, Moment example)
    : writes_dates_(example.is_date),
      ticks_(example.is_date ? 1 : ticks_per_second(example.value)),
      has_dates_(counts_from_1970(example)),
      width_(options.window.value_or(1) * (options.window_is_in_seconds ? ticks_ : 1)),
      months_(options.window_months),
      utc_offset_(utc_offset_of(options.origin)) {
  if (const auto origin = parse_limit("--window-origin", options.origin)) origin_ = in_own_unit(*origin);
  if (const auto from = parse_limit("--from", options.from)) from_ = in_own_unit(*from);
  if (const auto until = parse_limit("--until", options.until)) until_ = in_own_unit(*until);
  if (months_ == 0) return;
  if (!has_dates_)
    throw InputError(
        fmt::format("months and years need dates, or times since 1970, and {} is neither; give --window in "
                    "the times' own unit",
                    written(example.value)));
  if (std::abs(origin_ / ticks_) > 10 * latest_date) throw InputError("--window-origin is no date");
}

bool TimeAxis::suits(Moment time) const {
  return time.is_date == writes_dates_ &&
         (time.is_date || (ticks_per_second(time.value) == ticks_ && counts_from_1970(time) == has_dates_));
}

double TimeAxis::in_own_unit(Moment limit) const {
  if (limit.is_date) return limit.value * ticks_;
  if (!has_dates_) return limit.value;
  if (counts_from_1970(limit)) return limit.value / ticks_per_second(limit.value) * ticks_;
  const std::optional<double> year = parse_date(fmt::format("{}-01-01", limit.value));
  return year && limit.value >= 1900 && limit.value <= 2100 ? *year * ticks_ : limit.value;
}

double TimeAxis::window_at(double time) const {
  if (months_ == 0) {
    // The nudge keeps 0.3 in the window that starts at 3 * 0.1.
    const double nudge = (std::abs(time) + std::abs(origin_)) / width_ * 4e-16;
    return std::floor((time - origin_) / width_ + nudge) + 0.0;
  }
  const auto mean_month = static_cast<double>(chrono::seconds(chrono::months(1)).count());
  double window = std::floor((time - origin_) / ticks_ / mean_month / months_) + 1;
  while (start_of(window) > time) --window;
  return window;
}

double TimeAxis::start_of(double window) const {
  return months_ == 0
             ? origin_ + window * width_
             : (months_after(origin_ / ticks_ + utc_offset_, window * months_) - utc_offset_) * ticks_;
}

std::string TimeAxis::written(double time) const {
  return writes_dates_ && std::abs(time) <= 1e12 ? format_date(time) : fmt::format("{:.15g}", time);
}

bool TimeAxis::is_dated(double window) const {
  const double seconds = (start_of(window + 1) - start_of(window)) / ticks_;
  return has_dates_ && seconds >= 1 && seconds <= latest_date;
}

std::pair<std::string, std::string> TimeAxis::ends_of(double window) const {
  const double start = start_of(window);
  const double end = start_of(window + 1);
  if (!is_dated(window)) return {written(start), written(end)};
  return dates_of(start / ticks_ + utc_offset_, end / ticks_ + utc_offset_, months_ > 0);
}

std::string TimeAxis::describe(double window) const {
  const auto [first, last] = ends_of(window);
  std::string text = first == last ? first : first + " to " + last;
  if (!is_dated(window) || writes_dates_) return text;
  return fmt::format("{}{} ({})", text, utc_offset_ == 0 ? " UTC" : "", written(start_of(window)));
}

}  // namespace mldense
