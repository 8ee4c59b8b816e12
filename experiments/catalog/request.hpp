#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "catalog/external/command.hpp"
#include "mldense/solver/problem.hpp"
#include "settings/parameter.hpp"

namespace mldense {

struct Answer;
struct MethodCall;

/// When a method draws on the layers' own optima, whatever the metric.
enum class OptimaUse { always, when_stopped, never };

/// A method, with its own parameters read.
struct Solver {
  std::function<Answer(const MethodCall&)> run;
  OptimaUse optima_use = OptimaUse::always;
};

// Each of these is in the order of its names.
enum class Selection { distribution, sample, most_probable, best };
enum class NullModel { shuffle, rewire };
enum class Resampling { edges, layers };
const std::string& name_of(Selection selection);
const std::string& name_of(NullModel model);
const std::string& name_of(Resampling resampling);

/// What is asked about one network, by flags, by keywords or by a config's entry.
struct Request {
  std::string method = {};
  Solver solver = {};
  /// Whether `optimal` from this method means the best single set, and not the best distribution.
  bool seeks_single_set = false;
  /// What the solver was prepared from, only to be written down.
  Values method_settings = {};
  /// For the method "external".
  std::optional<OutsideSolver> outside = {};

  /// Nothing where alpha or beta is given. The one that is not is that of density.
  std::optional<Metric> metric = Metric::density;
  std::vector<double> alpha = {};
  std::vector<double> beta = {};
  std::optional<double> layer_reward = {};
  std::optional<std::size_t> min_layers = {};
  std::optional<std::size_t> episodes = {};

  Words include = {};
  Words exclude = {};
  std::optional<std::size_t> min_size = {};
  std::optional<std::size_t> max_size = {};
  std::optional<std::size_t> groups = {};
  Selection selection = Selection::distribution;
  bool keeps_proof = false;
  bool explains = false;

  /// The one that was given, or else the method's own.
  double time_limit = unlimited;
  std::optional<Threads> threads = {};
  std::optional<std::uint64_t> search_seed = {};

  std::optional<NullModel> null_model = {};
  std::optional<Resampling> resampling = {};
  std::size_t trials = 0;

  /// "custom" for alpha and beta.
  [[nodiscard]] std::string metric_name() const;
  [[nodiscard]] bool chooses_layers() const { return layer_reward || min_layers; }
  /// Whether there is a constraint or a choice of layers, which no distribution can answer.
  [[nodiscard]] bool asks_for_one_set() const;
  [[nodiscard]] bool needs_layer_optima(bool was_stopped) const;
};

/// `metric`, `alpha` and `beta`.
const Parameters& objective_parameters();
/// All that a request for the named method takes, `method` itself first.
Parameters request_parameters(std::string_view method);

/// The one place where settings become a request; they must hold the defaults of request_parameters().
/// Throws InputError, without a place, for settings that can go together on no network.
Request read_request(const Values& settings);

/// Of some settings or of a row of results: "custom" if alpha or beta is given.
std::string metric_label(const Values& settings);

}  // namespace mldense
