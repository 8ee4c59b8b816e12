#include "drawing/axes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "drawing/text_size.hpp"
#include "mldense/support/text.hpp"
#include "settings/numbers.hpp"

namespace mldense {
namespace {

// Shares of an axis: beyond its numbers, and for a line off its scale.
constexpr double axis_margin = 0.06;
constexpr double off_scale_band = 0.11;
/// More values than this get round ticks, as their own would look like a comb.
constexpr std::size_t most_ticks_at_values = 12;

/// Such as "2×10⁻⁶", as enhanced text is off to keep users' names literal.
std::string as_power_of_ten(double number) {
  constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  const int exponent = static_cast<int>(std::floor(std::log10(number) + 1e-9));
  const std::string mantissa = fmt::format("{:.6g}", number / std::pow(10.0, exponent));
  std::string text = mantissa == "1" ? "10" : mantissa + "×10";
  for (const char c : std::to_string(exponent))
    text += c == '-' ? "⁻" : raised.at(static_cast<std::size_t>(c - '0'));
  return text;
}

std::vector<double> multiples_between(FigureSpec::Range range, double most_steps, double least_step) {
  const double rough = std::max(least_step, (range.high - range.low) / most_steps);
  const double unit = std::pow(10.0, std::floor(std::log10(rough)));
  const double step = unit * (rough <= unit ? 1 : rough <= 2 * unit ? 2 : rough <= 5 * unit ? 5 : 10);
  std::vector<double> numbers;
  for (auto j = std::llround(std::ceil(range.low / step - 1e-9));
       static_cast<double>(j) <= range.high / step + 1e-9; ++j)
    numbers.push_back(static_cast<double>(j) * step);
  return numbers;
}

std::vector<double> powers_between(FigureSpec::Range range, double most_steps) {
  const double steps_a_decade = most_steps / std::log10(range.high / range.low);
  const int stride = static_cast<int>(std::ceil(1 / steps_a_decade));
  std::vector<double> numbers;
  for (auto exponent = static_cast<int>(std::floor(std::log10(range.low)));
       exponent <= std::log10(range.high); ++exponent) {
    for (const double mantissa : steps_a_decade >= 3 ? std::vector{1.0, 2.0, 5.0} : std::vector{1.0}) {
      const double number = mantissa * std::pow(10.0, exponent);
      if (exponent % stride == 0 && number >= range.low && number <= range.high) numbers.push_back(number);
    }
  }
  return numbers;
}

}  // namespace

Scale::Scale(const AxisSpec& spec, std::set<double> numbers) : spec_(&spec), numbers_(std::move(numbers)) {
  if (!spec.categories.empty()) {
    inner_ = outer_ = {-0.5, static_cast<double>(spec.categories.size()) - 0.5};
    return;
  }
  numbers_.insert(spec.limits.begin(), spec.limits.end());
  if (spec.reaches_zero) numbers_.insert(0);
  const auto least = spec.is_log ? numbers_.upper_bound(0) : numbers_.begin();
  const double low = forth(least != numbers_.end() ? *least : 1);
  const double high = forth(least != numbers_.end() ? *numbers_.rbegin() : 1);
  const double lone_margin = spec.is_log ? 0.1 : low == 0 ? 1 : std::abs(low) / 10;
  const double margin = high - low > 1e-6 * std::abs(high) ? axis_margin * (high - low) : lone_margin;
  inner_ = outer_ = spec.range.value_or(
      FigureSpec::Range{spec.reaches_zero && low == 0 ? 0 : back(low - margin), back(high + margin)});
  const double band = off_scale_band * (forth(inner_.high) - forth(inner_.low));
  const auto add_line = [&](double& end, double step) {
    const double line = back(forth(end) + step);
    end = back(forth(line) + step / 2);
    return line;
  };
  if (least != numbers_.begin()) floor_ = add_line(outer_.low, -band);
  if (!spec.border.empty())
    border_ = spec.has_border_below ? add_line(outer_.low, -band) : add_line(outer_.high, band);
}

double Scale::forth(double number) const { return spec_->is_log ? std::log(number) : number; }
double Scale::back(double even) const { return spec_->is_log ? std::exp(even) : even; }

double Scale::share(double number) const {
  return (forth(floor_ && number <= 0 ? *floor_ : number) - forth(outer_.low)) /
         (forth(outer_.high) - forth(outer_.low));
}

std::string Scale::position(int column, double shift) const {
  const std::string number =
      floor_ ? fmt::format("(${0} > 0 ? ${0} : {1:.9g})", column, *floor_) : fmt::format("${}", column);
  if (shift == 0) return "(" + number + ")";
  return fmt::format("({} {} {:.9g})", number, spec_->is_log ? '*' : '+',
                     back(shift * (forth(outer_.high) - forth(outer_.low))));
}

std::vector<double> Scale::tick_positions(double length, bool is_horizontal) const {
  std::vector<double> values(spec_->is_log ? numbers_.upper_bound(0) : numbers_.begin(), numbers_.end());
  std::erase_if(values, [&](double number) { return number < inner_.low || number > inner_.high; });
  const auto width_of = [](double number) { return text_width(short_number(number), 1) + 0.5; };
  const auto are_close = [&](double one, double next) {
    return length * (share(next) - share(one)) < (width_of(one) + width_of(next)) / 2;
  };
  const auto is_round = [](double number) { return parse_number(fmt::format("{:.2g}", number)) == number; };
  if (spec_->ticks == AxisSpec::Ticks::at_values && !values.empty() &&
      values.size() <= most_ticks_at_values &&
      (values.size() == 1 || std::ranges::all_of(values, is_round)) &&
      std::ranges::adjacent_find(values, are_close) == values.end())
    return values;
  const bool are_whole =
      spec_->ticks == AxisSpec::Ticks::at_values &&
      std::ranges::all_of(values, [](double number) { return number == std::floor(number); });
  const double least_step = spec_->ticks == AxisSpec::Ticks::whole || are_whole ? 1 : 0;
  const double tick_width = std::max(3.2, width_of(std::round(inner_.high)) + 0.5);
  // Two numbers are the least from which a scale can be read.
  std::vector<double> positions;
  for (double steps =
           std::clamp(length / (is_horizontal ? (spec_->is_log ? 3.2 : tick_width) : 1.7), 2.0, 9.0);
       positions.size() < 2 && steps < 12; ++steps) {
    if (spec_->is_log) positions = powers_between(inner_, steps);
    if (!spec_->is_log || inner_.high < 6 * inner_.low)
      positions = multiples_between(inner_, steps, least_step);
  }
  return positions;
}

std::vector<Tick> Scale::ticks(double length, bool is_horizontal) const {
  std::vector<Tick> ticks;
  for (const std::string& name : spec_->categories)
    ticks.push_back({static_cast<double>(ticks.size()), name});
  if (!ticks.empty()) return ticks;
  if (!spec_->border.empty()) ticks.push_back({border_, spec_->border});
  if (floor_) ticks.push_back({*floor_, *numbers_.begin() < 0 ? "≤ 0" : "0"});
  const std::vector<double> positions = tick_positions(length, is_horizontal);
  const bool needs_powers =
      spec_->is_log && !positions.empty() && (positions.front() < 0.99e-3 || positions.back() > 1e5);
  for (const double position : positions) {
    const std::string plain = fmt::format("{:.10g}", position + 0.0);
    const bool is_power = needs_powers || plain.find('e') != std::string::npos;
    ticks.push_back(
        {position, is_power ? (position < 0 ? "-" : "") + as_power_of_ten(std::abs(position)) : plain});
  }
  return ticks;
}

std::string Scale::commands(const std::string& axis) const {
  std::string commands = fmt::format("set {}range [{:.12g}:{:.12g}]\n", axis, outer_.low, outer_.high);
  if (spec_->is_log) commands += "set logscale " + axis + "\n";
  const auto add_line = [&](double position) {
    commands +=
        axis == "x"
            ? fmt::format("set arrow from first {0:.9g}, graph 0 to first {0:.9g}, graph 1", position)
            : fmt::format("set arrow from graph 0, first {0:.9g} to graph 1, first {0:.9g}", position);
    commands += " nohead linewidth 0.6 dashtype (2,4) linecolor rgb '#888888'\n";
  };
  if (floor_) add_line(std::sqrt(*floor_ * inner_.low));
  if (!spec_->border.empty()) add_line(border_);
  for (const double limit : spec_->limits) {
    if (limit >= inner_.low && limit <= inner_.high) add_line(limit);
  }
  return commands;
}

}  // namespace mldense
