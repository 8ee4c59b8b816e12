#include "drawing/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "drawing/axes.hpp"
#include "drawing/page.hpp"
#include "drawing/text_size.hpp"
#include "drawing/tick_labels.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

// In sizes of the font.
constexpr double usual_timeline_width = 58;
constexpr double usual_timeline_height = 16;

std::string timeline_data(const EpisodeBars& episodes) {
  std::string data = "from,to,density\n";
  std::size_t first = 0;
  for (const EpisodeBars::Bar& bar : episodes.bars) {
    data += fmt::format("{},{},{:.6g}\n", first, first + bar.layer_count, bar.density);
    first += bar.layer_count;
  }
  for (std::size_t i = 0; i < episodes.layer_optima.size(); ++i)
    data += fmt::format("{},{},{:.4g}\n", i, i + 1, episodes.layer_optima[i]);
  return data;
}

}  // namespace

EpisodeBars episode_bars(const PreparedNetwork& network, const Answer& answer) {
  EpisodeBars episodes{{}, optimal_densities(network.optima), network.end_of(network.optima.size() - 1)};
  for (const auto& [layers, densest] : answer.episodes)
    episodes.bars.push_back({network.start_of(layers.first), layers.last - layers.first + 1, densest.density,
                             densest.vertices.size()});
  return episodes;
}

Json episode_bars_json(const EpisodeBars& episodes) {
  Json json{{"layer_optima", episodes.layer_optima}, {"end", episodes.end}};
  for (const auto& [start, layer_count, density, size] : episodes.bars)
    json["episodes"].push_back(
        {{"start", start}, {"layers", layer_count}, {"density", density}, {"size", size}});
  return json;
}

EpisodeBars episode_bars_from_json(const Json& json) {
  EpisodeBars episodes{
      {}, json.at("layer_optima").get<std::vector<double>>(), json.at("end").get<std::string>()};
  for (const Json& bar : json.at("episodes"))
    episodes.bars.push_back({bar.at("start").get<std::string>(), bar.at("layers").get<std::size_t>(),
                             bar.at("density").get<double>(), bar.at("size").get<std::size_t>()});
  return episodes;
}

Plot draw_timeline(const EpisodeBars& episodes, const FigureLayout& layout) {
  const double font = layout.font;
  const auto layer_count = static_cast<double>(episodes.layer_optima.size());
  double tallest = 1e-300;
  Words names{episodes.end};
  for (const EpisodeBars::Bar& bar : episodes.bars) {
    tallest = std::max(tallest, bar.density);
    names.push_back(bar.start);
  }
  const std::string bars =
      "boxxyerror fillcolor rgb '#56B4E9' fillstyle solid 0.5 border linecolor rgb '#0072B2'";
  const std::string optima = "impulses linewidth 0.6 linecolor rgb '#555555'";
  Plot plot{.data = timeline_data(episodes), .legend = "Each layer has the same width."};
  Page page(layout, usual_timeline_width * font,
            {{"An episode, with the size of its densest group", bars}, {"A layer alone", optima}});
  const double name_height = std::min(widest(names, page.small_font()), 14 * font) + font;
  const Box room = page.start(plot, usual_timeline_height * font + name_height, 5 * font + name_height);
  const Box box{room.left + 5 * font, room.bottom + name_height, room.right - font, room.top - font / 2};
  const AxisSpec up{"Density", false, FigureSpec::Range{0, 1.12 * tallest}};
  const Scale y(up, {});

  // A name stands upright at its border, unless it would touch the last one.
  std::string labels;
  std::size_t unnamed = 0;
  double border = 0;
  double last_named = -unlimited;
  const auto name_border = [&](const std::string& name) {
    const double x = box.left + box.width() * border / layer_count;
    if (x - last_named < page.small_font()) return void(++unnamed);
    last_named = x;
    labels += fmt::format("set label {} at {} right rotate by 90 font font({:.3g})\n", gnuplot_text(name),
                          page.screen({x, box.bottom - font / 2}), page.small_font());
  };
  for (const auto& [start, layers, density, size] : episodes.bars) {
    name_border(start);
    const auto width = static_cast<double>(layers);
    if (box.width() * width / layer_count >= widest({std::to_string(size)}, page.small_font())) {
      labels += fmt::format("set label '{}' at first {},{:.6g} center font font({:.3g})\n", size,
                            border + width / 2, density + 0.05 * tallest, page.small_font());
    } else {
      ++unnamed;
    }
    border += width;
  }
  name_border(episodes.end);
  if (unnamed > 0) plot.legend += fmt::format(" There is no room for {} of the names and sizes.", unnamed);

  Words parts{fmt::format("{} using 1:3:1:2:(0):3 with {} notitle", data_rows(0, episodes.bars.size()), bars),
              fmt::format("{} using ($1 + 0.5):3 with {} notitle",
                          data_rows(episodes.bars.size(), episodes.layer_optima.size()), optima)};
  page.draw_key(box, labels, parts);
  plot.commands += fmt::format("set border 3 linewidth 0.7\nunset xtics\nset xrange [0:{}]\n", layer_count) +
                   page.margins(box) + y.commands("y") +
                   vertical_labels(y, box.height(), font, unlimited).command("y", true) +
                   page.title({up.title}, {room.left + font, box.centre().y}, true) + labels +
                   plot_command(parts);
  return plot;
}

}  // namespace mldense
