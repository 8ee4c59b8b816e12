#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "mldense/support/error.hpp"
#include "report/scores/counting.hpp"
#include "report/scores/relative.hpp"
#include "report/scores/rules.hpp"
#include "system/fingerprint.hpp"

namespace mldense {
namespace {

/// From the first answer of any job to the last limit or improvement, evenly or by even factors.
std::vector<double> moments_for(const JobTable& jobs, std::span<const Slot> slots, bool is_log) {
  // More make finer steps, and larger files.
  constexpr int intervals = 150;
  constexpr double earliest = 1e-6;
  double first = unlimited;
  double end = 4 * earliest;
  for (const Slot& slot : slots) {
    for (const std::uint32_t job : slot.jobs) {
      if (met_limit(jobs[job].end) && jobs.algorithm_of(job).limit < unlimited)
        end = std::max(end, jobs.algorithm_of(job).limit);
      const Trace& trace = jobs.course_of(job).trace;
      if (trace.empty()) continue;
      // A little beyond both, so that each curve's first and last levels show.
      first = std::min(first, std::max(earliest, trace.front().seconds));
      end = std::max(end, (is_log ? 2 : 1.05) * trace.back().seconds);
    }
  }
  const double start = std::min(first, end / 2) / 2;
  std::vector<double> moments;
  for (int step = 0; step <= intervals; ++step) {
    const double share = static_cast<double>(step) / intervals;
    moments.push_back(is_log ? start * std::pow(end / start, share) : end * share);
  }
  return moments;
}

/// Gives a cell with showings its samples, and returns its statistic.
Estimate estimate_of(Cell& cell, const Quantity& quantity, MeasureRange range) {
  const Statistic statistic = quantity.statistic;
  const bool is_geometric = statistic == Statistic::geometric_mean;
  Readings all(cell.showings.size());
  for (const Showing& showing : cell.showings) all.add(showing.reading);
  Estimate estimate{all.statistic(statistic, quantity.shift)};
  if (cell.seeds.size() > 1) all = Readings(cell.seeds);
  if (statistic == Statistic::median && std::max(cell.seeds.size(), cell.showings.size()) > 1)
    estimate.interval = {all.quantile(0.25), all.quantile(0.75)};
  all = Readings();
  bool are_known = true;
  const auto add_sample = [&](const Reading& sample) {
    cell.samples.push_back(sample.value);
    are_known = are_known && sample.is_exact() && std::isfinite(sample.value);
  };
  cell.samples.reserve(cell.networks);
  std::ranges::for_each(cell.seeds, add_sample);
  for (auto first = cell.showings.begin(); first != cell.showings.end() && cell.seeds.empty();) {
    Readings own;
    for (const std::uint32_t network = first->network;
         first != cell.showings.end() && first->network == network; ++first)
      own.add(first->reading);
    add_sample(own.statistic(is_geometric ? statistic : Statistic::mean, quantity.shift));
  }
  if (!are_known) cell.samples.clear();
  if (cell.networks < 2 || !are_known) return estimate;
  if (is_geometric) add_geometric_interval(cell.samples, quantity.shift, estimate);
  if (statistic == Statistic::mean || statistic == Statistic::mean_rank)
    add_mean_interval(cell.samples, range, estimate);
  return estimate;
}

class Scorer {
 public:
  Scorer(const JobTable& jobs, std::vector<Quantity> quantities, const Grouping& grouping)
      : jobs_(&jobs), scores_{grouping.places, grouping.rivals}, asked_(quantities.size()) {
    for (const JobTable::Algorithm& algorithm : jobs.algorithms()) {
      if (algorithm.limit < unlimited) longest_limit_ = std::max(longest_limit_, algorithm.limit);
    }
    for (std::size_t q = 0; q < asked_; ++q) {
      if (quantities[q].measure->loss == Measure::Loss::horizon && longest_limit_ == 0)
        throw InputError(quantities[q].place,
                         quantities[q].column +
                             " needs a time to integrate up to; add 'limits: {seconds: 10}' or the like");
      if (!quantities[q].relative_to.empty()) quantities.push_back(baseline_of(quantities[q], jobs));
    }
    arrangement_ = arrange(jobs, quantities, grouping, scores_);
    const auto gives = [&](bool distributions) {
      return std::ranges::any_of(arrangement_.slots, [&](const Slot& slot) {
        return jobs.algorithm_of(slot.jobs.front()).gives_distributions == distributions;
      });
    };
    const bool has_both_kinds = gives(true) && gives(false);
    for (std::size_t q = 0; q < quantities.size(); ++q) {
      Quantity& quantity = quantities[q];
      const bool meets_kinds = grouping.meets_kinds || q >= asked_ || !quantity.relative_to.empty();
      if (has_both_kinds && meets_kinds && !quantity.measure->as_set.empty()) {
        quantity.column = quantity.measure->as_set;
        quantity.measure = &measure_named(quantity.column);
        add_if_new(scores_.rules, "a distribution counts by its best set, as in " + quantity.column);
      } else if (has_both_kinds && quantity.measure->parts_kinds) {
        add_if_new(scores_.rules, "sets are ranked among sets, and distributions among distributions");
      }
      scores_.boards.push_back({std::move(quantity)});
    }
  }

