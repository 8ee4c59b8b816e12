#include "drawing/placing.hpp"

#include <algorithm>
#include <array>

namespace mldense {

bool Placer::is_free(const Box& box) const {
  const auto overlaps = [&](const Box& other) {
    return box.left < other.right && other.left < box.right && box.bottom < other.top &&
           other.bottom < box.top;
  };
  return box.left >= area_.left && box.right <= area_.right && box.bottom >= area_.bottom &&
         box.top <= area_.top && std::ranges::none_of(taken_, overlaps);
}

std::optional<Box> Placer::take_near(Position point, double width, double height) {
  // More rings place more labels, further from what they name.
  constexpr int rings = 16;
  constexpr std::array<Position, 16> ways{{{1, 0},
                                           {-1, 0},
                                           {0, 1},
                                           {0, -1},
                                           {1, 1},
                                           {-1, 1},
                                           {1, -1},
                                           {-1, -1},
                                           {1, 0.5},
                                           {-1, 0.5},
                                           {1, -0.5},
                                           {-1, -0.5},
                                           {0.5, 1},
                                           {-0.5, 1},
                                           {0.5, -1},
                                           {-0.5, -1}}};
  for (int ring = 1; ring <= rings; ++ring) {
    const double gap = 0.45 * height * ring;
    for (const auto [x, y] : ways) {
      const Box box =
          Box::around({point.x + x * (gap + width / 2), point.y + y * (gap + height / 2)}, width, height);
      if (is_free(box)) return taken_.emplace_back(box);
    }
  }
  return std::nullopt;
}

}  // namespace mldense
