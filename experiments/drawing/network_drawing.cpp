#include "drawing/network_drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "drawing/graph_layout.hpp"
#include "drawing/panels.hpp"
#include "drawing/text_size.hpp"
#include "mldense/support/random.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

constexpr std::size_t most_key_entries = 12;
constexpr const char* halo_colour = "F7E98E";
// In sizes of the font.
constexpr double usual_drawing_width = 58;
/// A narrower drawing has its layers below the network, and not beside it.
constexpr double least_width_side_by_side = 40;

/// The data's blocks, each of which gnuplot reads by its index. An empty block gets none.
class Blocks {
 public:
  std::optional<std::size_t> add(const std::string& rows) {
    if (rows.empty()) return std::nullopt;
    text_ += rows + "\n\n";
    return count_++;
  }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  std::string text_ =
      "# x,y. A block of edges for each layer, then a block of vertices for each set and for the rest.\n";
  std::size_t count_ = 0;
};

struct SketchMarks {
  std::vector<Position> positions;
  std::vector<std::optional<std::size_t>> layers;
  /// One more than there are sets, for the other vertices.
  std::vector<std::optional<std::size_t>> shells;
  /// With the root of each vertex's stability.
  std::optional<std::size_t> halos = {};
};

SketchMarks write_blocks(const Sketch& sketch, Blocks& blocks) {
  std::vector<Edge> pairs;
  for (const Layer& layer : sketch.layers) pairs.insert(pairs.end(), layer.edges.begin(), layer.edges.end());
  SketchMarks marks{
      lay_out(sketch.first_set.size(), merge_parallel_edges(std::move(pairs), Duplicates::max)), {}, {}};
  const auto row = [&](std::size_t vertex) {
    return fmt::format("{:.4f},{:.4f}\n", marks.positions[vertex].x, marks.positions[vertex].y);
  };
  for (const Layer& layer : sketch.layers) {
    std::vector<std::string> segments;
    for (const std::vector<Vertex>& trail : trails_of(marks.positions.size(), layer.edges)) {
      std::string& rows = segments.emplace_back();
      for (const Vertex vertex : trail) rows += row(vertex);
    }
    marks.layers.push_back(blocks.add(join(segments, "\n")));
  }
  for (std::size_t shell = 0; shell <= sketch.sets.size(); ++shell) {
    std::string rows;
    for (std::size_t vertex = 0; vertex < marks.positions.size(); ++vertex)
      rows += sketch.first_set[vertex] == shell ? row(vertex) : "";
    marks.shells.push_back(blocks.add(rows));
  }
  std::string halos;
  for (std::size_t vertex = 0; vertex < sketch.stability.size(); ++vertex) {
    const auto [x, y] = marks.positions[vertex];
    if (sketch.stability[vertex] > 0)
      halos += fmt::format("{:.4f},{:.4f},{:.3f}\n", x, y, std::sqrt(sketch.stability[vertex]));
  }
  marks.halos = blocks.add(halos);
  return marks;
}

/// gnuplot's filled mark for a set's vertices. The one before it is its outline.
int shape_of(std::size_t shell, const Sketch& sketch) {
  constexpr std::array shapes{7, 5, 9, 13, 11, 15};
  return sketch.has_groups && shell < sketch.sets.size() ? shapes.at(shell % shapes.size()) : shapes.front();
}

std::string fill_of(std::size_t shell, const Sketch& sketch) {
  if (shell == sketch.sets.size()) return "FFFFFF";
  if (sketch.has_groups) return series_colour(shell);
  return fmt::format("{0:02X}{0:02X}{0:02X}", 165 * shell / std::max<std::size_t>(1, sketch.sets.size() - 1));
}

