#include "config/figure_spec.hpp"

#include <algorithm>
#include <cctype>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

const Words figure_kinds{"lines",   "heatmap", "profile", "cactus", "drawing",
                         "anytime", "box",     "scatter", "bars"};

Words figure_keys(FigureSpec::Kind kind) {
  static const Words heights =
      concatenated({{"x", "y", "series", "colours", "relative_to", "better", "y_scale", "y_range", "spread"},
                    statistic_keys()});
  static const std::vector<Words> own{
      concatenated({heights, {"x_scale", "x_range"}}),
      concatenated({{"x", "y", "value", "relative_to", "better", "value_range"}, statistic_keys()}),
      {"value", "series", "colours", "better", "solved_if", "target", "over_seeds", "x_scale", "x_range"},
      {"value", "series", "colours", "solved_if", "target", "over_seeds", "y_scale", "x_range"},
      {},
      {"value", "series", "colours", "statistic", "over_seeds", "x_scale", "y_scale", "x_range", "y_range",
       "spread"},
      {"x", "y", "value", "series", "colours", "penalty", "target", "over_seeds", "better", "y_scale",
       "y_range"},
      {"x", "y", "value", "pivot", "series", "colours", "better", "target", "over_seeds", "scale"},
      concatenated({heights, {"value"}})};
  return concatenated({{"name", "kind", "caption", "where", "label", "latex_caption", "wide"},
                       layout_keys(),
                       kind == FigureSpec::Kind::drawing ? Words() : Words{"panels", "labels"},
                       own[static_cast<std::size_t>(kind)]});
}

bool is_logarithmic(const YamlNode& parent, const std::string& key, bool if_absent = false) {
  const YamlNode* scale = parent.find(key);
  return scale != nullptr ? scale->one_of<bool>({"linear", "log"}) : if_absent;
}

std::optional<FigureSpec::Range> read_range(const YamlNode* node) {
  if (node == nullptr) return std::nullopt;
  std::vector<double> ends;
  for (const YamlNode& end : node->items())
    ends.push_back(end.as(number_parameter(node->key, "", {}, -1e300, 1e300)).number().value_or(0));
  if (ends.size() != 2 || ends[0] >= ends[1]) node->fail(node->key + " must be [low, high]");
  return FigureSpec::Range{ends[0], ends[1]};
}

void read_anytime_keys(const YamlNode& node, QueryReader& reader, FigureSpec& figure) {
  const YamlNode* given = node.find("value");
  const YamlNode value =
      given != nullptr ? *given : YamlNode{YamlNode::Kind::scalar, node.place, "", "primal_gap"};
  static_cast<void>(value.as(choice_parameter("value", "", {}, {"primal_gap", "value", "upper_bound"})));
  if (const YamlNode* statistic = node.find("statistic"))
    static_cast<void>(statistic->one_of<Statistic>({"mean", "median"}));
  figure.shown = reader.quantity(node, value);
  // Even if a solver's own parameter has its column.
  figure.shown.measure = &measure_named(value.text);
  figure.shown.better = figure.shown.measure->better;
  figure.shown.is_followed = true;
}

/// A cost counts only where the best known was reached, and what describes an answer wherever there is one.
void read_rule_of_solving(const YamlNode& node, Quantity& shown) {
  const YamlNode* rule = node.find("solved_if");
  const bool is_cost = !shown.is_quality() && (!shown.measure->unit.empty() || shown.measure->name.empty());
  shown.solved_if = rule != nullptr ? rule->one_of<SolvedIf>({"best", "proven", "answered", "finished"})
                    : !is_cost && node.find("target") == nullptr ? SolvedIf::finished
                                                                 : SolvedIf::best;
  if (node.find("over_seeds") == nullptr) shown.over_seeds = OverSeeds::shares;
  if (!shown.better) shown.better = Better::lower;
}

