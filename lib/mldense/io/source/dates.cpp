#include "mldense/io/source/dates.hpp"

#include <array>
#include <ctime>
#include <string>

#include "mldense/support/text.hpp"

namespace mldense {

std::optional<double> parse_date(std::string_view text) {
  if (text.size() < 10 || text[4] != '-') return std::nullopt;
  const std::string date = replace_all(text, "T", " ");
  for (const char* format : {"%Y-%m-%d %H:%M:%S", "%Y-%m-%d %H:%M", "%Y-%m-%d"}) {
    std::tm parts{};
    const char* rest = strptime(date.c_str(), format, &parts);
    if (rest == nullptr) continue;
    if (*rest == '.') {
      for (++rest; is_digit(*rest);) ++rest;
    }
    if (*rest != '\0') rest = strptime(rest, "%z", &parts);
    if (rest == nullptr || *rest != '\0') return std::nullopt;
    const auto offset = parts.tm_gmtoff;
    const int day = parts.tm_mday;
    const std::time_t seconds = timegm(&parts);
    return parts.tm_mday == day ? std::optional(static_cast<double>(seconds - offset)) : std::nullopt;
  }
  return std::nullopt;
}

std::string format_date(double seconds, const char* format) {
  const auto whole = static_cast<std::time_t>(seconds);
  std::tm parts{};
  std::array<char, 40> text{};
  gmtime_r(&whole, &parts);
  return {text.data(), std::strftime(text.data(), text.size(), format, &parts)};
}

double ticks_per_second(double time) {
  constexpr double year_1973 = 1e8;
  constexpr double year_2100 = 4.1e9;
  for (const double ticks : {1e3, 1e6, 1e9}) {
    if (time >= year_1973 * ticks && time <= year_2100 * ticks) return ticks;
  }
  return 1;
}

std::optional<double> parse_duration(std::string_view text) {
  constexpr std::string_view units = "smhdw";
  constexpr std::array<double, units.size()> unit_seconds{1, 60, 3600, 86400, 604800};
  const std::size_t unit = text.empty() ? std::string_view::npos : units.find(text.back());
  if (unit == std::string_view::npos) return parse_number(text);
  const std::optional<double> count = parse_number(text.substr(0, text.size() - 1));
  return count ? std::optional(*count * unit_seconds.at(unit)) : std::nullopt;
}

bool looks_like_time(std::string_view text) {
  constexpr double year_1980 = 3.15e8;
  constexpr double year_2040 = 2.21e9;
  const std::optional<double> number = parse_number(text);
  if (!number) return parse_date(text).has_value();
  const double seconds = *number / ticks_per_second(*number);
  return seconds >= year_1980 && seconds <= year_2040;
}

bool is_year(std::string_view text) {
  const std::uint64_t number = text.size() == 4 ? parse_count(text).value_or(0) : 0;
  return number >= 1900 && number <= 2100;
}

double utc_offset_of(std::string_view text) {
  const std::optional<double> moment = parse_date(text);
  return moment ? parse_date(trim(text.substr(0, text.find_first_of("+-", 10)))).value_or(*moment) - *moment
                : 0;
}

bool is_time_of_day(std::string_view text) {
  return text.size() >= 5 && text[2] == ':' && parse_date("2000-01-01 " + std::string(text));
}

}  // namespace mldense
