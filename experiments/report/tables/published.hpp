#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "report/tables/table.hpp"

namespace mldense {

/// `shown_only` is for times, which come from another machine, and for cells that were not published.
enum class Agreement {
  agrees,
  known_difference,
  unexamined_difference,
  unexplained_difference,
  not_run,
  shown_only
};

/// A table beside its published counterpart.
struct Comparison {
  struct Cell {
    std::string measured;
    std::string published;
    Agreement agreement = Agreement::shown_only;
    /// For a known or unexamined difference, its place in `reasons`.
    std::size_t reason = 0;
    bool is_best = false;
  };
  struct Row {
    Words names;
    /// One for each of the table's columns.
    std::vector<Cell> cells;
    std::string note;
  };

  std::vector<Row> rows;
  Words reasons;

  [[nodiscard]] std::size_t count(Agreement agreement) const;
};

/// A cell agrees if the result rounds to the printed digits. Published rows come first, then any others. The
/// table's cells that differ get the published value as a remark.
Comparison compare_with_published(Table& table, const PublishedTable& published);

}  // namespace mldense