/// For boxes and bars.
void read_category_keys(const YamlNode& node, QueryReader& reader, FigureSpec& figure) {
  if (node.find("y") != nullptr && node.find("value") != nullptr)
    node.fail("y and value are the same key here; give one of them");
  figure.shown = reader.quantity(node, node.require(node.find("value") != nullptr ? "value" : "y"));
  if (figure.kind == FigureSpec::Kind::box) figure.shown.statistic = Statistic::median;
  const YamlNode* x = node.find("x");
  figure.x = x != nullptr ? reader.column(*x) : "algorithm";
}

void read_scatter_keys(const YamlNode& node, QueryReader& reader, FigureSpec& figure) {
  figure.shown = reader.quantity(node, node.require("value"));
  figure.pivot = node.find("pivot") != nullptr ? reader.columns(node.items_of("pivot")) : Words{"algorithm"};
  for (const char* axis : {"x", "y"}) {
    const YamlNode& rival = node.require(axis);
    if (rival.items().size() != figure.pivot.size())
      rival.fail(rival.key + " needs a value for each of: " + join(figure.pivot, ", "));
    std::vector<Value>& values = figure.rivals.emplace_back();
    for (const YamlNode& item : rival.items())
      values.push_back(reader.value(figure.pivot[values.size()], item));
  }
  if (figure.rivals[0] == figure.rivals[1])
    node.require("y").fail("x and y are the same, but a scatter plot needs two");
}

void read_what_is_shown(const YamlNode& node, QueryReader& reader, FigureSpec& figure) {
  using Kind = FigureSpec::Kind;
  if (figure.kind == Kind::anytime) return read_anytime_keys(node, reader, figure);
  if (figure.kind == Kind::box || figure.kind == Kind::bars) return read_category_keys(node, reader, figure);
  if (figure.kind == Kind::scatter) return read_scatter_keys(node, reader, figure);
  if (figure.kind == Kind::lines || figure.kind == Kind::heatmap) figure.x = reader.column(node.require("x"));
  if (figure.kind == Kind::heatmap) figure.y = reader.column(node.require("y"));
  figure.shown = reader.quantity(node, node.require(figure.kind == Kind::lines ? "y" : "value"));
  if (figure.kind == Kind::profile || figure.kind == Kind::cactus) read_rule_of_solving(node, figure.shown);
  if (figure.kind == Kind::cactus && figure.shown.is_quality())
    node.require("value").fail("a cactus plot shows a cost, such as seconds; for quality, use a profile");
}

void read_scales(const YamlNode& node, FigureSpec& figure) {
  using Kind = FigureSpec::Kind;
  figure.log_x = is_logarithmic(
      node, "x_scale",
      figure.kind == Kind::anytime || (figure.kind == Kind::profile && !figure.shown.is_quality()));
  figure.log_shown = figure.kind == Kind::scatter
                         ? is_logarithmic(node, "scale", figure.shown.measure->is_time())
                         : is_logarithmic(node, "y_scale", figure.kind == Kind::cactus);
  figure.range = read_range(node.find(figure.kind == Kind::heatmap ? "value_range" : "y_range"));
  figure.x_range = read_range(node.find("x_range"));
  if (figure.log_x && figure.x_range && figure.x_range->low <= 0)
    node.require("x_range").fail(
        "a logarithmic range must start above 0; for one from 0, add 'x_scale: linear'");
  if (figure.log_shown && figure.range && figure.range->low <= 0)
    node.require("y_range").fail("a logarithmic range must start above 0");
}

}  // namespace

DisplayNames::DisplayNames(const YamlNode& parent, const std::string& key) {
  const YamlNode* labels = parent.find(key);
  if (labels == nullptr) return;
  if (labels->kind != YamlNode::Kind::map) labels->fail(key + " must map columns or values to texts");
  for (const YamlNode& label : labels->children) names_[label.key] = label.scalar();
}

std::string DisplayNames::of(const std::string& text) const {
  return (names_.contains(text) ? names_.at(text) : text) + additions_.text(text);
}

