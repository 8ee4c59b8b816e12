#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "config/measures.hpp"

namespace mldense {

/// A number, or what is known of one that a time limit or a failure has hidden.
struct Reading {
  /// It lies from `low` to `high`, and counts as `value` in ranks and pairs.
  double low = 0;
  double value = 0;
  double high = 0;

  static Reading exactly(double number) { return {number, number, number}; }
  static Reading unknown() { return {-unlimited, unlimited, unlimited}; }

  [[nodiscard]] bool is_exact() const { return low == high; }
  /// Such as "0.25", "> 2" or "–". By default with four significant digits.
  [[nodiscard]] std::string text(std::optional<int> decimals = {}) const;
};

struct Estimate {
  Reading centre;
  /// The 95% confidence interval of a mean of either kind, or a median's quartiles.
  std::optional<std::pair<Reading, Reading>> interval = {};
  /// Half of a mean's interval, before that is cut to its measure's range.
  double margin = 0;
};

/// Takes statistics of at least one reading. Each rises with every value, and so is bounded by what the
/// bounds give.
class Readings {
 public:
  explicit Readings(std::size_t expected = 0) { values_.reserve(expected); }
  explicit Readings(std::span<const Reading> readings);

  void add(const Reading& reading);
  /// A geometric mean is unknown unless all are above `-shift`.
  Reading statistic(Statistic statistic, double shift = 0);
  Reading quantile(double share);

 private:
  template <class Function>
  Reading applied(const Function& of_sorted);

  std::vector<double> values_;
  /// Empty while all are exact.
  std::vector<double> lows_;
  std::vector<double> highs_;
};

/// Gives a mean its interval from at least two independent samples: Gaffke's if the range has two ends, and
/// Student's otherwise.
void add_mean_interval(std::span<const double> samples, MeasureRange range, Estimate& mean);
void add_geometric_interval(std::span<const double> samples, double shift, Estimate& mean);

/// Of a sample, so it needs two values.
double standard_deviation(std::span<const double> samples);

/// The two-sided p of Student's test that the means are equal; in Welch's form unless the samples are paired.
/// Each needs two values.
double t_test(std::span<const double> first, std::span<const double> second, bool are_paired);

}  // namespace mldense
