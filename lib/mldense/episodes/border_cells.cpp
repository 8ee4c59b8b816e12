#include "mldense/episodes/border_cells.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "mldense/support/clock.hpp"

namespace mldense {

BorderCells::BorderCells(std::shared_ptr<const Episode> whole, std::size_t episode_count)
    : layer_count_(whole->layers.last + 1),
      count_(episode_count),
      width_(std::bit_ceil(layer_count_ + 1)),
      spans_{{0, 0, std::move(whole), true}} {}

LayerRun BorderCells::layers_of(const Span& span) const {
  return {span.from * width_, span.to * width_ + static_cast<std::uint32_t>(room_in(span.to)) - 1};
}

std::size_t BorderCells::room_in(std::uint32_t cell) const {
  return std::min(width_ - 1, layer_count_ - cell * width_);
}

void BorderCells::halve() {
  width_ /= 2;
  std::vector<Span> halves;
  for (const Span& span : spans_) {
    for (const std::uint32_t from : {2 * span.from, 2 * span.from + 1}) {
      for (const std::uint32_t to : {2 * span.to, 2 * span.to + 1}) {
        if (to * width_ > layer_count_ || from > to || (from == to && room_in(to) == 0)) continue;
        Span& half = halves.emplace_back(Span{from, to, span.outer});
        half.is_tight =
            span.is_tight && from == 2 * span.from && (to > 2 * span.to || (to + 1) * width_ > layer_count_);
      }
    }
  }
  std::ranges::sort(halves, {}, [](const Span& span) { return std::pair(span.from, span.to); });
  spans_ = std::move(halves);
}

BorderCells::Table BorderCells::table_from(std::uint32_t cell) const {
  // A cell's row is made once a span reaches it.
  Table table(layer_count_ / width_ + 1);
  table[cell].assign(count_ + 1, -unlimited);
  table[cell][0] = 0;
  return table;
}

void BorderCells::extend(const Span& span, const std::vector<double>& from, std::vector<double>& to) const {
  if (from.empty()) return;
  to.resize(count_ + 1, -unlimited);
  const double density = span.outer->densest.density;
  if (span.from != span.to) {
    for (std::size_t k = 0; k < count_; ++k) to[k + 1] = std::max(to[k + 1], from[k] + density);
    return;
  }
  // Steps of 1, 2, 4 and so on make up every number of episodes that the cell has room for.
  for (std::size_t step = 1, room = room_in(span.to); room > 0;
       room -= step, step = std::min(2 * step, room)) {
    for (std::size_t k = count_; k >= step; --k)
      to[k] = std::max(to[k], to[k - step] + static_cast<double>(step) * density);
  }
}

BorderCells::Table BorderCells::bounds_to_end() const {
  Table table = table_from(layer_count_ / width_);
  for (std::size_t s = spans_.size(); s-- > 0;) extend(spans_[s], table[spans_[s].to], table[spans_[s].from]);
  table.front().resize(count_ + 1, -unlimited);
  return table;
}

std::vector<Span> BorderCells::drop_up_to(double value) {
  const Table to_end = bounds_to_end();
  Table from_start = table_from(0);
  std::vector<Span> dropped;
  for (Span& span : std::exchange(spans_, {})) {
    const std::vector<double>& before = from_start[span.from];
    const std::vector<double>& after = to_end[span.to];
    double others = -unlimited;
    for (std::size_t k = 0; k < count_ && !before.empty() && !after.empty(); ++k)
      others = std::max(others, before[k] + after[count_ - 1 - k]);
    const bool is_open = others + span.outer->densest.density > value;
    if (is_open) extend(span, before, from_start[span.to]);
    (is_open ? spans_ : dropped).push_back(std::move(span));
  }
  return dropped;
}

}  // namespace mldense
