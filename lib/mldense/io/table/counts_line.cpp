#include "mldense/io/table/counts_line.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "mldense/io/table/row_reading.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

using Triple = std::array<std::uint64_t, 3>;

std::optional<Triple> three_counts(const RowReader& reader) {
  Triple triple{};
  if (reader.fields().size() != triple.size()) return std::nullopt;
  for (std::size_t f = 0; f < triple.size(); ++f) {
    const auto count = parse_count(reader.fields()[f]);
    if (!count) return std::nullopt;
    triple.at(f) = *count;
  }
  return triple;
}

}  // namespace

std::optional<std::size_t> skip_counts_line(const Document& document, char delimiter, std::size_t begin) {
  RowReader reader = lenient_reader(document, delimiter, begin);
  const std::optional<Triple> first = next_data_row(reader) ? three_counts(reader) : std::nullopt;
  if (!first || (*first)[0] == 0) return std::nullopt;
  const std::size_t rows_start = reader.row_end();
  const auto [layers, vertices, last] = *first;

  std::uint64_t rows = 0;
  std::uint64_t largest = 0;
  std::uint64_t layer = 0;
  std::uint64_t first_layer = 0;
  bool sorted = true;
  while (next_data_row(reader)) {
    const std::optional<Triple> edge = three_counts(reader);
    if (!edge) continue;  // the scanner reports it
    largest = std::max({largest, (*edge)[1], (*edge)[2]});
    if ((*edge)[0] > layers || largest > std::max(vertices, last)) return std::nullopt;
    sorted = sorted && (*edge)[0] >= layer;
    layer = (*edge)[0];
    if (rows++ == 0) first_layer = layer;
  }
  // As an edge, it would be a loop on the very last vertex, or the one row out of place in a sorted file.
  const bool out_of_place = rows >= 10 && sorted && first_layer < layer && layer - first_layer + 1 == layers;
  const bool fits = vertices == last || (last == rows && vertices >= largest) || out_of_place;
  return rows > 0 && fits ? std::optional(rows_start) : std::nullopt;
}

}  // namespace mldense
