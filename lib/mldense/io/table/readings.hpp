#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mldense/io/source/advice.hpp"
#include "mldense/io/table/column_guess.hpp"
#include "mldense/io/table/columns.hpp"
#include "mldense/io/table/objections.hpp"

namespace mldense {

inline constexpr const char* layer_columns_purpose = "for a layer in each of the last columns";

/// One way to read a table that has no header to go by.
struct ColumnReading {
  Columns columns;
  /// Points for an unusual order, and for all that the sample has against it. The fewer the likelier.
  int cost = 0;
  /// The part of the cost that comes from the sample.
  Objections objections;
  /// The options that choose this reading, and let it get through the sample.
  Advice advice = {};
};

struct Weighing {
  /// Those that could read the sample at all, from the likeliest down.
  std::vector<ColumnReading> readings;
  /// The columns that are documented for a table of this width; empty if there are none.
  std::string default_columns;
  /// The first reading needs no word from the user.
  bool is_clear = false;
  /// If the likeliest ends are followed by numbers alone. No sample can tell them from a weight and a layer.
  std::optional<Advice> layer_columns = {};

  /// Null if it cannot read the sample.
  [[nodiscard]] const ColumnReading* find(std::string_view columns) const;
  /// The likeliest readings besides the default.
  [[nodiscard]] std::vector<Advice> alternatives() const;
};

/// A round width that cuts the times into a few dozen windows at most.
std::string window_for(const ColumnTraits& times, std::size_t rows);

/// Whether so little speaks against the default that no other reading needs to be scored.
bool default_is_unbeatable(FileHolds holds, const Sample& sample);

/// Scores every order of columns that people use. `first_column` passes over an index that a header marks.
Weighing weigh_readings(FileHolds holds, const Sample& sample, std::size_t first_column = 0);

}  // namespace mldense
