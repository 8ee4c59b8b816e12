#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "mldense/densest/densest_subgraph.hpp"
#include "mldense/graph/layer_unions.hpp"

namespace mldense {

/// A run of layers, and a densest subgraph of its union.
struct Episode {
  LayerRun layers;
  DenseSet densest;
};

/// All episodes whose first border lies in one cell and whose second lies in another, or in the same.
struct Span {
  std::uint32_t from = 0;
  std::uint32_t to = 0;
  /// An episode that holds them all, and so is at least as dense.
  std::shared_ptr<const Episode> outer;
  /// Whether no shorter one that holds them all is less dense.
  bool is_tight = false;
};

/// The cuts into episodes that are still open, known only to the width of a cell. A border is the number of
/// the layer that follows it, and cell c holds the borders from c * width on.
class BorderCells {
 public:
  /// One cell, and so every cut. `whole` is the episode of all layers.
  BorderCells(std::shared_ptr<const Episode> whole, std::size_t episode_count);

  /// At 1, each span is one episode.
  [[nodiscard]] std::uint32_t width() const { return width_; }
  /// In order of `from`, and then of `to`.
  [[nodiscard]] std::vector<Span>& spans() { return spans_; }
  /// The shortest run that holds all of a span's episodes.
  [[nodiscard]] LayerRun layers_of(const Span& span) const;

  /// The most that an open cut can reach.
  [[nodiscard]] double bound() const { return bounds_to_end().front()[count_]; }
  void halve();
  /// Takes out the spans through which no cut can exceed `value`, and returns them.
  std::vector<Span> drop_up_to(double value);

 private:
  /// By cell and by a number of episodes, the most that they can add up to.
  using Table = std::vector<std::vector<double>>;

  [[nodiscard]] Table table_from(std::uint32_t cell) const;
  [[nodiscard]] Table bounds_to_end() const;
  /// How many episodes fit between the borders of one cell.
  [[nodiscard]] std::size_t room_in(std::uint32_t cell) const;
  /// Follows the sums in `from` by a span's episodes.
  void extend(const Span& span, const std::vector<double>& from, std::vector<double>& to) const;

  std::uint32_t layer_count_;
  std::size_t count_;
  std::uint32_t width_;
  std::vector<Span> spans_;
};

}  // namespace mldense