std::string DisplayNames::of(const Words& columns, const std::vector<Value>& values) const {
  Words plain;
  Words pieces;
  for (std::size_t c = 0; c < columns.size(); ++c) {
    if (values[c].empty()) continue;
    const std::string& text = plain.emplace_back(values[c].text());
    const bool needs_name =
        (read_as_number(values[c]) || text == "true" || text == "false") && !names_.contains(text);
    pieces.push_back(needs_name ? of(columns[c]) + " = " + text : of(text));
  }
  const std::string whole = join(plain, " ");
  if (!names_.contains(whole)) return join(pieces, ", ");
  std::string label = names_.at(whole);
  for (const std::string& text : plain) label += additions_.text(text);
  return label;
}

std::string DisplayNames::title_of(const std::string& column) const {
  return has(column) ? of(column) : readable_title(column);
}

std::string DisplayNames::title_of(const Quantity& quantity) const {
  const bool has_unit = quantity.statistic != Statistic::mean_rank && quantity.relative_to.empty();
  return has_unit || has(quantity.column) || quantity.measure->heading.empty()
             ? title_of(quantity.column)
             : std::string(quantity.measure->heading);
}

LatexFloat read_latex_float(const YamlNode& node) {
  LatexFloat latex{node.text_of("label"), node.text_of("latex_caption"), node.flag_of("wide", false)};
  const auto is_safe = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 ||
           std::string_view(":-_.").find(c) != std::string_view::npos;
  };
  if (!std::ranges::all_of(latex.label, is_safe))
    node.require("label").fail("a label may hold only letters, digits and : - _ .");
  if (latex.label.empty() && node.find("latex_caption") != nullptr)
    node.require("latex_caption").fail("a LaTeX caption needs a label too, such as 'label: tab:results'");
  if (latex.label.empty() && latex.is_wide)
    node.require("wide").fail("only a float can be wide, so give it a label too");
  return latex;
}

FigureSpec read_figure(const YamlNode& node, QueryReader& reader) {
  using Kind = FigureSpec::Kind;
  FigureSpec figure;
  if (const YamlNode* kind = node.find("kind")) figure.kind = kind->one_of<Kind>(figure_kinds);
  node.expect_keys(figure_keys(figure.kind));
  figure.name = output_name(node);
  figure.caption = node.text_of("caption");
  figure.labels = DisplayNames(node);
  figure.layout = read_layout(node);
  figure.latex = read_latex_float(node);
  if (figure.kind == Kind::drawing) {
    figure.layout.has_footnote = node.flag_of("footnote", false);
    figure.shown.where = reader.filter(node);
    return figure;
  }
  read_what_is_shown(node, reader, figure);
  read_scales(node, figure);
  figure.colours = ChosenColours(node);
  if (const YamlNode* spread = node.find("spread"))
    figure.shows_spread = spread->one_of<bool>({"none", "interval"});
  figure.series = reader.columns(node.items_of("series"));
  if (node.find("series") == nullptr && figure.kind != Kind::heatmap && figure.kind != Kind::scatter)
    figure.series = {"algorithm"};
  figure.panels = reader.columns(node.items_of("panels"));
  for (const std::string& column : figure.pivot) {
    if (std::ranges::count(concatenated({figure.series, figure.panels}), column) > 0)
      node.fail(column + " tells the two axes apart, so it cannot make series or panels too");
  }
  return figure;
}

std::string output_name(const YamlNode& node) {
  const std::string& name = node.require("name").scalar();
  const auto is_safe = [](char c) {
    return is_digit(c) || c == '_' || c == '-' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  };
  const Words taken{"runs", "summary", "resources"};
  if (name.empty() || name.size() > 100 || name.front() == '-' || !std::ranges::all_of(name, is_safe) ||
      std::ranges::count(taken, name) > 0) {
    node.require("name").fail(
        "the name becomes a file's name, so it may hold only letters, digits, - and _, and may not be " +
        join(taken, ", "));
  }
  return name;
}

}  // namespace mldense