/// Plots layers `first` to `last` - 1, and then every vertex.
Words plot_parts(const Sketch& sketch, const SketchMarks& marks, std::size_t first, std::size_t last,
                 double point_size, double opacity, bool is_small = false) {
  Words parts;
  for (std::size_t i = first; i < last; ++i) {
    if (const auto block = marks.layers[i]) {
      parts.push_back(fmt::format("data index {} with lines linewidth 0.35 linecolor rgb '#{:02X}{}' notitle",
                                  *block, static_cast<int>(255 * (1 - opacity)),
                                  sketch.has_groups ? "777777" : series_colour(i)));
    }
  }
  for (std::size_t shell = marks.shells.size(); shell-- > 0;) {
    const auto block = marks.shells[shell];
    if (!block) continue;
    const std::string points = fmt::format("data index {} with points pointsize {:.3g}", *block, point_size);
    // A small mark is either filled or outlined.
    const bool is_member = shell < sketch.sets.size();
    if (is_member || !is_small)
      parts.push_back(fmt::format("{} pointtype {} linecolor rgb '#{}' notitle", points,
                                  shape_of(shell, sketch), fill_of(shell, sketch)));
    if (!is_member || !is_small)
      parts.push_back(fmt::format("{} pointtype {} linewidth 0.35 linecolor rgb '#333333' notitle", points,
                                  shape_of(shell, sketch) - 1));
  }
  return parts;
}

std::vector<KeyEntry> key_entries(const Sketch& sketch, double font) {
  std::vector<KeyEntry> entries;
  for (std::size_t j = 0; j < std::min(sketch.sets.size(), most_key_entries); ++j) {
    const std::string size = counted(sketch.sets[j].size, "vertex", "vertices");
    entries.push_back({sketch.has_groups ? fmt::format("Group {}: {}", j + 1, size)
                                         : fmt::format("{}{}, with probability {:.2g}",
                                                       j > 0 ? "These and the darker ones: " : "", size,
                                                       sketch.sets[j].probability),
                       fmt::format("points pointtype {} pointsize {:.3g} linecolor rgb '#{}'",
                                   shape_of(j, sketch), usual_mark_size(font), fill_of(j, sketch))});
  }
  if (!sketch.stability.empty())
    entries.push_back({"Halo: how often a trial holds it",
                       fmt::format("points pointtype 7 pointsize {:.3g} linecolor rgb '#{}'",
                                   2 * usual_mark_size(font), halo_colour)});
  return entries;
}

/// The network, and then a smaller square for each layer.
class DrawingLayout {
 public:
  DrawingLayout(const Sketch& sketch, const FigureLayout& layout, const Page& page)
      : font_(page.font()), is_side_by_side_(page.content_width() >= least_width_side_by_side * font_) {
    const std::size_t count = std::max<std::size_t>(1, sketch.layers.size());
    const std::size_t usual = count <= 6 ? 3 : 4;
    columns_ = layout.grid ? layout.grid->columns : is_side_by_side_ ? (count + usual - 1) / usual : usual;
    rows_ = std::max((count + columns_ - 1) / columns_, layout.grid        ? layout.grid->rows
                                                        : is_side_by_side_ ? usual
                                                                           : 1);
    side_ = page.content_width() / static_cast<double>(columns_ + (is_side_by_side_ ? rows_ : 0));
    for (const Layer& layer : sketch.layers) {
      const std::string& name = layer.name;
      titles_.push_back(
          wrapped(parse_count(name) ? "Layer " + name : without_midnight(name), font_, side_ - 0.6 * font_));
      title_height_ = std::max(title_height_, height_of(titles_.back(), font_) + 0.2 * font_);
    }
    usual_height_ = static_cast<double>(rows_) * (0.85 * side_ + title_height_) +
                    (is_side_by_side_ ? 0 : 0.85 * page.content_width());
  }

  [[nodiscard]] double usual_height() const { return usual_height_; }
  [[nodiscard]] double least_height() const {
    return static_cast<double>(rows_) * (title_height_ + font_) * (is_side_by_side_ ? 1 : 2);
  }
  [[nodiscard]] Box network_box(Box content) const {
    if (is_side_by_side_) content.right -= side_ * static_cast<double>(columns_);
    if (!is_side_by_side_) content.bottom += row_height(content) * static_cast<double>(rows_);
    return content;
  }
  /// Its title is above it.
  [[nodiscard]] Box layer_box(const Box& content, std::size_t layer) const {
    const std::size_t rows_below = rows_ - 1 - layer / columns_;
    const double spare =
        is_side_by_side_ ? 0 : side_ * static_cast<double>(columns_ - std::min(columns_, titles_.size()));
    const double left = content.right + spare / 2 - side_ * static_cast<double>(columns_ - layer % columns_);
    const double bottom = content.bottom + row_height(content) * static_cast<double>(rows_below);
    return {left + 0.3 * font_, bottom, left + side_ - 0.3 * font_,
            bottom + std::max(1.0, row_height(content) - title_height_)};
  }
  [[nodiscard]] std::string title(const Page& page, const Box& box, std::size_t layer) const {
    return page.title(titles_[layer], {box.centre().x, box.top + height_of(titles_[layer], font_) / 2});
  }

