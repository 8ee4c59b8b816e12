#include "report/statistics/estimate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>

#include "report/statistics/gaffke.hpp"
#include "settings/numbers.hpp"

namespace mldense {
namespace {

using StudentsT = boost::math::students_t_distribution<
    double, boost::math::policies::policy<boost::math::policies::promote_double<false>>>;

double sum_of(std::span<const double> values) { return std::accumulate(values.begin(), values.end(), 0.0); }

/// Equal values give exactly theirs.
double mean_of(std::span<const double> values) {
  const bool are_equal = std::ranges::adjacent_find(values, std::not_equal_to()) == values.end();
  return are_equal ? values.front() : sum_of(values) / static_cast<double>(values.size());
}

double squared_error(std::span<const double> samples) {
  return std::pow(standard_deviation(samples), 2) / static_cast<double>(samples.size());
}

double student_margin(std::span<const double> samples) {
  return quantile(StudentsT(static_cast<double>(samples.size() - 1)), 0.975) *
         std::sqrt(squared_error(samples));
}

}  // namespace

std::string Reading::text(std::optional<int> decimals) const {
  const auto printed = [&](double number) -> std::string {
    if (std::isinf(number)) return number > 0 ? "∞" : "−∞";
    return decimals ? fmt::format("{:.{}f}", number, *decimals) : short_number(number);
  };
  if (is_exact()) return printed(value);
  if (low > 0) return "> " + short_number(low);
  return high < unlimited ? "< " + short_number(high) : "–";
}

Readings::Readings(std::span<const Reading> readings) : Readings(readings.size()) {
  for (const Reading& reading : readings) add(reading);
}

void Readings::add(const Reading& reading) {
  if (lows_.empty() && !reading.is_exact()) lows_ = highs_ = values_;
  values_.push_back(reading.value);
  if (lows_.empty() && reading.is_exact()) return;
  lows_.push_back(reading.low);
  highs_.push_back(reading.high);
}

template <class Function>
Reading Readings::applied(const Function& of_sorted) {
  const auto of = [&](std::vector<double>& values) {
    std::ranges::sort(values);
    return of_sorted(values);
  };
  const Reading result =
      lows_.empty() ? Reading::exactly(of(values_)) : Reading{of(lows_), of(values_), of(highs_)};
  return std::isnan(result.low) || std::isnan(result.value) || std::isnan(result.high) ? Reading::unknown()
                                                                                       : result;
}

Reading Readings::quantile(double share) {
  return applied([&](const std::vector<double>& values) {
    const double position = share * static_cast<double>(values.size() - 1);
    const double below = values[static_cast<std::size_t>(position)];
    const double above = values[static_cast<std::size_t>(std::ceil(position))];
    return std::isinf(below) || std::isinf(above) ? below + above
                                                  : std::lerp(below, above, position - std::floor(position));
  });
}

Reading Readings::statistic(Statistic statistic, double shift) {
  if (statistic == Statistic::sum) return applied(sum_of);
  if (statistic == Statistic::mean || statistic == Statistic::mean_rank) return applied(mean_of);
  if (statistic != Statistic::geometric_mean)
    return quantile(statistic == Statistic::median ? 0.5 : statistic == Statistic::min ? 0 : 1);
  if (std::ranges::min(values_) + shift <= 0) return Reading::unknown();
  return applied([&](std::vector<double> values) {
    if (values.front() == values.back()) return values.front();
    for (double& value : values) value = std::log(std::max(0.0, value + shift));
    return std::exp(mean_of(values)) - shift;
  });
}

void add_mean_interval(std::span<const double> samples, MeasureRange range, Estimate& mean) {
  const double centre = mean.centre.value;
  MeasureRange ends;
  if (std::isfinite(range.greatest - range.least)) {
    ends = gaffke_interval(samples, range);
    mean.margin = (ends.greatest - ends.least) / 2;
  } else {
    mean.margin = student_margin(samples);
    ends = {std::max(centre - mean.margin, range.least), std::min(centre + mean.margin, range.greatest)};
  }
  // Rounding may leave a mean just outside its range.
  mean.interval = {Reading::exactly(std::min(centre, ends.least)),
                   Reading::exactly(std::max(centre, ends.greatest))};
}

void add_geometric_interval(std::span<const double> samples, double shift, Estimate& mean) {
  std::vector<double> logarithms;
  for (const double sample : samples) logarithms.push_back(std::log(sample + shift));
  const double factor = std::exp(student_margin(logarithms));
  const double centre = mean.centre.value + shift;
  mean.interval = {Reading::exactly(centre / factor - shift), Reading::exactly(centre * factor - shift)};
}

double standard_deviation(std::span<const double> samples) {
  const double mean = mean_of(samples);
  double squares = 0;
  for (const double sample : samples) squares += (sample - mean) * (sample - mean);
  return std::sqrt(squares / static_cast<double>(samples.size() - 1));
}

double t_test(std::span<const double> first, std::span<const double> second, bool are_paired) {
  const double difference = mean_of(first) - mean_of(second);
  std::vector<double> differences;
  if (are_paired) std::ranges::transform(first, second, std::back_inserter(differences), std::minus());
  const double one = squared_error(are_paired ? differences : first);
  const double other = are_paired ? 0 : squared_error(second);
  if (one + other == 0) return difference == 0 ? 1 : 0;
  const double freedom = 1 / (std::pow(one / (one + other), 2) / static_cast<double>(first.size() - 1) +
                              std::pow(other / (one + other), 2) / static_cast<double>(second.size() - 1));
  return 2 * cdf(StudentsT(freedom), -std::abs(difference) / std::sqrt(one + other));
}

}  // namespace mldense
