#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "mldense/single_set/kernel/demand.hpp"
#include "mldense/single_set/kernel/lists.hpp"

namespace mldense {

/// Counts elementary steps. Budgets are in these and never in seconds, so that results repeat.
using Work = std::uint64_t;

enum class Side : std::uint8_t { free, in, out };
/// One for each vertex.
using Sides = std::vector<Side>;

/// The part of a network that is still undecided. All vertices that are in are merged into vertex 0, which is
/// itself always in, and those that are out are gone. A loop is an edge to vertex 0. Immutable.
class Kernel {
 public:
  static constexpr Vertex merged = 0;

  struct Pair {
    Vertex u = 0;
    Vertex v = 0;
  };
  struct Arc {
    Vertex head = 0;
    /// Twice the pair's number, plus 1 if the tail is its v.
    std::uint32_t end = 0;

    [[nodiscard]] std::uint32_t pair() const { return end / 2; }
  };
  struct Weight {
    /// A layer in a pair's list, and a pair in a layer's.
    std::uint32_t index = 0;
    double value = 0;
  };

  /// The free vertices of the graph that can help to meet the demand.
  Kernel(const MultilayerGraph& graph, Sides sides, const Demand& demand);
  /// The free vertices of another kernel, in their order.
  Kernel(const Kernel& parent, const Sides& sides);

  [[nodiscard]] std::size_t vertex_count() const { return originals_.size(); }
  [[nodiscard]] std::size_t layer_count() const { return merged_weights_.size(); }
  [[nodiscard]] const std::vector<Pair>& pairs() const { return pairs_; }
  /// By increasing head.
  [[nodiscard]] std::span<const Arc> arcs(Vertex vertex) const { return arcs_[vertex]; }
  /// By increasing layer.
  [[nodiscard]] std::span<const Weight> weights_of_pair(std::size_t pair) const { return by_pair_[pair]; }
  [[nodiscard]] std::span<const Weight> weights_in_layer(std::size_t layer) const { return by_layer_[layer]; }
  /// The work of one pass over all of it.
  [[nodiscard]] Work size() const { return vertex_count() + by_pair_.item_count(); }

  /// How many vertices were merged, and the weight among them in each layer.
  [[nodiscard]] std::size_t merged_count() const { return merged_vertices_.size(); }
  [[nodiscard]] const std::vector<double>& merged_weights() const { return merged_weights_; }

  [[nodiscard]] Sides all_free() const;
  /// The graph's vertex for any but vertex 0.
  [[nodiscard]] Vertex original(Vertex vertex) const { return originals_[vertex]; }
  /// The graph's vertices for these flags, with the merged ones.
  [[nodiscard]] VertexSet original_set(std::span<const std::uint8_t> members) const;
  /// The other way: flags for those of the graph's vertices that are here, and for vertex 0.
  [[nodiscard]] std::vector<std::uint8_t> flags_of(const VertexSet& original_set) const;

  /// Puts out, repeatedly, each free vertex whose degree is too low in every layer: a set that meets the
  /// demand still does without it. This is Algorithm 2 of Kawase, Miyauchi and Sumita (WSDM 2023).
  void put_out_useless(const Demand& demand, Sides& sides) const;

 private:
  /// Returns each old vertex's new number: 0 if it is in, and no_vertex if it is out.
  template <class Original>
  std::vector<Vertex> renumber(const Sides& sides, std::size_t first, const Original& original);
  void index_pairs();

  std::vector<Vertex> originals_{no_vertex};
  VertexSet merged_vertices_;
  std::vector<double> merged_weights_;
  /// Sorted, with u < v.
  std::vector<Pair> pairs_;
  Lists<Arc> arcs_;
  Lists<Weight> by_pair_;
  Lists<Weight> by_layer_;
};

/// A set of a kernel's vertices, vertex 0 among them, with its weight in each layer.
struct KernelSet {
  std::vector<std::uint8_t> members;
  std::vector<double> weights;
  /// In the graph's vertices.
  std::size_t size = 0;

  /// Sums the weights afresh, which flips only update.
  static KernelSet of(const Kernel& kernel, std::vector<std::uint8_t> members);
  Work flip(const Kernel& kernel, Vertex vertex);
};

}  // namespace mldense
