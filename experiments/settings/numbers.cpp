#include "settings/numbers.hpp"

#include <fmt/format.h>

#include <cmath>

#include "mldense/support/text.hpp"

namespace mldense {

std::string short_number(double number) {
  return (number == std::floor(number) || std::abs(number) >= 1000) && std::abs(number) < 1e15
             ? fmt::format("{:.0f}", number)
             : fmt::format("{:.4g}", number);
}

std::string key_text(const Value& value) {
  const std::optional<double> number = value.number();
  return number ? short_number(*number) : value.text();
}

std::string counted_range(std::size_t fewest, std::size_t most, std::string_view singular) {
  return (fewest < most ? fmt::format("{} to ", fewest) : "") + counted(most, singular);
}

}  // namespace mldense
