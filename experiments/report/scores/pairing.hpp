#pragma once

#include <optional>
#include <span>
#include <vector>

#include "report/scores/scoreboard.hpp"
#include "report/statistics/signed_rank.hpp"

namespace mldense {

/// How much better `value` is than `other`; 0 if they differ only by rounding.
double advantage(double value, double other, Better better);
/// Having no result loses by more than any result can, so nothing is gained by giving up.
double advantage(const Showing& one, const Showing& other, Better better);

/// One cell against another, network by network.
struct PairedComparison {
  std::size_t wins = 0;
  std::size_t ties = 0;
  std::size_t losses = 0;
  /// Those of them in which only one side had a result.
  std::size_t walkovers = 0;
  /// Those that might have gone otherwise under equal time limits.
  std::size_t undecided = 0;
  /// Nothing if any is undecided, as the rest are the easy ones.
  std::optional<SignedRankTest> test;
  /// Its p after Holm's correction.
  double corrected = 1;

  [[nodiscard]] std::size_t networks() const { return wins + ties + losses; }
};

/// Tests all these pairs at once. The two cells of each must share their networks.
std::vector<PairedComparison> compare_pairs(std::span<const std::pair<const Cell*, const Cell*>> pairs,
                                            Better better);

}  // namespace mldense
