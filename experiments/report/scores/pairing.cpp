#include "report/scores/pairing.hpp"

#include <algorithm>
#include <cmath>

namespace mldense {
namespace {

bool might_have_won(const Showing& one, const Showing& other) {
  return one.had_less_time && one.reading.low < other.reading.value &&
         one.reading.value >= other.reading.value;
}

PairedComparison compare_pair(const Cell& first, const Cell& second, Better better) {
  PairedComparison comparison;
  std::vector<double> differences;
  for (std::size_t p = 0; p < first.showings.size();) {
    double sum = 0;
    double problems = 0;
    int walkovers = 0;
    bool is_undecided = false;
    for (const std::uint32_t network = first.showings[p].network;
         p < first.showings.size() && first.showings[p].network == network; ++p) {
      const Showing& one = first.showings[p];
      const Showing& other = second.showings[p];
      const double difference = advantage(one, other, better);
      if (std::isinf(difference)) walkovers += difference > 0 ? 1 : -1;
      sum += std::isinf(difference) ? 0 : difference;
      ++problems;
      is_undecided = is_undecided || might_have_won(one, other) || might_have_won(other, one);
    }
    const double difference =
        differences.emplace_back(walkovers != 0 ? walkovers * unlimited : sum / problems);
    ++(difference > 0 ? comparison.wins : difference < 0 ? comparison.losses : comparison.ties);
    comparison.walkovers += walkovers != 0 ? 1 : 0;
    comparison.undecided += is_undecided ? 1 : 0;
  }
  if (comparison.undecided == 0) comparison.test = signed_rank_test(std::move(differences));
  return comparison;
}

}  // namespace

double advantage(double value, double other, Better better) {
  if (value == other || std::abs(value - other) < 1e-9 * std::max(std::abs(value), std::abs(other))) return 0;
  return better == Better::higher ? value - other : other - value;
}

double advantage(const Showing& one, const Showing& other, Better better) {
  if (one.is_lost != other.is_lost) return one.is_lost ? -unlimited : unlimited;
  return one.is_lost ? 0 : advantage(one.reading.value, other.reading.value, better);
}

std::vector<PairedComparison> compare_pairs(std::span<const std::pair<const Cell*, const Cell*>> pairs,
                                            Better better) {
  std::vector<PairedComparison> comparisons;
  std::vector<double> p_values;
  for (const auto& [first, second] : pairs)
    p_values.push_back(
        comparisons.emplace_back(compare_pair(*first, *second, better)).test.value_or(SignedRankTest()).p);
  const std::vector<double> corrected = holm_corrected(p_values);
  for (std::size_t p = 0; p < pairs.size(); ++p) comparisons[p].corrected = corrected[p];
  return comparisons;
}

}  // namespace mldense
