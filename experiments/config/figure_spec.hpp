#pragma once

#include <map>
#include <optional>
#include <string>

#include "config/colours.hpp"
#include "config/figure_layout.hpp"
#include "config/query.hpp"

namespace mldense {

/// How to print a column's name or a value, where the config gives a better text.
class DisplayNames {
 public:
  DisplayNames() = default;
  /// From the parent's entry with this key.
  explicit DisplayNames(const YamlNode& parent, const std::string& key = "labels");

  [[nodiscard]] bool has(const std::string& text) const { return names_.contains(text); }
  [[nodiscard]] std::string of(const std::string& text) const;
  /// For an axis, where a built-in column has a title by default.
  [[nodiscard]] std::string title_of(const std::string& column) const;
  /// Without its unit, if it is a rank or a ratio.
  [[nodiscard]] std::string title_of(const Quantity& quantity) const;
  /// Values that together name a series, a panel or a row.
  [[nodiscard]] std::string of(const Words& columns, const std::vector<Value>& values) const;
  /// With these endings on the values that they name, whatever those are called.
  [[nodiscard]] DisplayNames with(Values additions) const {
    DisplayNames names = *this;
    names.additions_ = std::move(additions);
    return names;
  }

 private:
  std::map<std::string, std::string> names_;
  Values additions_;
};

/// The config's own LaTeX, which is written as it is. With a label, NAME.tex is a whole float.
struct LatexFloat {
  std::string label = {};
  std::string caption = {};
  /// Whether it spans both columns of a page.
  bool is_wide = false;
};

/// The keys `label`, `latex_caption` and `wide`.
LatexFloat read_latex_float(const YamlNode& node);

struct FigureSpec {
  enum class Kind { lines, heatmap, profile, cactus, drawing, anytime, box, scatter, bars };
  struct Range {
    double low = 0;
    double high = 0;
  };

  std::string name;
  std::string caption;
  Kind kind = Kind::lines;
  std::string x;
  /// A heat map's second axis.
  std::string y;
  /// The height of a line or a box, the colour of a heat map, or what the other kinds compare.
  Quantity shown;
  Words series;
  Words panels;
  bool log_x = false;
  bool log_shown = false;
  std::optional<Range> range;
  std::optional<Range> x_range;
  /// Whether it has error bars or bands.
  bool shows_spread = true;
  ChosenColours colours;
  DisplayNames labels;
  /// What a scatter plot sets against each other: values of the `pivot`, for its two axes.
  Words pivot;
  std::vector<std::vector<Value>> rivals;
  FigureLayout layout;
  LatexFloat latex;
};

FigureSpec read_figure(const YamlNode& node, QueryReader& reader);

/// The `name` of a figure or a table, which becomes a file's name.
std::string output_name(const YamlNode& node);

}  // namespace mldense
