#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace mldense {

using Unknown = std::uint32_t;

/// Sets of unknowns, end to end.
struct Cliques {
  std::vector<std::size_t> starts = {0};
  std::vector<Unknown> members;

  [[nodiscard]] std::size_t size() const { return starts.size() - 1; }
  [[nodiscard]] std::span<const Unknown> operator[](std::size_t clique) const {
    return std::span(members).subspan(starts[clique], starts[clique + 1] - starts[clique]);
  }
  /// Ends the clique that the latest members make.
  void close() { starts.push_back(members.size()); }
};

struct EliminationOrder {
  /// Each unknown's place.
  std::vector<Unknown> places;
  /// For each of the first places, the later ones that its column of the factor holds, in increasing order.
  /// The other places make one dense block.
  Cliques columns;
};

/// The approximate minimum-degree order of SuiteSparse's AMD (Amestoy, Davis and Duff) for a matrix that
/// joins the members of each clique, as far as sparse elimination is the cheaper. The last `kept_last`
/// unknowns keep their places.
EliminationOrder elimination_order(std::size_t unknown_count, const Cliques& cliques, std::size_t kept_last);

}  // namespace mldense
