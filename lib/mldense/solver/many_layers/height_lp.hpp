#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "mldense/solver/contracted_network.hpp"
#include "mldense/solver/objective.hpp"

namespace mldense {

/// The paper's LP on a contracted network, for some of its layers: give each block a height, with a mean of
/// one over the vertices in blocks. A pair of blocks counts at the lower of its heights. The least score is
/// to be as high as it can.
struct HeightLp {
  /// What a layer scores for each unit of a pair's height.
  struct Term {
    std::uint32_t row = 0;
    double weight = 0;
  };

  /// Row j is layer `layers[j]`.
  HeightLp(const ContractedNetwork& network, const Objective& objective, std::span<const std::size_t> layers);

  [[nodiscard]] std::span<const Term> terms_of(std::size_t pair) const {
    return std::span(terms).subspan(term_starts[pair], term_starts[pair + 1] - term_starts[pair]);
  }
  /// The heights may have any positive mean.
  [[nodiscard]] double value(std::span<const double> heights) const;

  /// Each block's share of the vertices.
  std::vector<double> shares;
  /// Those of different blocks come first.
  std::vector<std::pair<Vertex, Vertex>> pairs;
  std::size_t link_count = 0;
  std::vector<std::size_t> term_starts;
  std::vector<Term> terms;
  std::vector<double> offsets;
};

}  // namespace mldense
