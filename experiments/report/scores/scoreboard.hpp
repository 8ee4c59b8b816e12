#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "config/figure_spec.hpp"
#include "report/statistics/estimate.hpp"

namespace mldense {

// A *problem* is a network with an objective and constraints; copies of a network are one. A *contender* is
// an algorithm with all of its parameters but its seed. A *scoreboard* has one measure's value for each
// problem and contender. Every table, figure and claim is made from scoreboards alone, and
// docs/comparisons.md has their laws.

class JobTable;

/// In a ratio, a time counts as at least this: one to a tiny time is mostly chance. More would hide real
/// differences between quick methods.
inline constexpr double least_seconds = 0.001;
inline constexpr const char* least_seconds_rule = "a time below a millisecond counts as one";

inline constexpr const char* other_clock_reason =
    "a program without says_ready is timed from its start, unlike other solvers";

/// How a contender did on one problem.
struct Showing {
  Reading reading;
  std::uint32_t network = 0;
  /// 0 if the measure means the same for every objective.
  std::uint32_t objective = 0;
  /// With OverSeeds::shares, how many such make up the problem.
  std::uint32_t parts = 1;
  /// Whether none of its seeds has a result.
  bool is_lost = false;
  /// Whether it has none under a time limit that is shorter than a rival's.
  bool had_less_time = false;
};

/// How the jobs behind a cell ended.
struct Ends {
  std::size_t jobs = 0;
  std::size_t networks = 0;
  /// Those that are not left out, and of these, those that have a result.
  std::size_t counted = 0;
  std::size_t measured = 0;
  std::size_t stopped = 0;
  std::size_t late = 0;
  std::size_t unanswered = 0;
  std::size_t failed = 0;
  std::size_t pending = 0;
  std::size_t absent = 0;
};

/// One contender on some problems: what a cell of a table, a point or a curve rests on.
struct Cell {
  /// Positions in the `places` and `rivals` of its Scores.
  std::size_t place = 0;
  std::size_t rival = 0;
  /// Its algorithm's name, and its place in the arrangement.
  std::string algorithm = {};
  std::size_t slot = 0;
  /// Cells with the same number, on any board, measure the same thing on the same problems.
  std::size_t contest = 0;
  /// Unknown for an external solver that never answered.
  std::optional<bool> is_of_distributions = {};
  bool has_drawn_networks = false;
  /// Whether its numbers include a program's start, which a rival's may not.
  bool pays_for_start = false;
  /// By network, and then by objective.
  std::vector<Showing> showings = {};
  std::size_t problems = 0;
  std::size_t networks = 0;
  std::size_t most_seeds = 0;
  /// If there is but one problem, what each seed gave.
  std::vector<Reading> seeds = {};
  /// Those, or else the mean on each network; none if a limit or a failure hides one.
  std::vector<double> samples = {};
  /// Nothing without showings.
  std::optional<Estimate> estimate = {};
  /// For a quantity that is followed, one at each of the board's moments.
  std::vector<Estimate> course = {};
  Ends ends = {};
  /// Why a job has no value, if one has none.
  std::string absence = {};

  /// Such as "2 failed, 1 late", as far as that bears on the measure.
  [[nodiscard]] std::string remark(const Measure& measure) const;
  /// The same networks in the same order, and if asked the same objectives.
  [[nodiscard]] bool shares_problems(const Cell& other, bool with_objectives) const;
  /// Whether it may be ranked against the other's score in this measure.
  [[nodiscard]] bool shares_kind(const Cell& other, const Measure& measure) const;
};

struct Scoreboard {
  /// As asked for, unless its measure had to give way to one that compares distributions with sets.
  Quantity quantity;
  std::vector<Cell> cells = {};
  /// For a quantity that is followed, in seconds.
  std::vector<double> moments = {};
};

/// What an output leaves out, by reason.
class Omissions {
 public:
  /// `network` tells apart those that have one name.
  void add(const std::string& reason, const std::string& name, std::size_t network = 0);
  /// Empty if there is nothing.
  [[nodiscard]] std::string sentence() const;

 private:
  struct Names {
    Words in_order;
    std::set<std::string> distinct;
    std::set<std::pair<std::string, std::size_t>> networks;
  };

  std::map<std::string, Names> reasons_;
};

/// How an output sorts jobs into cells. What a cell must not mix is added to either list.
struct Grouping {
  enum class Output { table, figure, pairs };

  /// What tells its rows, panels or cases apart; and the contenders within each.
  Words places;
  Words rivals = {};
  Output output = Output::table;
  /// Whether its cells are set against each other whatever their kinds of answer.
  bool meets_kinds = false;
  /// Whether the moments of a quantity that is followed grow by even factors.
  bool has_log_time = false;
  /// Otherwise the training networks count only where a quantity's `where` names them.
  bool keeps_training = false;
};

/// The scoreboards of one output.
struct Scores {
  using Key = std::vector<Value>;

  Words place_columns;
  Words rival_columns;
  /// The values that these columns take.
  std::vector<Key> places = {};
  std::vector<Key> rivals = {};
  /// For a figure, each of the run's rivals, shown or not, with its algorithm's name.
  std::vector<std::pair<Key, std::string>> roster = {};
  /// One for each quantity.
  std::vector<Scoreboard> boards = {};
  /// What must follow an algorithm's name wherever it is printed.
  Values name_endings = {};
  /// A showing's network and metric, as long as the jobs' table lives.
  std::function<std::pair<std::string, std::string>(const Showing&)> names_of = {};
  /// The time limits that cut some of the times short.
  std::set<double> limits_met = {};
  /// Clauses on how jobs counted.
  Words rules = {};
  Omissions omissions = {};

  /// Such as "8 to 24 problems on 8 networks".
  [[nodiscard]] std::string extent() const;
  /// One sentence of these clauses and the rules, and one on what is left out.
  [[nodiscard]] std::string note(const Words& clauses) const;
};

/// Whether contenders that these columns tell apart may meet in this measure under different objectives.
bool are_objectives_rivals(const Measure& measure, const Words& rival_columns);

/// The one way from jobs to numbers. Throws InputError for a request that has no valid reading.
Scores score_jobs(const JobTable& jobs, std::vector<Quantity> quantities, const Grouping& grouping);

}  // namespace mldense
