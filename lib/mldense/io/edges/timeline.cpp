#include "mldense/io/edges/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/support/error.hpp"

namespace mldense {
namespace {

/// A date without a time of day stands for the whole day, and a whole number for the step up to the next.
double grain_of(Moment time, double finest_so_far) {
  const double days = time.value / seconds_per_day;
  if (finest_so_far > 1 && days == std::floor(days) && (time.is_date || time.value != 0))
    return seconds_per_day;
  return time.value == std::floor(time.value) ? 1 : 0;
}

}  // namespace

std::span<const std::string> Timeline::place(Moment start, std::optional<Moment> end, Tally& tally) {
  if (end || start.is_date != sure_from_.is_date || start.value < sure_from_.value ||
      start.value >= sure_until_)
    return place_anew(start, end, tally);
  tally.times += {start.value, start.value, grain_of(start, tally.times.grain), start.is_date};
  return names_;
}

void Timeline::note_sure_range(Moment time) {
  // Short of the window's end, where rounding decides.
  const double end = std::min(axis_->until(), axis_->start_of(first_ + 1));
  const Moment last{end - (end - time.value) / 1024, time.is_date};
  if (!axis_->suits(last) || axis_->window_at(last.value) != first_) return;
  sure_from_ = time;
  sure_until_ = last.value;
}

std::span<const std::string> Timeline::place_anew(Moment start, std::optional<Moment> end, Tally& tally) {
  sure_until_ = sure_from_.value;
  if (!axis_ || !axis_->suits(start)) {
    axis_.emplace(options_, start);
    names_.clear();
  }
  const TimeAxis& axis = *axis_;
  const double stop = end.value_or(start).value;
  if (stop < start.value)
    throw InputError(fmt::format("the contact ends at {}, before its start at {}", axis.written(stop),
                                 axis.written(start.value)));
  if (options_.window_months > 0 && end && !axis.suits(*end))
    throw InputError("the contact's end is another kind of time than its start");
  const bool lasts = stop > start.value;
  tally.times += {start.value, stop, grain_of(start, tally.times.grain), start.is_date};
  if (start.value >= axis.until() || (lasts ? stop <= axis.from() : stop < axis.from())) {
    ++tally.outside_range;
    return {};
  }
  if (!options_.has_windows()) {
    names_.resize(1);
    return names_;
  }

  const double first = axis.window_at(std::max(start.value, axis.from()));
  double last = first;
  if (lasts) {
    const double limit = std::min(stop, axis.until());
    last = axis.window_at(limit);
    if (last > first && axis.start_of(last) >= limit) --last;
  }
  if (!std::isfinite(last - first)) throw InputError("the window is too narrow for this time");
  const auto count = static_cast<std::size_t>(std::min<double>(last - first, limits::layers)) + 1;
  if (first != first_ || count != names_.size()) {
    check_layer_count(count);
    first_ = first;
    names_.clear();
    while (names_.size() < count)
      names_.push_back(axis.written(axis.start_of(first + static_cast<double>(names_.size()))));
  } else if (!end) {
    note_sure_range(start);
  }
  return names_;
}

}  // namespace mldense
