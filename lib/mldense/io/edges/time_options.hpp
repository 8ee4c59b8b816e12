#pragma once

#include <optional>
#include <string>

namespace mldense {

/// Which times count, and how they are cut into layers. ReadOptions explains each.
struct TimeOptions {
  std::optional<double> window = {};
  bool window_is_in_seconds = false;
  unsigned window_months = 0;
  std::string origin = {};
  std::string from = {};
  std::string until = {};

  [[nodiscard]] bool has_windows() const { return window || window_months > 0; }
  [[nodiscard]] bool has_range() const { return !from.empty() || !until.empty(); }
  [[nodiscard]] bool are_needed() const { return has_windows() || has_range(); }
  /// The flag that makes times needed.
  [[nodiscard]] std::string flag() const {
    if (has_windows()) return "--window";
    return from.empty() ? "--until" : "--from";
  }
};

}  // namespace mldense
