#pragma once

#include <map>
#include <string>
#include <vector>

#include "drawing/axes.hpp"
#include "drawing/styles.hpp"
#include "report/scores/scoreboard.hpp"

namespace mldense {

/// One series in one panel, at one place on the figure's axes.
struct Mark {
  std::string panel;
  Series series;
  Scores::Key place;
  const Cell* cell = nullptr;
};

/// A figure's scoreboard, as marks.
struct Marks {
  /// Leaves out the cells that have no place on `axes`, or no showings. Throws InputError.
  Marks(const FigureSpec& figure, const JobTable& jobs, const Words& axes = {});
  Marks(const Marks&) = delete;
  Marks& operator=(const Marks&) = delete;
  ~Marks() = default;

  [[nodiscard]] const Quantity& quantity() const { return scores.boards.front().quantity; }
  /// For the axis that shows the quantity.
  [[nodiscard]] std::string title() const;
  /// Leaves out the marks whose statistic is infinite or unknown.
  void keep_those_with_numbers();
  /// A clause on the statistic and on what it is over.
  [[nodiscard]] std::string statistic(bool with_intervals) const;

  Scores scores;
  DisplayNames labels;
  std::vector<Mark> all;
};

/// The distinct values on one of the marks' axes: numbers in increasing order, and others as they came.
class Categories {
 public:
  Categories(const std::vector<Mark>& marks, std::size_t axis);

  [[nodiscard]] std::size_t size() const { return values_.size(); }
  [[nodiscard]] double position(const Value& value) const {
    return static_cast<double>(positions_.at(value.text()));
  }
  [[nodiscard]] AxisSpec axis(const std::string& column, const DisplayNames& labels) const;

 private:
  std::vector<Value> values_;
  std::map<std::string, std::size_t> positions_;
};

}  // namespace mldense
