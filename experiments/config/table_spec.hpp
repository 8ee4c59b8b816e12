#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/figure_spec.hpp"

namespace mldense {

/// A table as a paper printed it.
struct PublishedTable {
  struct Row {
    std::vector<Value> key;
    /// As printed, since the digits say how close is close enough. Empty where nothing was printed.
    Words cells;
  };
  struct KnownDifference {
    Filter where;
    Words columns;
    /// If given, the reason covers only this result, to these digits.
    std::string measured;
    std::string reason;
  };
  /// Rows whose results nobody has seen yet.
  struct UnexaminedRows {
    Filter where;
    /// By column, how far off a cell may be as a share of the printed value. Other columns have no limit.
    Values within;
    std::string likely_cause;
  };

  std::string source;
  /// The machine that its times come from.
  std::string machine;
  Words columns;
  std::vector<Row> rows;
  std::vector<KnownDifference> known_differences;
  std::vector<UnexaminedRows> unexamined;
};

/// What is printed beside a mean or a median.
enum class Spread { none, sd, interval };

struct TableSpec {
  /// A paired table compares what `pivot` tells apart, two at a time, on its one column.
  enum class Kind { summary, paired };
  struct Column {
    std::string name;
    std::string title;
    Quantity quantity;
    /// After the decimal point. By default a cell has four significant digits, or is a whole number.
    std::optional<int> digits = {};
    Spread spread = Spread::none;
    std::string latex_title = {};
    /// A key of the objective. The best of the rows that differ only in that is in bold.
    std::string bold_over = {};
  };

  Kind kind = Kind::summary;
  std::string name;
  std::string caption;
  /// The columns of results whose values make a row.
  Words rows;
  /// Those for each of whose values the `columns` are repeated.
  Words pivot;
  Filter where;
  std::vector<Column> columns;
  /// Whether the best of the cells that can be compared is in bold.
  bool marks_best = false;
  /// The column by which the rows are ordered, the best first.
  std::optional<std::size_t> sort_by;
  bool has_total = false;
  /// For a paired table, the one that all others are compared with.
  std::optional<Filter> baseline;
  DisplayNames labels;
  std::optional<PublishedTable> published;

  LatexFloat latex;
  DisplayNames latex_labels;
};

/// Its `published` entry must hold the data file's content by now, not its path.
TableSpec read_table(const YamlNode& node, QueryReader& reader);

}  // namespace mldense