 private:
  static std::string without_midnight(const std::string& name) {
    constexpr std::string_view midnight = "T00:00:00";
    return name.size() == 10 + midnight.size() && name.ends_with(midnight) ? name.substr(0, 10) : name;
  }
  [[nodiscard]] double row_height(const Box& content) const {
    if (is_side_by_side_) return content.height() / static_cast<double>(rows_);
    const double titles = title_height_ * static_cast<double>(rows_);
    return title_height_ + 0.85 * side_ * (content.height() - titles) / (usual_height_ - titles);
  }

  double font_;
  bool is_side_by_side_;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  double side_ = 0;
  std::vector<Words> titles_;
  double title_height_ = 0;
  double usual_height_ = 0;
};

/// Returns how many names found no room.
std::size_t name_members(const Sketch& sketch, const SketchMarks& marks, double point_size, Frame& frame) {
  for (const auto [x, y] : marks.positions)
    frame.placer.take(Box::around(frame.at(x, y), 6 * point_size, 6 * point_size));
  for (std::size_t vertex = 0; vertex < std::min(sketch.labels.size(), marks.positions.size()); ++vertex) {
    if (sketch.labels[vertex].empty()) continue;
    const std::string share =
        sketch.stability.empty() ? "" : fmt::format(" {:.0f}%", 100 * sketch.stability[vertex]);
    frame.remark(sketch.labels[vertex] + share,
                 frame.at(marks.positions[vertex].x, marks.positions[vertex].y), "000000");
  }
  return frame.unplaced;
}

/// Drops edges at random until the SVG stays under a megabyte, and says so.
std::string thin_out(Sketch& sketch) {
  constexpr double bytes_of_a_mark = 110;
  constexpr double bytes_of_an_edge = 40;
  const double room =
      9.5e5 - bytes_of_a_mark * static_cast<double>(sketch.first_set.size() * (sketch.layers.size() + 2));
  std::size_t edge_count = 0;
  for (const Layer& layer : sketch.layers) edge_count += layer.edges.size();
  const double share = room / (bytes_of_an_edge * static_cast<double>(edge_count));
  if (share >= 1) return {};
  RandomEngine engine(1);  // NOLINT(cert-msc*): drawings must repeat
  for (Layer& layer : sketch.layers)
    std::erase_if(layer.edges, [&](const Edge& /*edge*/) { return draw_unit(engine) >= share; });
  return fmt::format(" A random {:.2g}% of the {} edges among them are drawn.", 100 * share, edge_count);
}

std::string legend_of(const Sketch& sketch) {
  Words sentences;
  if (!sketch.has_groups) sentences.emplace_back("An edge's colour is its layer's.");
  if (sketch.first_set.size() < sketch.network_vertices)
    sentences.push_back(fmt::format("Shown are the {} of {} vertices that are in the {} or closest to them.",
                                    sketch.first_set.size(), sketch.network_vertices,
                                    sketch.has_groups ? "groups" : "smallest sets"));
  Words partial;
  for (std::size_t g = 0; sketch.has_groups && g < sketch.sets.size(); ++g) {
    const auto shown = static_cast<std::size_t>(std::ranges::count(sketch.first_set, g));
    if (shown < sketch.sets[g].size)
      partial.push_back(fmt::format("{} of {} in group {}", shown, sketch.sets[g].size, g + 1));
  }
  if (partial.size() > most_key_entries) {
    partial[most_key_entries] =
        fmt::format("and a part or none of {} more", partial.size() - most_key_entries);
    partial.resize(most_key_entries + 1);
  }
  if (!partial.empty()) sentences.push_back("Those are " + join(partial, ", ") + '.');
  if (sketch.layers.size() < sketch.network_layers)
    sentences.push_back(fmt::format("Shown are the {} of {} layers with the most dual weight.",
                                    sketch.layers.size(), sketch.network_layers));
  if (sketch.sets.size() > most_key_entries)
    sentences.push_back(
        fmt::format("The legend has the first {} of {} sets.", most_key_entries, sketch.sets.size()));
  return join(sentences, " ");
}

}  // namespace

