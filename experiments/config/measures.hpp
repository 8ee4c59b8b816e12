#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "mldense/support/clock.hpp"
#include "settings/value.hpp"

namespace mldense {

enum class Better { lower, higher };
enum class Statistic { mean, median, sum, min, max, geometric_mean, mean_rank };

struct MeasureRange {
  double least = -unlimited;
  double greatest = unlimited;
};

/// How the numbers of a measure may be compared.
struct MeasureRules {
  enum class Scope {
    /// It describes the network, whatever ran on it.
    network,
    /// It means the same for every objective, so the objective is part of the contender.
    any_objective,
    /// It may be averaged over objectives.
    pooled,
    /// It is in the objective's own units.
    one_objective
  };
  /// What a job without an answer counts as.
  enum class Loss {
    /// The bad end of the range.
    worst,
    /// What a set without edges would get.
    edgeless,
    /// Having no answer from start to end.
    horizon,
    /// A time-out.
    time_out,
    /// A time-out, as does a job that met its limit with an answer.
    limit,
    /// Such a job would have used more than it did.
    cut_short
  };
  /// The best known answer that it is measured against.
  enum class Best : unsigned { none = 0, own_kind = 1, set = 2, any_kind = 4 };

  std::string_view unit = {};
  Scope scope = Scope::pooled;
  MeasureRange range = {};
  std::optional<Better> better = {};
  Loss loss = Loss::worst;
  Statistic statistic = Statistic::mean;
  Best best = Best::none;
  /// Whether sets and distributions compete apart.
  bool parts_kinds = false;
  bool is_count = false;

  [[nodiscard]] bool is_time() const { return unit == "s" && loss != Loss::horizon; }
  [[nodiscard]] bool is_score() const { return scope == Scope::one_objective; }
  /// Whether each job has 1 or 0.
  [[nodiscard]] bool is_tally() const { return statistic == Statistic::sum; }
  [[nodiscard]] bool is_gap() const { return best != Best::none && unit.empty() && !is_tally(); }
  [[nodiscard]] bool has_time_outs() const { return loss >= Loss::time_out; }
};

struct Measure : MeasureRules {
  /// Where runs.csv has it. Newer columns come last, so that none moves.
  enum class Filing { before_message, after_message, none };

  std::string_view name = {};
  std::string_view heading = {};
  Filing filing = Filing::none;
  std::string_view meaning = {};
  /// The measure that compares a distribution with a set in its place.
  std::string_view as_set = {};

  /// Whether it is more for a solver whose clock runs while it starts and reads the network.
  [[nodiscard]] bool is_on_job_clock() const {
    return unit == "s" && scope != Scope::network && name != "reported_seconds" && name != "overrun_seconds";
  }
  /// For a job with these settings, as the range of a score or a gap depends on its metric.
  [[nodiscard]] MeasureRange range_for(const Values& settings) const;
};

/// All that is known about each built-in measure.
const std::vector<Measure>& measures();

/// For a parameter or a solver's counter, one without a name, a range or a direction.
const Measure& measure_named(std::string_view name);

/// The list of them in the manual, as Markdown.
std::string measures_table();

}  // namespace mldense
