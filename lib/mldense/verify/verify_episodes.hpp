#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "mldense/graph/layer_unions.hpp"
#include "mldense/verify/verify.hpp"

namespace mldense {

/// What a saved cut into episodes says of itself.
struct ClaimedEpisodes {
  struct EpisodeClaim {
    std::string first_layer;
    std::string last_layer;
    double density = 0;
    std::vector<std::string> vertices;
  };

  std::vector<EpisodeClaim> episodes;
  bool optimal = false;
  double value = 0;
  double upper_bound = 0;
};

/// What a search for the proof of a bound gives. No part is trusted.
struct EpisodeEvidence {
  /// No run is denser than one that holds it, so these bound every episode.
  std::vector<RunDensity> grounds;
  /// A cut that may beat the bound.
  std::vector<RunDensity> rival;
};

struct EpisodesVerdict : Verdict {
  bool proves_claimed_bound = false;
};

/// Works out each episode's greatest density, and the most that any cut can reach by those and by the
/// grounds that `search` gives, with none of the solver's code.
EpisodesVerdict verify_episodes(const MultilayerGraph& graph, const LayerUnions& unions,
                                const ClaimedEpisodes& claimed, Threads threads,
                                const std::function<EpisodeEvidence(double bound)>& search = {});

}  // namespace mldense
