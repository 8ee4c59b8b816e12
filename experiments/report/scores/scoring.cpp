#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "report/scores/counting.hpp"
#include "report/scores/pairing.hpp"
#include "report/scores/rules.hpp"
#include "system/fingerprint.hpp"

namespace mldense {
namespace {

/// The same quantity for its baseline, which need not have the other contenders' parameters.
Quantity baseline_of(Quantity quantity, const JobTable& jobs) {
  const Value name = std::exchange(quantity.relative_to, "");
  const auto has = [&](const std::string& column, const std::vector<Value>& values) {
    for (std::size_t a = 0; a < jobs.algorithms().size(); ++a) {
      if (jobs.value("algorithm", a) == name && std::ranges::count(values, jobs.value(column, a)) > 0)
        return true;
    }
    return false;
  };
  if (!has("algorithm", {name}))
    throw InputError(quantity.place, "relative_to names " + name.text() + ", which this config does not run");
  std::erase_if(quantity.where, [&](const auto& condition) {
    const JobTable::Factor* factor = jobs.factor(condition.first);
    return factor != nullptr && !factor->is_of_network && !has(condition.first, condition.second);
  });
  quantity.where["algorithm"] = {name};
  return quantity;
}

/// From the first answer of any job to the last limit or improvement, evenly or by even factors.
std::vector<double> moments_for(const JobTable& jobs, std::span<const Slot> slots, bool is_log) {
  // More make finer steps, and larger files.
  constexpr int intervals = 150;
  constexpr double earliest = 1e-6;
  double first = unlimited;
  double end = 4 * earliest;
  for (const Slot& slot : slots) {
    for (const std::uint32_t job : slot.jobs) {
      if (met_limit(jobs[job].end)) end = std::max(end, jobs.algorithm_of(job).limit);
      const Trace& trace = jobs.course_of(job).trace;
      if (trace.empty()) continue;
      // A little beyond both, so that each curve's first and last levels show.
      first = std::min(first, std::max(earliest, trace.front().seconds));
      end = std::max(end, (is_log ? 2 : 1.05) * trace.back().seconds);
    }
  }
  const double start = std::min(first, end / 2) / 2;
  std::vector<double> moments;
  for (double step = 0; step <= intervals; ++step)
    moments.push_back(is_log ? start * std::pow(end / start, step / intervals) : end * step / intervals);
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

/// Replaces the readings of one contest by their ranks on each problem. Copies of a cell share a key.
void rank(const std::map<std::uint32_t, std::vector<Cell*>>& contenders, Better better) {
  std::vector<const std::vector<Cell*>*> order;
  for (const auto& [key, copies] : contenders) order.push_back(&copies);
  for (std::size_t p = 0; p < order.front()->front()->showings.size(); ++p) {
    const auto showing = [p](const std::vector<Cell*>* copies) { return copies->front()->showings[p]; };
    std::ranges::sort(order, {}, [&](const std::vector<Cell*>* copies) {
      return std::pair(showing(copies).is_lost,
                       showing(copies).reading.value * (better == Better::lower ? 1 : -1));
    });
    for (std::size_t first = 0, end = 1; end <= order.size(); ++end) {
      if (end < order.size() && advantage(showing(order[first]), showing(order[end]), better) == 0) continue;
      for (const double shared = static_cast<double>(first + 1 + end) / 2; first < end; ++first) {
        for (Cell* cell : *order[first]) cell->showings[p].reading = Reading::exactly(shared);
      }
    }
  }
}

class Scorer {
 public:
  Scorer(const JobTable& jobs, std::vector<Quantity> quantities, const Grouping& grouping)
      : jobs_(&jobs), scores_{grouping.places, grouping.rivals}, asked_(quantities.size()) {
    for (std::size_t q = 0; q < asked_; ++q) {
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
        floor_times(board);
      if (!board.quantity.relative_to.empty()) divide(board, scores_.boards[baseline++]);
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
  [[nodiscard]] MeasureRange range_of(const Quantity& quantity, const Slot& slot) const {
    return quantity.measure->range_for(
        jobs_->config().algorithms[slot.jobs.front() % jobs_->algorithms().size()].settings);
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
      for (std::size_t m = 0; m < board.moments.size() && !cell.showings.empty(); ++m) {
        Cell then = counting.cell_at(board.moments[m], *slot);
        cell.course.push_back(estimate_of(then, board.quantity, range_of(board.quantity, *slot)));
      }
    }
  }

  void floor_times(Scoreboard& board) {
    for (Cell& cell : board.cells) {
      for (Showing& showing : cell.showings) {
        if (board.quantity.measure->unit != "s" || showing.reading.value >= least_seconds) continue;
        showing.reading = Reading::exactly(least_seconds);
        add_if_new(scores_.rules, least_seconds_rule);
      }
    }
  }

  /// Among those on the cell's problems, the one that agrees with it in most keys.
  [[nodiscard]] const Cell* baseline_for(const Cell& cell, const Scoreboard& baselines) const {
    const auto field_of = [&](const Cell& one) { return slot_of(one).field; };
    std::multimap<std::size_t, const Cell*, std::greater<>> by_agreement;
    for (auto other = std::ranges::lower_bound(baselines.cells, field_of(cell), {}, field_of);
         other != baselines.cells.end() && field_of(*other) == field_of(cell); ++other) {
      if (!cell.shares_problems(*other, true) || !cell.shares_kind(*other, *baselines.quantity.measure))
        continue;
      const auto agreement = [](const Scores::Key& one, const Scores::Key& two) {
        return std::transform_reduce(one.begin(), one.end(), two.begin(), std::size_t{0}, std::plus(),
                                     std::equal_to());
      };
      by_agreement.emplace(agreement(scores_.places[cell.place], scores_.places[other->place]) +
                               agreement(scores_.rivals[cell.rival], scores_.rivals[other->rival]),
                           &*other);
    }
    if (by_agreement.empty()) return nullptr;
    if (by_agreement.count(by_agreement.begin()->first) > 1)
      throw InputError(baselines.quantity.place,
                       "relative_to needs one contender, but " + by_agreement.begin()->second->algorithm +
                           " stands for several; list the baseline under a name of its own");
    return by_agreement.begin()->second;
  }

  void divide(Scoreboard& board, Scoreboard& baselines) {
    floor_times(board);
    floor_times(baselines);
    for (Cell& cell : board.cells) {
      const Cell* baseline = cell.showings.empty() ? nullptr : baseline_for(cell, baselines);
      if (baseline == nullptr && !std::exchange(cell.showings, {}).empty())
        scores_.omissions.add(board.quantity.relative_to + " has no result on the same problems",
                              cell.algorithm);
      cell.seeds.clear();
      for (std::size_t p = 0; p < cell.showings.size(); ++p) {
        Reading& own = cell.showings[p].reading;
        const Reading& base = baseline->showings[p].reading;
        const Reading ratio{own.low / base.high, own.value / base.value, own.high / base.low};
        const bool is_known =
            own.low >= 0 && base.low >= 0 && ratio.low <= ratio.value && ratio.value <= ratio.high;
        own = slot_of(cell).jobs == slot_of(*baseline).jobs ? Reading::exactly(1)
              : is_known                                    ? ratio
                                                            : Reading::unknown();
      }
    }
  }

  void number_contests() {
    const auto rules_of = [](const Quantity& one) {
      return std::tie(one.column, one.statistic, one.over_seeds, one.better, one.shift, one.penalty,
                      one.target, one.relative_to);
    };
    const bool has_kinds_apart = std::ranges::count(scores_.place_columns, "answer") > 0;
    std::map<std::tuple<std::size_t, std::size_t, bool, std::uint64_t>, std::size_t> numbers;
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
        cell.contest =
            numbers.try_emplace({alike, slot_of(cell).field, is_apart, hash}, numbers.size()).first->second;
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
  Arrangement arrangement_;
  /// By contest.
  std::map<std::size_t, double> ranked_counts_;
};

}  // namespace

Scores score_jobs(const JobTable& jobs, std::vector<Quantity> quantities, const Grouping& grouping) {
  const auto has_limit = [](const JobTable::Algorithm& algorithm) { return algorithm.limit < unlimited; };
  for (const Quantity& quantity : quantities) {
    if (quantity.measure->loss == Measure::Loss::horizon &&
        std::ranges::none_of(jobs.algorithms(), has_limit))
      throw InputError(
          quantity.place,
          quantity.column + " needs a time to integrate up to; add 'limits: {seconds: 10}' or the like");
  }
  return Scorer(jobs, std::move(quantities), grouping).take(grouping);
}

}  // namespace mldense