  Scores take(const Grouping& grouping) {
    fill_boards(grouping.has_log_time);
    for (std::size_t q = 0, baseline = asked_; q < asked_; ++q) {
      Scoreboard& board = scores_.boards[q];
      if (board.quantity.statistic == Statistic::geometric_mean && board.quantity.shift == 0)
        floor_times(board, scores_.rules);
      if (!board.quantity.relative_to.empty())
        divide(board, scores_.boards[baseline++], arrangement_.slots, scores_);
    }
    scores_.boards.erase(scores_.boards.begin() + static_cast<std::ptrdiff_t>(asked_), scores_.boards.end());
    number_contests();
    for (Scoreboard& board : scores_.boards) {
      if (board.quantity.statistic == Statistic::mean_rank) board.quantity.better = Better::lower;
      for (Cell& cell : board.cells) add_estimate(board.quantity, cell);
    }
    add_rules(*jobs_, arrangement_, grouping, scores_);
    scores_.names_of = [jobs = jobs_](const Showing& showing) {
      const auto algorithm = std::ranges::find(jobs->algorithms(), showing.objective, &Entrant::objective);
      return std::pair(
          jobs->value("network", showing.network * jobs->algorithms().size()).text(),
          jobs->value("metric", static_cast<std::size_t>(algorithm - jobs->algorithms().begin())).text());
    };
    return std::move(scores_);
  }

 private:
  [[nodiscard]] const Slot& slot_of(const Cell& cell) const { return arrangement_.slots[cell.slot]; }
  /// Time limits give a penalty and an integral an upper end.
  [[nodiscard]] MeasureRange range_of(const Quantity& quantity, const Slot& slot) const {
    std::set<std::size_t> algorithms;
    for (const std::uint32_t job : slot.jobs) algorithms.insert(job % jobs_->algorithms().size());
    MeasureRange range{unlimited, -unlimited};
    for (const std::size_t a : algorithms) {
      MeasureRange own = quantity.measure->range_for(jobs_->config().algorithms[a].settings);
      if (quantity.measure->loss == Measure::Loss::horizon ||
          (quantity.penalty && jobs_->algorithms()[a].limit < unlimited))
        own.greatest = quantity.penalty.value_or(1) * longest_limit_;
      range = {std::min(range.least, own.least), std::max(range.greatest, own.greatest)};
    }
    return range;
  }

  /// A contender that has not begun holds up nobody.
  [[nodiscard]] std::vector<std::uint32_t> networks_waiting_in(std::span<const Slot> field) const {
    std::vector<std::uint32_t> networks;
    for (const Slot& slot : field) {
      if (std::ranges::none_of(slot.jobs,
                               [&](std::uint32_t job) { return (*jobs_)[job].end < JobEnd::pending; }))
        continue;
      for (const std::uint32_t job : slot.jobs) {
        if ((*jobs_)[job].end == JobEnd::pending) networks.push_back(jobs_->network_of(job));
      }
    }
    std::ranges::sort(networks);
    return networks;
  }

  void fill_boards(bool has_log_time) {
    std::vector<Slot>& slots = arrangement_.slots;
    std::ranges::stable_sort(slots, {}, &Slot::field);
    for (Scoreboard& board : scores_.boards) {
      if (board.quantity.is_followed) board.moments = moments_for(*jobs_, slots, has_log_time);
    }
    for (auto first = slots.begin(); first != slots.end();) {
      const std::span<const Slot> field(
          first, std::ranges::upper_bound(first, slots.end(), first->field, {}, &Slot::field));
      const std::vector<std::uint32_t> waiting = networks_waiting_in(field);
      for (std::size_t q = 0; q < scores_.boards.size(); ++q) fill_field(q, field, waiting);
      first += std::ssize(field);
    }
  }

