#include "report/statistics/signed_rank.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace mldense {
namespace {

constexpr std::size_t most_for_exact_p = 50;

/// Doubled, so that mean ranks are whole.
std::vector<std::size_t> doubled_ranks(std::span<const double> sorted_by_size) {
  std::vector<std::size_t> ranks;
  while (ranks.size() < sorted_by_size.size()) {
    const std::size_t first = ranks.size();
    std::size_t end = first + 1;
    while (end < sorted_by_size.size() &&
           std::abs(sorted_by_size[end]) <= std::abs(sorted_by_size[first]) * (1 + 1e-9))
      ++end;
    ranks.resize(end, first + 1 + end);
  }
  return ranks;
}

/// The chance that a random half of the ranks sums to at most `sum`.
double exact_tail(std::span<const std::size_t> ranks, std::size_t sum) {
  std::vector<double> ways(sum + 1);
  ways[0] = 1;
  for (const std::size_t rank : ranks) {
    for (std::size_t total = sum; total >= rank; --total) ways[total] += ways[total - rank];
  }
  return std::ldexp(std::accumulate(ways.begin(), ways.end(), 0.0), -static_cast<int>(ranks.size()));
}

double normal_tail(std::span<const std::size_t> ranks, std::size_t sum) {
  double mean = 0;
  double variance = 0;
  for (const std::size_t rank : ranks) {
    const double half = static_cast<double>(rank) / 2;
    mean += half;
    variance += half * half;
  }
  return std::erfc((mean - static_cast<double>(sum)) / std::sqrt(2 * variance)) / 2;
}

}  // namespace

SignedRankTest signed_rank_test(std::vector<double> differences) {
  std::erase(differences, 0.0);
  std::ranges::sort(differences, {}, [](double difference) { return std::abs(difference); });
  const std::vector<std::size_t> ranks = doubled_ranks(differences);
  std::size_t positive = 0;
  std::size_t negative = 0;
  for (std::size_t j = 0; j < ranks.size(); ++j) (differences[j] > 0 ? positive : negative) += ranks[j];
  const auto tail_of = ranks.size() <= most_for_exact_p ? exact_tail : normal_tail;
  return {std::min(1.0, 2 * tail_of(ranks, std::min(positive, negative))), positive > negative};
}

std::vector<double> holm_corrected(std::span<const double> p_values) {
  std::vector<std::size_t> order(p_values.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t test) { return p_values[test]; });
  std::vector<double> corrected(order.size());
  double greatest = 0;
  for (std::size_t rank = 0; rank < order.size(); ++rank) {
    greatest = std::max(greatest, static_cast<double>(order.size() - rank) * p_values[order[rank]]);
    corrected[order[rank]] = std::min(1.0, greatest);
  }
  return corrected;
}

}  // namespace mldense
