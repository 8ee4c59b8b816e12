#include "mldense/lp/factorisation/clique_system.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "mldense/support/hard_stop.hpp"

namespace mldense {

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

void CliqueSystem::subtract_from_sparse(std::span<const Unknown> places, const double* values,
                                        double factor) {
  const Cliques& columns = order_.columns;
  for (std::size_t a = 0; a < places.size() && places[a] < columns.size(); ++a) {
    const double scaled = factor * values[a];
    std::size_t at = columns.starts[places[a]];
    for (std::size_t b = a + 1; b < places.size(); ++b) {
      while (columns.members[at] != places[b]) ++at;
      entries_[at++] -= scaled * values[b];
    }
  }
}

void CliqueSystem::subtract_from_dense(const Cliques& cliques, std::span<const double> values,
                                       std::span<const double> factors, std::size_t first_row,
                                       std::size_t end_row) {
  const std::size_t sparse_count = order_.columns.size();
  constexpr std::size_t cliques_between_looks = 1024;
  const Unknown* const places = cliques.members.data();
  for (std::size_t c = 0; c < cliques.size(); ++c) {
    if (c % cliques_between_looks == 0) HardStop::check();
    std::size_t first = cliques.starts[c];
    const std::size_t end = cliques.starts[c + 1];
    while (first < end && places[first] < sparse_count) ++first;
    for (std::size_t b = first + 1; b < end && places[b] - sparse_count < end_row; ++b) {
      if (places[b] - sparse_count < first_row) continue;
      const double scaled = factors.empty() ? values[b] : factors[c] * values[b];
      double* const row = dense_.row(places[b] - sparse_count);
#pragma GCC unroll 4
      for (std::size_t a = first; a < b; ++a)
        row[(places[a] - sparse_count) * strip_rows] -= scaled * values[a];
    }
  }
}

/// Each thread takes the rows of an equal part of the triangle, and adds to them in the same order as one
/// would.
void CliqueSystem::fill_dense(Threads threads) {
  const std::size_t sparse_count = order_.columns.size();
  const std::size_t size = pivots_.size() - sparse_count;
  const std::size_t parts = threads.for_edges(size * size / 2).count;
  const auto first_row_of = [&](std::size_t part) {
    const double share = std::sqrt(static_cast<double>(part) / static_cast<double>(parts));
    return static_cast<std::size_t>(std::ceil(share * static_cast<double>(size) / strip_rows)) * strip_rows;
  };
  dense_.allocate();
  parallel_for(parts, threads, [&](std::size_t part) {
    const std::size_t first = first_row_of(part);
    const std::size_t end = first_row_of(part + 1);
    dense_.clear(first, end);
    subtract_from_dense(cliques_, sorted_values_, {}, first, end);
    subtract_from_dense(order_.columns, entries_, pivots_, first, end);
    for (std::size_t row = first; row < std::min(end, size); ++row)
      dense_.row(row)[row * strip_rows] = pivots_[sparse_count + row];
  });
}

void CliqueSystem::factor(std::span<const double> diagonal, std::span<const double> values, Threads threads) {
  const Cliques& columns = order_.columns;
  entries_.assign(columns.members.size(), 0);
  sorted_values_.resize(values.size());
  for (std::size_t c = 0; c < cliques_.size(); ++c) {
    const std::size_t start = cliques_.starts[c];
    for (std::size_t at = start; at < cliques_.starts[c + 1]; ++at)
      sorted_values_[at] = values[start + origins_[at]];
    subtract_from_sparse(cliques_[c], sorted_values_.data() + start, 1);
  }
  std::vector<double> gross(pivots_.size());
  for (std::size_t unknown = 0; unknown < diagonal.size(); ++unknown)
    gross[order_.places[unknown]] = std::abs(pivots_[order_.places[unknown]] = diagonal[unknown]);
  for (std::size_t place = 0; place < columns.size(); ++place) {
    pivots_[place] = safe_pivot(pivots_[place], signs_[place], gross[place]);
    const double inverse = 1 / pivots_[place];
    subtract_from_sparse(columns[place], entries_.data() + columns.starts[place], inverse);
    for (std::size_t at = columns.starts[place]; at < columns.starts[place + 1]; ++at) {
      const double absorbed = entries_[at] * entries_[at] * inverse;
      pivots_[columns.members[at]] -= absorbed;
      gross[columns.members[at]] += std::abs(absorbed);
      entries_[at] *= inverse;
    }
  }
  fill_dense(threads);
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

}  // namespace mldense