  void fill_field(std::size_t q, std::span<const Slot> field, const std::vector<std::uint32_t>& waiting) {
    Scoreboard& board = scores_.boards[q];
    std::vector<const Slot*> rivals;
    for (const Slot& slot : field) {
      for (std::size_t other = 0; other < scores_.boards.size() && (rivals.empty() || rivals.back() != &slot);
           ++other) {
        if (arrangement_.filters[other] == slot.filter &&
            scores_.boards[other].quantity.measure == board.quantity.measure &&
            scores_.boards[other].quantity.column == board.quantity.column)
          rivals.push_back(&slot);
      }
    }
    const Counting counting(*jobs_, board.quantity, rivals, waiting);
    for (const Slot* slot : rivals) {
      if (slot->filter != arrangement_.filters[q]) continue;
      Cell& cell = board.cells.emplace_back(counting.cell_for(*slot, scores_.omissions));
      cell.slot = static_cast<std::size_t>(slot - arrangement_.slots.data());
      const Request& request =
          jobs_->config().algorithms[slot->jobs.front() % jobs_->algorithms().size()].request;
      cell.pays_for_start =
          board.quantity.measure->is_on_job_clock() && request.outside && request.outside->pays_for_start();
      if (board.moments.empty() || cell.showings.empty()) continue;
      const MeasureRange range = range_of(board.quantity, *slot);
      for (const double moment : board.moments) {
        Cell then = counting.cell_at(moment, *slot);
        cell.course.push_back(estimate_of(then, board.quantity, range));
      }
    }
  }

  void number_contests() {
    const auto rules_of = [](const Quantity& one) {
      return std::tie(one.column, one.statistic, one.over_seeds, one.better, one.shift, one.penalty,
                      one.target, one.relative_to);
    };
    const bool has_kinds_apart = std::ranges::count(scores_.place_columns, "answer") > 0;
    std::map<std::tuple<std::size_t, std::size_t, bool, bool, std::uint64_t>, std::size_t> numbers;
    std::map<std::pair<std::size_t, Better>, std::map<std::uint32_t, std::vector<Cell*>>> ranked;
    for (auto& [quantity, cells, moments] : scores_.boards) {
      std::size_t alike = 0;
      while (rules_of(scores_.boards[alike].quantity) != rules_of(quantity)) ++alike;
      for (Cell& cell : cells) {
        std::vector<std::uint64_t> problems;
        problems.reserve(cell.showings.size());
        for (const Showing& showing : cell.showings)
          problems.push_back(std::uint64_t{showing.network} << 32U | showing.objective);
        problems.erase(std::unique(problems.begin(), problems.end()), problems.end());
        const std::uint64_t hash =
            hash_text({reinterpret_cast<const char*>(problems.data()), std::span(problems).size_bytes()});
        const bool is_apart =
            (quantity.measure->parts_kinds || has_kinds_apart) && cell.is_of_distributions == true;
        cell.contest = numbers
                           .try_emplace({alike, slot_of(cell).field, is_apart, cell.pays_for_start, hash},
                                        numbers.size())
                           .first->second;
        if (quantity.statistic == Statistic::mean_rank)
          ranked[{cell.contest, quantity.better.value_or(Better::lower)}][slot_of(cell).jobs.front()]
              .push_back(&cell);
      }
    }
    for (const auto& [contest, contenders] : ranked) {
      rank(contenders, contest.second);
      ranked_counts_[contest.first] = static_cast<double>(contenders.size());
    }
  }

  void add_estimate(const Quantity& quantity, Cell& cell) {
    if (cell.showings.empty() || quantity.solved_if || quantity.is_followed) return;
    const bool is_rank = quantity.statistic == Statistic::mean_rank;
    if (is_rank) cell.seeds.clear();
    cell.estimate = estimate_of(
        cell, quantity,
        is_rank ? MeasureRange{1, ranked_counts_.at(cell.contest)} : range_of(quantity, slot_of(cell)));
    if (cell.estimate->centre.low == -unlimited && quantity.statistic == Statistic::geometric_mean)
      scores_.omissions.add(fmt::format("{} has no geometric mean unless all are above {}", quantity.column,
                                        0 - quantity.shift),
                            cell.algorithm);
  }

  const JobTable* jobs_;
  Scores scores_;
  /// The baselines' boards come after those that were asked for.
  std::size_t asked_;
  double longest_limit_ = 0;
  Arrangement arrangement_;
  /// By contest.
  std::map<std::size_t, double> ranked_counts_;
};

}  // namespace

Scores score_jobs(const JobTable& jobs, std::vector<Quantity> quantities, const Grouping& grouping) {
  return Scorer(jobs, std::move(quantities), grouping).take(grouping);
}

}  // namespace mldense
