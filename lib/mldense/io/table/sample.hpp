#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_set>
#include <vector>

#include "mldense/io/source/document.hpp"

namespace mldense {

using Fields = std::vector<std::string>;

/// What the values in one column of a sample look like.
struct ColumnProfile {
  std::unordered_set<std::string> values;
  bool numeric = true;
  bool has_fractions = false;
};

/// Some rows from all over a table, in their order, to judge its layout by.
struct Sample {
  /// Only rows of the commonest width.
  std::vector<Fields> rows;
  std::vector<ColumnProfile> columns;

  [[nodiscard]] std::size_t width() const { return columns.size(); }
  [[nodiscard]] bool contains(const std::string& value) const;
};

/// Up to about `row_count` rows from byte `begin` on, in runs spread evenly over the document.
Sample sample_rows(const Document& document, char delimiter, std::size_t begin, std::size_t row_count);

/// Whether this is a number with a decimal point or a decimal comma.
bool looks_numeric(std::string_view text);

}  // namespace mldense
