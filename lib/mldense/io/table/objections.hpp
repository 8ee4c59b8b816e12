#pragma once

#include <optional>
#include <string>

#include "mldense/io/table/column_guess.hpp"
#include "mldense/io/table/columns.hpp"
#include "mldense/io/table/sample_profile.hpp"

namespace mldense {

/// With fewer rows, shares and overlaps mean little.
inline constexpr std::size_t enough_rows = 10;

/// An order other than the default costs 1 or 2 points by itself, which sets the scale.
namespace points {
/// Never overturns the default alone.
inline constexpr int slight = 1;
/// Makes a common order likelier than the default.
inline constexpr int fair = 2;
/// Makes any order likelier, and keeps a reading other than the default from being taken unasked.
inline constexpr int strong = 3;
/// Leaves a common order clearly ahead of the default.
inline constexpr int decisive = 4;
/// Keeps even the default from being taken unasked.
inline constexpr int grave = 8;
}  // namespace points

struct Objections {
  int points = 0;
  std::string weightiest;
  int weightiest_points = 0;
};

struct ReadingContext {
  FileHolds holds = FileHolds::all_layers;
  bool is_default = false;
  /// Those before it are known to be an index.
  std::size_t first_column = 0;
};

/// What the sample has against these columns; nothing at all if they could not read it.
std::optional<Objections> objections_to(const Columns& columns, ReadingContext context,
                                        SampleProfile& profile);

}  // namespace mldense
