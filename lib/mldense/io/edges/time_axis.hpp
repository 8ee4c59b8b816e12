#pragma once

#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "mldense/io/edges/time_options.hpp"

namespace mldense {

inline constexpr double seconds_per_day = 86400;

/// A time in the unit in which it is written. A date counts in seconds from 1970.
struct Moment {
  double value = 0;
  bool is_date = false;
};

/// Throws InputError, without a place, unless it is a number or an ISO 8601 date.
Moment parse_moment(std::string_view text);

/// The value of --from and its kin, which may also be a month such as 2024-03. Nothing for an empty text.
std::optional<Moment> parse_limit(std::string_view flag, const std::string& text);

/// The options' range and windows, in the unit of one kind of time. Windows are numbered from their origin.
class TimeAxis {
 public:
  TimeAxis(const TimeOptions& options, Moment example);

  /// Whether a time is of the example's kind.
  [[nodiscard]] bool suits(Moment time) const;
  [[nodiscard]] double from() const { return from_; }
  [[nodiscard]] double until() const { return until_; }
  /// The units in a second.
  [[nodiscard]] double ticks() const { return ticks_; }
  /// Whether the times are dates, or numbers that count from 1970.
  [[nodiscard]] bool has_dates() const { return has_dates_; }

  [[nodiscard]] double window_at(double time) const;
  [[nodiscard]] double start_of(double window) const;
  /// As the input would write it. A window's layer is named by its start.
  [[nodiscard]] std::string written(double time) const;
  /// Its first and its last day, or else both its ends.
  [[nodiscard]] std::pair<std::string, std::string> ends_of(double window) const;
  /// A window for people to read: by its dates, or else by both its ends.
  [[nodiscard]] std::string describe(double window) const;

 private:
  [[nodiscard]] bool is_dated(double window) const;

  [[nodiscard]] double in_own_unit(Moment limit) const;

  bool writes_dates_;
  double ticks_;
  bool has_dates_;
  double width_;
  unsigned months_;
  double origin_ = 0;
  /// The origin's, by whose calendar days and months turn.
  double utc_offset_;
  double from_ = -std::numeric_limits<double>::infinity();
  double until_ = std::numeric_limits<double>::infinity();
};

}  // namespace mldense
