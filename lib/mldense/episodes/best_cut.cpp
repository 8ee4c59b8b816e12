#include "mldense/episodes/best_cut.hpp"

#include <algorithm>

#include "mldense/support/clock.hpp"

namespace mldense {

Cut best_cut_among(std::span<const RunDensity> runs, std::size_t layer_count, std::size_t count) {
  // By a first layer and a number of runs from there to the end, the most that they add up to.
  std::vector<std::vector<double>> most(layer_count + 1);
  most.back().assign(count + 1, -unlimited);
  most.back().front() = 0;
  for (std::size_t r = runs.size(); r-- > 0;) {
    const auto [layers, density] = runs[r];
    const std::vector<double>& after = most[layers.last + 1];
    if (after.empty()) continue;
    std::vector<double>& own = most[layers.first];
    own.resize(count + 1, -unlimited);
    for (std::size_t k = 0; k < count; ++k) own[k + 1] = std::max(own[k + 1], after[k] + density);
  }
  if (most.front().empty() || most.front()[count] == -unlimited) return {};

  Cut cut{{}, most.front()[count]};
  std::uint32_t next = 0;
  for (const auto& [layers, density] : runs) {
    const std::size_t left = count - cut.runs.size();
    const std::vector<double>& after = most[layers.last + 1];
    if (layers.first != next || after.empty() || after[left - 1] + density < most[next][left]) continue;
    cut.runs.push_back(layers);
    next = layers.last + 1;
  }
  return cut;
}

std::vector<RunDensity> runs_near(const Cut& cut, std::uint32_t step) {
  std::vector<RunDensity> runs;
  for (const auto [first, last] : cut.runs) {
    // Below 0, these wrap round beyond the last layer.
    for (const std::uint32_t start : {first - step, first, first + step}) {
      for (const std::uint32_t end : {last - step, last, last + step}) {
        if (start <= end && end <= cut.runs.back().last) runs.push_back({{start, end}});
      }
    }
  }
  std::ranges::sort(runs, {}, &RunDensity::layers);
  return runs;
}

}  // namespace mldense
