#include "report/statistics/estimate.hpp"

#include <algorithm>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <numeric>

namespace mldense {
namespace {

using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

double quantile_of_sorted(const std::vector<double>& values, double share) {
  const double position = share * static_cast<double>(values.size() - 1);
  const auto below = static_cast<std::size_t>(position);
  return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)],
                   position - static_cast<double>(below));
}

}  // namespace

Estimate estimate(std::vector<double> values, Statistic statistic, MeasureRange range) {
  std::ranges::sort(values);
  const double sum = std::accumulate(values.begin(), values.end(), 0.0);
  if (statistic == Statistic::sum) return {sum, sum, sum};
  if (values.front() == values.back()) return {values.front(), values.front(), values.front()};
  if (statistic == Statistic::median)
    return {quantile_of_sorted(values, 0.5), quantile_of_sorted(values, 0.25),
            quantile_of_sorted(values, 0.75)};
  const auto count = static_cast<double>(values.size());
  const double mean = sum / count;
  const double t = quantile(boost::math::students_t_distribution<double, InDoubles>(count - 1), 0.975);
  const double margin = t * standard_deviation(values) / std::sqrt(count);
  return {mean, std::max(mean - margin, std::min(range.least, mean)),
          std::min(mean + margin, std::max(range.greatest, mean))};
}

double centre_of(std::vector<double> values, Statistic statistic) {
  std::ranges::sort(values);
  if (statistic == Statistic::median || values.front() == values.back())
    return quantile_of_sorted(values, 0.5);
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

Estimate estimate_share(std::span<const double> values) {
  const auto count = static_cast<double>(values.size());
  const double ones = std::accumulate(values.begin(), values.end(), 0.0);
  const auto lower_end = [&](double successes) {
    return successes > 0 ? boost::math::ibeta_inv(successes, count - successes + 1, 0.025, InDoubles()) : 0;
  };
  return {ones / count, lower_end(ones), 1 - lower_end(count - ones)};
}

double standard_deviation(std::span<const double> values) {
  const auto count = static_cast<double>(values.size());
  // From the first value, so that equal values give exactly 0.
  double mean = 0;
  for (const double value : values) mean += (value - values.front()) / count;
  double squares = 0;
  for (const double value : values) squares += std::pow(value - values.front() - mean, 2);
  return std::sqrt(squares / (count - 1));
}

}  // namespace mldense
