#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "mldense/io/edges/time_options.hpp"
#include "mldense/io/table/column_guess.hpp"

namespace mldense {

/// Which column or attribute holds what. ReadOptions explains each, here and below.
struct RoleOptions {
  std::string columns = {};
  TimeOptions time = {};
  std::string layer_attribute = {};
  std::string weight_attribute = {};
  std::string name_attribute = {};

  [[nodiscard]] FileHolds holds(bool is_one_of_several) const {
    if (time.are_needed()) return FileHolds::timed_contacts;
    return is_one_of_several ? FileHolds::one_layer : FileHolds::all_layers;
  }
};

/// That, and how a table is written.
struct TableOptions : RoleOptions {
  std::optional<char> delimiter = {};
  std::optional<char> decimal_mark = {};
  std::optional<bool> header = {};
  std::optional<bool> comments = {};
  /// The user says that it is a matrix, whatever its shape.
  bool is_matrix = false;
  /// Where the rows start, if a format has read a line of counts above them.
  std::optional<std::size_t> below_counts = {};
};

}  // namespace mldense
