#pragma once

#include <optional>
#include <string>
#include <vector>

#include "config/table_spec.hpp"
#include "report/scores/scoreboard.hpp"

namespace mldense {

/// A table of any kind, ready to be written in any form.
struct Table {
  struct Text {
    std::string plain;
    /// The config's own LaTeX for it, if there is any.
    std::string latex = {};
  };
  struct Column {
    /// In the CSV file. Without one, it is only printed.
    std::string name;
    Text title;
    /// Above the title, shared with its neighbours.
    Text heading = {};
    /// Further columns of the CSV file, such as "runs", which are taken from each cell's `details`.
    Words details = {};
    /// With several pivot keys, the parts of the title from the first key down, for forms that can group
    /// them.
    std::vector<Text> levels = {};
    /// Whether the CSV file says which of its cells are bold.
    bool is_marked = false;
  };

  /// One cell of a header.
  struct Heading {
    Text text;
    std::size_t span = 1;
  };
  struct Cell {
    /// Absent if nothing was measured, or only a bound.
    std::optional<double> number = {};
    /// As it is printed.
    std::string text = {};
    std::string spread = {};
    /// Such as "2 failed".
    std::string remark = {};
    bool is_best = false;
    std::vector<Value> details = {};

    /// What follows the text, with a space first.
    [[nodiscard]] std::string suffix() const;
  };
  struct Row {
    std::vector<Value> key;
    std::vector<Text> names;
    std::vector<Cell> cells;
    /// Why a job has no value, if one has none.
    std::string note = {};
    bool is_total = false;

    [[nodiscard]] bool is_empty() const;
  };

  /// With the key columns of the scores' places.
  Table(const TableSpec& its_spec, const Scores& scores);

  const TableSpec* spec;
  DisplayNames labels;
  DisplayNames latex_labels;
  /// Those that name a row.
  std::vector<Column> key_columns;
  std::vector<Column> columns;
  std::vector<Row> rows;
  /// How to read it, and what it leaves out.
  std::string note;

  /// How it prints a column's name or a value, and the values of several columns.
  [[nodiscard]] Text label(const std::string& text) const;
  [[nodiscard]] Text label(const Words& keys, const std::vector<Value>& values) const;
  /// The same for a heading, which has words of ours by default.
  [[nodiscard]] Text heading(const std::string& name, const std::string& usual) const;
  Row& add_row(const std::vector<Value>& key);

  /// Of the key columns and then the others, each with its heading unless all have the same.
  [[nodiscard]] Words titles() const;
  /// The header from its top row down. Each covers all columns, and the last has a cell for each.
  [[nodiscard]] std::vector<std::vector<Heading>> header() const;
};

}  // namespace mldense
