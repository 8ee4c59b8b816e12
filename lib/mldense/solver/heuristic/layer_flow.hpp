#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "mldense/graph/multilayer_graph.hpp"
#include "mldense/support/parallel.hpp"

namespace mldense {

/// A split of every layer's edges between their ends, in single precision. With a factor for each layer, a
/// vertex's *load* is what it carries of them all.
///
/// The vertices are dealt into groups, and the edges between two groups make a *tile*. Tiles that share no
/// group are swept at once, so the result is that of one order, whatever the threads. Arrays with an entry
/// for each vertex are in the order of place_of(), which keeps each group together.
class LayerFlow {
 public:
  /// It starts from halves. Each layer's weights are divided by its unit, which should be its greatest
  /// density.
  LayerFlow(const MultilayerGraph& graph, std::span<const double> units, Threads threads);

  /// An even number.
  [[nodiscard]] std::size_t place_count() const { return std::size_t{group_count_} * group_size_; }
  [[nodiscard]] Vertex place_of(Vertex vertex) const {
    return (vertex & (group_count_ - 1)) * group_size_ + (vertex >> group_bits_);
  }

  /// Moves each edge's weight towards the end of lower mark, as far as makes them equal.
  /// `marks` are the loads at the last call's factors, at first 0, plus any constants; they follow the change
  /// of factors too. Returns each layer's weight, with every edge counted by how far its lower end lies above
  /// `line`.
  std::vector<double> sweep(std::span<double> marks, std::span<const double> factors, double line);

 private:
  static constexpr std::size_t lanes = 4;
  using Four = float __attribute__((vector_size(lanes * sizeof(float)), aligned(4)));
  /// Edges of one layer that move at once, in the lanes of a vector. Those that fill it up weigh nothing.
  struct Packet {
    std::array<Vertex, lanes> u;
    std::array<Vertex, lanes> v;
    Four weights;
    /// The part that u carries.
    Four shares;
    std::uint32_t layer;
    /// Below 1 if a vertex occurs twice, so that the moves together do not overshoot.
    float damping;
  };
  struct Scale {
    float factor = 0;
    float change = 0;
    float pull = 0;
  };

  [[nodiscard]] Packet packet_of(std::span<const Edge> edges, std::size_t number, std::size_t layer,
                                 double unit) const;
  static std::vector<double> sweep_tile(std::span<Packet> tile, std::span<double> marks,
                                        std::span<const Scale> scales, double line);

  Threads threads_;
  unsigned group_bits_;
  Vertex group_count_;
  Vertex group_size_;
  std::unique_ptr<Packet[]> packets_;  // NOLINT(*-c-arrays): a vector would fill it first, on one thread
  std::vector<std::span<Packet>> tiles_;
  std::vector<Scale> scales_;
};

}  // namespace mldense
