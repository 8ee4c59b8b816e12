#pragma once

#include <span>
#include <vector>

#include "config/query.hpp"

namespace mldense {

/// A mean with its 95% confidence interval (Student's t), a median with its quartiles, or a sum alone.
struct Estimate {
  double centre = 0;
  double low = 0;
  double high = 0;
};

/// Needs at least one value. The interval is cut to `range`, which loses no coverage.
Estimate estimate(std::vector<double> values, Statistic statistic, MeasureRange range = {});

/// The one value for which several of one problem stand: their median if that is the statistic, or else their
/// mean.
double centre_of(std::vector<double> values, Statistic statistic);

/// The mean of values that are 0 or 1, with Clopper and Pearson's 95% interval. Student's would have no width
/// where all are alike.
Estimate estimate_share(std::span<const double> values);

/// Of a sample, so it needs two values.
double standard_deviation(std::span<const double> values);

}  // namespace mldense
