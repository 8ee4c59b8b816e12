#pragma once

#include <string>
#include <vector>

#include "catalog/answer.hpp"
#include "catalog/networks.hpp"
#include "config/figure_spec.hpp"
#include "drawing/gnuplot.hpp"
#include "settings/json.hpp"

namespace mldense {

/// What the drawing of a cut into episodes shows.
struct EpisodeBars {
  struct Bar {
    /// What its first layer is called.
    std::string start;
    std::size_t layer_count = 0;
    double density = 0;
    std::size_t size = 0;
  };

  std::vector<Bar> bars;
  std::vector<double> layer_optima;
  std::string end;
};

EpisodeBars episode_bars(const PreparedNetwork& network, const Answer& answer);

Json episode_bars_json(const EpisodeBars& episodes);
EpisodeBars episode_bars_from_json(const Json& json);

/// A bar for each episode, as wide as its layers and as high as its density, over the layers' own optima.
Plot draw_timeline(const EpisodeBars& episodes, const FigureLayout& layout);

}  // namespace mldense
