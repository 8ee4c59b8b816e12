#include "report/statistics/gaffke.hpp"

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <numeric>
#include <vector>

namespace mldense {
namespace {

using InDoubles = boost::math::policies::policy<boost::math::policies::promote_double<false>>;

constexpr double tail = 0.025;
/// The exact chance takes quadratic time, and from here on the moments give nearly the same end.
constexpr std::size_t most_exact_values = 32;

/// The chance that the weighted mean is below `level`, by Varsi's recurrence (1973).
double chance_below(const std::vector<double>& values, double level) {
  std::vector<double> above;
  for (const double value : values) {
    if (value >= level) above.push_back(value - level);
  }
  std::vector<double> chances(above.size() + 1);
  chances[0] = 1;
  for (const double value : values) {
    for (std::size_t k = 0; k < above.size() && value < level; ++k)
      chances[k + 1] =
          (above[k] * chances[k + 1] + (level - value) * chances[k]) / (above[k] + level - value);
  }
  return chances.back();
}

/// The quantile for values of two kinds with the same first three moments, whose mean has a beta
/// distribution.
double quantile_by_moments(const std::vector<double>& values) {
  const auto count = static_cast<double>(values.size());
  const double mean = std::accumulate(values.begin(), values.end(), 0.0) / count;
  double second = 0;
  double third = 0;
  for (const double value : values) {
    second += (value - mean) * (value - mean) / count;
    third += (value - mean) * (value - mean) * (value - mean) / count;
  }
  const double width = std::sqrt(std::pow(third / second, 2) + 4 * second);
  const double upper_share = (1 - third / second / width) / 2;
  return mean +
         width * (boost::math::ibeta_inv(count * upper_share, count * (1 - upper_share), tail, InDoubles()) -
                  upper_share);
}

/// For values from 0 to 1, with one more at 0.
double lower_end(const std::vector<double>& values) {
  const double greatest = std::ranges::max(values);
  if (greatest < 1e-12) return 0;
  if (values.size() > most_exact_values + 1) return std::max(0.0, quantile_by_moments(values));
  std::uintmax_t most_steps = 100;
  return boost::math::tools::toms748_solve([&](double level) { return chance_below(values, level) - tail; },
                                           0.0, greatest, -tail, 1 - tail,
                                           boost::math::tools::eps_tolerance<double>(42), most_steps)
      .first;
}

}  // namespace

MeasureRange gaffke_interval(std::span<const double> values, MeasureRange range) {
  if (range.least == range.greatest) return range;
  std::vector<double> shares(values.size() + 1);
  const auto end_towards = [&](double from, double to) {
    std::ranges::transform(values, shares.begin(),
                           [&](double value) { return std::clamp((value - from) / (to - from), 0.0, 1.0); });
    return from + (to - from) * lower_end(shares);
  };
  return {end_towards(range.least, range.greatest), end_towards(range.greatest, range.least)};
}

}  // namespace mldense
