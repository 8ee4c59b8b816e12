#include "mldense/verify/layer_cover.hpp"

#include <algorithm>
#include <limits>

namespace mldense {

std::optional<double> bound_over_choices(std::span<const LayerBound> bounds,
                                         std::span<const std::size_t> order, const LayerRule& rule,
                                         double enough) {
  constexpr std::size_t most_choices = 10'000'000;
  constexpr double none = std::numeric_limits<double>::infinity();
  const std::size_t count = order.size();
  std::vector<std::size_t> places(count);
  for (std::size_t place = 0; place < count; ++place) places[order[place]] = place;
  // By place: the bounds whose last layer stands there, and the most that any layer from there on can score.
  std::vector<std::vector<const LayerBound*>> ending(count);
  std::vector<double> ceilings(count, none);
  for (const LayerBound& bound : bounds) {
    const std::size_t last =
        places[std::ranges::max(bound.layers, {}, [&](std::size_t i) { return places[i]; })];
    ending[last].push_back(&bound);
    if (bound.layers.size() == 1) ceilings[last] = std::min(ceilings[last], bound.score);
  }
  for (std::size_t place = count; place-- > 1;)
    ceilings[place - 1] = std::max(ceilings[place - 1], ceilings[place]);
  std::vector<double> rewards{0};
  while (rewards.size() <= count) rewards.push_back(rule.factor(rewards.size()));
  const auto worth = [&](std::size_t size, double score) {
    return size < rule.least.value_or(1) ? -none : rewards[size] * score;
  };

  // The choice at hand: each layer's place, and the bound on a set's score in it and those before it.
  std::vector<std::pair<std::size_t, double>> chosen;
  std::vector<bool> is_chosen(count);
  double greatest = -none;
  for (std::size_t next = 0, choices = 0; choices < most_choices;) {
    double score = chosen.empty() ? none : chosen.back().second;
    // Of j more layers from `next` on, the last stands at least j - 1 places later.
    double with_more = -none;
    for (std::size_t place = next; place < count && with_more <= enough; ++place)
      with_more =
          std::max(with_more, worth(chosen.size() + place + 1 - next, std::min(score, ceilings[place])));
    if (with_more <= enough) {
      greatest = std::max(greatest, with_more);
      if (chosen.empty()) return greatest;
      is_chosen[order[chosen.back().first]] = false;
      next = chosen.back().first + 1;
      chosen.pop_back();
      continue;
    }
    is_chosen[order[next]] = true;
    for (const LayerBound* bound : ending[next]) {
      if (bound->score < score &&
          std::ranges::all_of(bound->layers, [&](std::size_t i) { return is_chosen[i]; }))
        score = bound->score;
    }
    chosen.emplace_back(next++, score);
    ++choices;
    greatest = std::max(greatest, worth(chosen.size(), score));
    if (!(greatest <= enough)) break;
  }
  return std::nullopt;
}

}  // namespace mldense
