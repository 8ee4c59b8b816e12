#include "report/figures/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "mldense/support/text.hpp"
#include "report/figures/graph_layout.hpp"

namespace mldense {
namespace {

// In inches.
constexpr double main_side = 5.4;
constexpr double drawing_key_line = 0.21;
constexpr std::size_t most_key_entries = 10;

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

struct Marks {
  std::vector<std::optional<std::size_t>> layers;
  /// One more than there are sets, for the other vertices.
  std::vector<std::optional<std::size_t>> shells;
  /// The commands that name the members.
  std::string labels;
};

Marks write_blocks(const Sketch& sketch, Blocks& blocks) {
  std::vector<Edge> pairs;
  for (const Layer& layer : sketch.layers) pairs.insert(pairs.end(), layer.edges.begin(), layer.edges.end());
  const std::vector<Position> positions =
      lay_out(sketch.first_set.size(), merge_parallel_edges(std::move(pairs), Duplicates::max));
  const auto row = [&](std::size_t vertex) {
    return fmt::format("{:.4f},{:.4f}\n", positions[vertex].x, positions[vertex].y);
  };
  Marks marks;
  for (const Layer& layer : sketch.layers) {
    std::vector<std::string> segments;
    for (const Edge& edge : layer.edges) segments.push_back(row(edge.u) + row(edge.v));
    marks.layers.push_back(blocks.add(join(segments, "\n")));
  }
  for (std::size_t shell = 0; shell <= sketch.sets.size(); ++shell) {
    std::string rows;
    for (std::size_t vertex = 0; vertex < positions.size(); ++vertex)
      rows += sketch.first_set[vertex] == shell ? row(vertex) : "";
    marks.shells.push_back(blocks.add(rows));
  }
  for (std::size_t vertex = 0; vertex < std::min(sketch.labels.size(), positions.size()); ++vertex) {
    if (sketch.labels[vertex].empty()) continue;
    // Each name points to the middle, and so stays on the page.
    const auto [x, y] = positions[vertex];
    marks.labels +=
        fmt::format("set label {} at {:.4f},{:.4f} {} front\n", gnuplot_text(sketch.labels[vertex]), x, y,
                    x < 0.7 ? "left offset 0.8,0.3" : "right offset -0.8,0.3");
  }
  return marks;
}

std::string shade(std::size_t shell, std::size_t set_count) {
  const std::size_t level = shell == set_count ? 255 : 165 * shell / std::max<std::size_t>(1, set_count - 1);
  return fmt::format("'#{0:02X}{0:02X}{0:02X}'", level);
}

/// Plots layers `first` to `last` - 1, and then every vertex.
std::string plot_parts(const Marks& marks, std::size_t first, std::size_t last, double point_size,
                       double opacity) {
  std::vector<std::string> parts;
  for (std::size_t i = first; i < last; ++i) {
    if (const auto block = marks.layers[i]) {
      parts.push_back(fmt::format("data index {} with lines linewidth 0.5 linecolor rgb '#{:02X}{}' notitle",
                                  *block, static_cast<int>(255 * (1 - opacity)), series_colour(i)));
    }
  }
  for (std::size_t shell = marks.shells.size(); shell-- > 0;) {
    const auto block = marks.shells[shell];
    if (!block) continue;
    parts.push_back(fmt::format("data index {} with points pointtype 7 pointsize {} linecolor rgb {} notitle",
                                *block, point_size, shade(shell, marks.shells.size() - 1)));
    parts.push_back(fmt::format(
        "data index {} with points pointtype 6 pointsize {} linewidth 0.5 linecolor rgb '#333333' notitle",
        *block, point_size));
  }
  return "plot " + join(parts, ", \\\n     ");
}

std::string key_entries(const Sketch& sketch) {
  std::string entries;
  for (std::size_t j = 0; j < std::min(sketch.sets.size(), most_key_entries); ++j) {
    const std::string size = counted(sketch.sets[j].size, "vertex", "vertices");
    const std::string title = sketch.has_groups ? fmt::format("Group {}: {}", j + 1, size)
                                                : fmt::format("{}{}, with probability {:.2g}",
                                                              j > 0 ? "These and the darker ones: " : "",
                                                              size, sketch.sets[j].probability);
    entries += fmt::format(", \\\n     keyentry with points pointtype 7 linecolor rgb {} title {}",
                           shade(j, sketch.sets.size()), gnuplot_text(title));
  }
  return entries;
}

}  // namespace

Plot draw_sketch(const Sketch& sketch) {
  const std::size_t layer_count = sketch.layers.size();
  const std::size_t rows = layer_count <= 6 ? 3 : 4;
  const std::size_t columns = (layer_count + rows - 1) / rows;
  const double side = main_side / static_cast<double>(rows);
  const double key_height =
      0.15 + drawing_key_line * static_cast<double>(std::min(sketch.sets.size(), most_key_entries));
  double edge_count = 1;
  for (const Layer& layer : sketch.layers) edge_count += static_cast<double>(layer.edges.size());
  // Many edges need faint lines, or they would paint over one another.
  const double opacity = std::clamp(8 / std::sqrt(edge_count), 0.05, 0.8);
  Blocks blocks;
  const Marks marks = write_blocks(sketch, blocks);
  Plot plot{main_side + 0.2 + side * static_cast<double>(columns), main_side + key_height, blocks.text(), "",
            "An edge's colour is its layer's."};
  const auto frame = [&](double left, double bottom, double width, double height) {
    return fmt::format(
        "set lmargin at screen {:.4f}; set rmargin at screen {:.4f}; set bmargin at screen {:.4f}; set "
        "tmargin at screen {:.4f}\n",
        left / plot.width, (left + width) / plot.width, bottom / plot.height,
        (bottom + height) / plot.height);
  };
  plot.commands =
      "set multiplot\nunset border\nunset tics\nunset title\nset xrange [-0.03:1.03]\nset yrange "
      "[-0.03:1.03]\n";
  plot.commands += fmt::format("set key at screen 0.01,{:.4f} left top Left reverse samplen 1\n",
                               key_height / plot.height);
  plot.commands += frame(0, key_height, main_side, main_side) + marks.labels +
                   plot_parts(marks, 0, layer_count, 0.9, opacity) + key_entries(sketch) + "\nunset label\n";
  for (std::size_t i = 0; i < layer_count; ++i) {
    const std::size_t row = i / columns;
    const std::string& name = sketch.layers[i].name;
    plot.commands += frame(main_side + 0.25 + side * static_cast<double>(i % columns),
                           plot.height - side * static_cast<double>(row + 1), side - 0.2, side - 0.27);
    plot.commands +=
        fmt::format("set title {} offset 0,-0.9\n", gnuplot_text(parse_count(name) ? "Layer " + name : name));
    plot.commands += plot_parts(marks, i, i + 1, 0.25, std::min(1.0, 3 * opacity)) + '\n';
  }
  if (sketch.first_set.size() < sketch.network_vertices) {
    plot.legend += fmt::format(" Shown are the {} of {} vertices that are in the {} or closest to them.",
                               sketch.first_set.size(), sketch.network_vertices,
                               sketch.has_groups ? "groups" : "smallest sets");
  }
  if (layer_count < sketch.network_layers)
    plot.legend += fmt::format(" Shown are the {} of {} layers with the most dual weight.", layer_count,
                               sketch.network_layers);
  return plot;
}

}  // namespace mldense
