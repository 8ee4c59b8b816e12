#include "mldense/io/table/time_windows.hpp"

#include <fmt/format.h>

#include <cmath>
#include <optional>

#include "mldense/io/source/dates.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

std::string_view TimeWindows::name_of(std::string_view time) {
  const std::optional<double> number = parse_number(time);
  const std::optional<double> value = number ? number : detail::parse_date(time);
  if (!value || !std::isfinite(*value)) {
    throw InputError("the time " + in_quotes(time) +
                     " is neither a number nor a date such as 2009-06-29 08:00:20");
  }
  // The nudge keeps 0.3 in the window that starts at 3 * 0.1.
  const double quotient = *value / width_;
  const double window = std::floor(quotient + std::abs(quotient) * 4e-16) + 0.0;
  if (last_name_.empty() || window != last_window_) {
    last_window_ = window;
    const double start = window * width_;
    last_name_ =
        number || std::abs(start) > 1e12 ? fmt::format("{:.15g}", start) : detail::format_date(start);
  }
  return last_name_;
}

}  // namespace mldense
