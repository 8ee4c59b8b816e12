#pragma once

#include <optional>
#include <vector>

#include "drawing/graph_layout.hpp"

namespace mldense {

/// In points, from the figure's lower left corner.
struct Box {
  double left = 0;
  double bottom = 0;
  double right = 0;
  double top = 0;

  static Box around(Position centre, double width, double height) {
    return {centre.x - width / 2, centre.y - height / 2, centre.x + width / 2, centre.y + height / 2};
  }
  [[nodiscard]] double width() const { return right - left; }
  [[nodiscard]] double height() const { return top - bottom; }
  [[nodiscard]] Position centre() const { return {(left + right) / 2, (bottom + top) / 2}; }
  /// At these shares of its width and height.
  [[nodiscard]] Position at(double x, double y) const { return {left + x * width(), bottom + y * height()}; }
};

/// Finds room for labels among what has been drawn in an area.
class Placer {
 public:
  explicit Placer(const Box& area) : area_(area) {}

  void take(const Box& box) { taken_.push_back(box); }
  [[nodiscard]] bool is_free(const Box& box) const;
  /// Takes the nearest free box of this size, if there is one within some of its heights.
  std::optional<Box> take_near(Position point, double width, double height);

 private:
  Box area_;
  std::vector<Box> taken_;
};

}  // namespace mldense
