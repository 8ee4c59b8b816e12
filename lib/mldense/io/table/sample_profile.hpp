#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "mldense/io/table/sample.hpp"

namespace mldense {

/// What one column's values look like.
struct ColumnTraits {
  std::size_t distinct = 0;
  bool all_numbers = false;
  bool all_zeros = false;
  bool some_numbers = false;
  /// Such as 0.5, and not 1.0.
  bool some_fractions = false;
  /// Such as 0.5 or 1.0.
  bool some_decimals = false;
  bool all_times = false;
  bool all_times_of_day = false;
  /// It counts the rows from 0 or 1.
  bool numbers_the_rows = false;
  bool all_years = false;
  bool mostly_zeros = false;
  /// Numbers in order, with gaps between them, as times are.
  bool never_falls = false;
  /// Large whole numbers that rise from each row to the next, as a message's id does.
  bool is_serial = false;
  /// It and the next column look like the times at which contacts start and end.
  bool is_start = false;
  /// From the least value to the greatest, if all are numbers or dates; in seconds, if all are times.
  double span = 0;
};

ColumnTraits traits_of(const Sample& sample, std::size_t column);

/// Whether the next column is never earlier than this one, and both are dates or the next follows it closely.
bool is_start_before_end(const Sample& sample, std::size_t column);

/// A sample's first columns and their relations, each worked out at most once.
class SampleProfile {
 public:
  SampleProfile(const Sample& sample, std::size_t width);

  [[nodiscard]] std::size_t rows() const { return rows_; }
  [[nodiscard]] std::size_t width() const { return traits_.size(); }
  const ColumnTraits& operator[](std::size_t column) const { return traits_[column]; }

  /// The Jaccard index of two columns' values. It is high for the two ends of the edges.
  [[nodiscard]] double overlap(std::size_t a, std::size_t b) const { return pairs_[a][b].overlap; }
  [[nodiscard]] std::size_t rows_where_equal(std::size_t a, std::size_t b) const {
    return pairs_[a][b].equal_rows;
  }
  /// Whether each value of `source`, some of which recur, always goes with the same one of `column`, as a
  /// name goes with its id or its group.
  [[nodiscard]] bool follows_from(std::size_t column, std::size_t source) const {
    return pairs_[column][source].follows;
  }
  /// The share of rows that repeat an earlier row's values in these columns. A layer and a vertex repeat for
  /// each further edge of that vertex; an edge in its layer hardly ever does.
  double repeat_share(std::vector<std::size_t> columns);

 private:
  struct Pair {
    double overlap = 0;
    std::size_t equal_rows = 0;
    bool follows = false;
  };

  std::size_t rows_;
  std::vector<ColumnTraits> traits_;
  /// By column and row; equal texts have equal numbers.
  std::vector<std::vector<std::uint32_t>> values_;
  std::vector<std::vector<Pair>> pairs_;
  std::map<std::vector<std::size_t>, double> repeat_shares_;
};

}  // namespace mldense