Plot draw_sketch(Sketch sketch, const FigureLayout& layout, const std::optional<TrialValues>& trials) {
  if (sketch.episodes) return draw_timeline(*sketch.episodes, layout);
  const std::string thinning = thin_out(sketch);
  double edge_count = 1;
  for (const Layer& layer : sketch.layers) edge_count += static_cast<double>(layer.edges.size());
  // Many edges need faint lines, or they would paint over one another.
  const double opacity = std::clamp(8 / std::sqrt(edge_count), 0.05, 0.8);
  Blocks blocks;
  const SketchMarks marks = write_blocks(sketch, blocks);
  Plot plot{.data = blocks.text(), .legend = legend_of(sketch) + thinning};
  Page page(layout, usual_drawing_width * layout.font, key_entries(sketch, layout.font));
  const DrawingLayout places(sketch, layout, page);
  const double strip_height = trials ? trial_strip_height * layout.font : 0;
  Box content = page.start(plot, places.usual_height() + strip_height, places.least_height());
  const Box strip{content.left, content.bottom, content.right, content.bottom + strip_height};
  content.bottom = strip.top;
  const AxisSpec unit{"", false, FigureSpec::Range{-0.06, 1.06}};
  const Scale scale(unit, {});
  const Box box = places.network_box(content);
  const double point_size =
      std::min({box.width(), box.height(), 400.0}) / (marks.positions.size() > 100 ? 480 : 320);
  Frame frame{page,
              box,
              scale,
              scale,
              Placer(box),
              "",
              plot_parts(sketch, marks, 0, sketch.layers.size(), point_size, opacity)};
  if (marks.halos)
    frame.parts.insert(frame.parts.begin(),
                       fmt::format("data index {} using 1:2:({:.3g} * (1 + 2 * $3)) with points pointtype 7 "
                                   "pointsize variable linecolor rgb '#{}' notitle",
                                   *marks.halos, point_size, halo_colour));
  frame.placer.take(page.draw_key(box, frame.commands, frame.parts));
  if (const std::size_t unnamed = name_members(sketch, marks, point_size, frame); unnamed > 0)
    plot.legend += fmt::format(" There is no room for {}.", counted(unnamed, "name"));
  plot.commands += "unset border\nunset tics\n" + scale.commands("x") + scale.commands("y") +
                   page.margins(box) + frame.commands + plot_command(frame.parts);
  for (std::size_t i = 0; i < sketch.layers.size(); ++i) {
    const Box small = places.layer_box(content, i);
    plot.commands += page.margins(small) + places.title(page, small, i) +
                     plot_command(plot_parts(sketch, marks, i, i + 1, 0.35 * point_size,
                                             std::min(1.0, 3 * opacity), true));
  }
  if (trials) plot.commands += draw_trials(*trials, page, strip);
  return plot;
}

Drawing draw_answer(const PreparedNetwork& network, const Answer& answer, const std::string& ending) {
  std::optional<TrialValues> values;
  if (const std::optional<Significance>& test = answer.significance) {
    values = {answer.solution.value, test->p_value(), test->count(TrialOutcome::undecided)};
    for (const auto& [outcome, value] : test->trials) {
      if (outcome != TrialOutcome::undecided) values->decided.push_back(value);
    }
  }
  const Plot plot = draw_sketch(make_sketch(network, answer), {.has_footnote = false}, values);
  const TemporaryFolder scratch(fs::temp_directory_path());
  render_plot(plot, "drawing", scratch.path(), {ending.substr(1)});
  return {read_file(scratch.path() / ("drawing" + ending)), plot.legend};
}

}  // namespace mldense
