#pragma once

#include <atomic>
#include <ostream>

#include "catalog/methods.hpp"
#include "requests/options.hpp"
#include "requests/trials.hpp"
#include "settings/json.hpp"

namespace mldense {

/// Those of every method but "external", which runs only under a config; and the seed.
Parameters solving_parameters();

/// Throws InputError for options that do not go together. It needs no network.
const Method& checked_method(const GivenOptions& options);

struct Solved {
  Answer answer;
  /// An outline, which write_solved() completes.
  Json json;
  /// Empty unless it was asked for.
  std::string proof = {};
  std::optional<Significance> significance = {};
  std::optional<Stability> stability = {};
};

/// A method that can be stopped gives its best so far once `stop` is raised.
Solved solve_requested(const PreparedNetwork& network, const GivenOptions& options,
                       const std::atomic<bool>& stop, const BoundsObserver& on_bounds = {});

/// Adds what `null_model` and `resample` ask for. `on_progress` hears how many trials have ended, and of how
/// many.
void add_trials(Solved& solved, const PreparedNetwork& network, const GivenOptions& options,
                const std::atomic<bool>& stop,
                const std::function<void(std::size_t, std::size_t)>& on_progress = {});

/// The objective's parameters, and the layer reward.
Parameters scoring_parameters();
/// A user's own set as an answer. `names` are sorted, and are all vertices.
Solved score_requested(const PreparedNetwork& network, const Words& names, const GivenOptions& options);

/// What `solve` prints.
void write_solved(const PreparedNetwork& network, const Solved& solved, bool as_json, std::ostream& out);

struct Drawing {
  std::string content;
  std::string legend;
};

/// `ending` is ".svg" or ".pdf". Throws std::runtime_error if gnuplot fails.
Drawing draw_answer(const MultilayerGraph& graph, const Solved& solved, const std::string& ending);

}  // namespace mldense
