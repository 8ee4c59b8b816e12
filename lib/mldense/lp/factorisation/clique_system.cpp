#include "mldense/lp/factorisation/clique_system.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mldense::detail {

CliqueSystem::CliqueSystem(const Cliques& cliques, std::span<const double> signs, std::size_t kept_last)
    : order_(elimination_order(signs.size(), cliques, kept_last)),
      signs_(signs.size()),
      pivots_(signs.size()),
      dense_(signs.size() - order_.columns.size()) {
  for (std::size_t unknown = 0; unknown < signs.size(); ++unknown)
    signs_[order_.places[unknown]] = signs[unknown];
  cliques_.starts = cliques.starts;
  std::vector<std::pair<Unknown, std::uint32_t>> sorted;
  for (std::size_t c = 0; c < cliques.size(); ++c) {
    sorted.clear();
    for (const Unknown member : cliques[c]) sorted.emplace_back(order_.places[member], sorted.size());
    std::ranges::sort(sorted);
    for (const auto& [place, origin] : sorted) {
      cliques_.members.push_back(place);
      origins_.push_back(origin);
    }
  }
}

double CliqueSystem::cost() const {
  double total = dense_factor_cost(static_cast<double>(signs_.size() - order_.columns.size()));
  for (const Cliques* part : {&cliques_, &order_.columns}) {
    for (std::size_t c = 0; c < part->size(); ++c) {
      const auto size = static_cast<double>((*part)[c].size());
      total += size * (size / 2 + 10);
    }
  }
  return total;
}

void CliqueSystem::subtract_outer(std::span<const Unknown> places, const double* values, double factor) {
  const Cliques& columns = order_.columns;
  const std::size_t sparse_count = columns.size();
  std::size_t a = 0;
  for (; a < places.size() && places[a] < sparse_count; ++a) {
    const double scaled = factor * values[a];
    std::size_t at = columns.starts[places[a]];
    for (std::size_t b = a + 1; b < places.size(); ++b) {
      while (columns.members[at] != places[b]) ++at;
      entries_[at++] -= scaled * values[b];
    }
  }
  for (std::size_t b = a + 1; b < places.size(); ++b) {
    const double scaled = factor * values[b];
    double* const row = dense_.row(places[b] - sparse_count);
#pragma GCC unroll 4
    for (std::size_t c = a; c < b; ++c) row[places[c] - sparse_count] -= scaled * values[c];
  }
}

void CliqueSystem::factor(std::span<const double> diagonal, std::span<const double> values, Threads threads) {
  const Cliques& columns = order_.columns;
  entries_.assign(columns.members.size(), 0);
  dense_.clear();
  std::vector<double> gathered(pivots_.size());
  for (std::size_t c = 0; c < cliques_.size(); ++c) {
    const std::size_t start = cliques_.starts[c];
    for (std::size_t j = 0; j < cliques_[c].size(); ++j) gathered[j] = values[start + origins_[start + j]];
    subtract_outer(cliques_[c], gathered.data(), 1);
  }
  std::vector<double> gross(pivots_.size());
  for (std::size_t unknown = 0; unknown < diagonal.size(); ++unknown)
    gross[order_.places[unknown]] = std::abs(pivots_[order_.places[unknown]] = diagonal[unknown]);
  for (std::size_t place = 0; place < columns.size(); ++place) {
    pivots_[place] = safe_pivot(pivots_[place], signs_[place], gross[place]);
    const double inverse = 1 / pivots_[place];
    subtract_outer(columns[place], entries_.data() + columns.starts[place], inverse);
    for (std::size_t at = columns.starts[place]; at < columns.starts[place + 1]; ++at) {
      const double absorbed = entries_[at] * entries_[at] * inverse;
      pivots_[columns.members[at]] -= absorbed;
      gross[columns.members[at]] += std::abs(absorbed);
      entries_[at] *= inverse;
    }
  }
  for (std::size_t place = columns.size(); place < pivots_.size(); ++place)
    dense_.row(place - columns.size())[place - columns.size()] = pivots_[place];
  dense_.factor(std::span(signs_).subspan(columns.size()), std::span(gross).subspan(columns.size()), threads);
}

void CliqueSystem::solve(std::span<double> values) const {
  const Cliques& columns = order_.columns;
  std::vector<double> x(values.size());
  for (std::size_t unknown = 0; unknown < x.size(); ++unknown) x[order_.places[unknown]] = values[unknown];
  for (std::size_t place = 0; place < columns.size(); ++place) {
    const double known = x[place];
    for (std::size_t at = columns.starts[place]; at < columns.starts[place + 1]; ++at)
      x[columns.members[at]] -= entries_[at] * known;
  }
  dense_.solve(std::span(x).subspan(columns.size()));
  for (std::size_t place = columns.size(); place-- > 0;) {
    double sum = x[place] / pivots_[place];
    for (std::size_t at = columns.starts[place]; at < columns.starts[place + 1]; ++at)
      sum -= entries_[at] * x[columns.members[at]];
    x[place] = sum;
  }
  for (std::size_t unknown = 0; unknown < x.size(); ++unknown) values[unknown] = x[order_.places[unknown]];
}

}  // namespace mldense::detail
