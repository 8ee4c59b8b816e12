#include "report/scores/counting.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace mldense {
namespace {

using Loss = Measure::Loss;

constexpr const char* untraced = "an earlier release stored no trace";

/// A contender's seeds on one problem, as one showing.
Showing reduced(std::span<const Showing> seeds, const Quantity& quantity) {
  if (seeds.size() == 1) return seeds.front();
  Showing showing = seeds.front();
  std::vector<Reading> readings;
  for (const Showing& seed : seeds) {
    // Without a direction nothing is gained by failing, and the other seeds speak for the problem.
    if (quantity.better || !seed.is_lost) readings.push_back(seed.reading);
    showing.is_lost = showing.is_lost && seed.is_lost;
    showing.had_less_time = showing.had_less_time || seed.had_less_time;
  }
  if (readings.empty()) return showing;
  const bool takes_least = (quantity.over_seeds == OverSeeds::best) == (quantity.better == Better::lower);
  showing.reading =
      Readings(readings).statistic(quantity.over_seeds == OverSeeds::mean     ? Statistic::mean
                                   : quantity.over_seeds == OverSeeds::median ? Statistic::median
                                   : takes_least                              ? Statistic::min
                                                                              : Statistic::max);
  showing.had_less_time = showing.had_less_time && !showing.reading.is_exact();
  return showing;
}

void count_end(JobEnd end, Ends& ends) {
  ++ends.jobs;
  if (end < JobEnd::stopped) return;
  constexpr std::array counts{&Ends::stopped, &Ends::late,    &Ends::unanswered,
                              &Ends::failed,  &Ends::pending, &Ends::absent};
  ++(ends.*counts.at(static_cast<std::size_t>(end) - static_cast<std::size_t>(JobEnd::stopped)));
}

}  // namespace

Counting::Counting(const JobTable& jobs, const Quantity& quantity, std::span<const Slot* const> slots,
                   const std::vector<std::uint32_t>& waiting)
    : jobs_(&jobs), quantity_(&quantity), numbers_(&jobs.numbers(quantity)), waiting_(&waiting) {
  Quantity solved("solved");
  solved.target = quantity.target;
  if (quantity.solved_if) solved_ = &jobs.numbers(solved);
  bool has_losses = false;
  networks_.reserve(slots.empty() ? 0 : slots.front()->jobs.size());
  for (const Slot* slot : slots) {
    for (const std::uint32_t job : slot->jobs) {
      networks_.push_back(jobs.network_of(job));
      has_losses = has_losses || jobs[job].end >= JobEnd::stopped || !std::isfinite((*numbers_)[job]);
    }
  }
  std::ranges::sort(networks_);
  networks_.erase(std::unique(networks_.begin(), networks_.end()), networks_.end());
  arenas_.resize(networks_.size());
  clocks_.resize(has_losses && quantity.measure->has_time_outs() ? networks_.size() : 0);
  for (const Slot* slot : slots) {
    if (lacks_measure(*slot)) continue;
    for (const std::uint32_t job : slot->jobs) enter(job);
  }
}

bool Counting::needs_trace() const {
  return quantity_->is_followed || quantity_->measure->loss == Loss::time_out ||
         quantity_->measure->loss == Loss::horizon;
}

void Counting::enter(std::uint32_t job) {
  const Measure& measure = *quantity_->measure;
  const JobEnd end = (*jobs_)[job].end;
  const double number = (*numbers_)[job];
  Arena& arena = arenas_[arena_of(job)];
  arena.has_value |= !std::isnan(number) && (has_answer(end) || measure.scope == Measure::Scope::network);
  arena.has_answer |= has_answer(end);
  arena.is_untraced |= needs_trace() && (*jobs_)[job].is_untraced != 0;
  if (clocks_.empty()) return;
  const bool is_in_time = end < JobEnd::stopped || (has_answer(end) && measure.loss == Loss::time_out);
  const double taken = is_in_time && std::isfinite(number) ? number : 0;
  const double limit = jobs_->algorithm_of(job).limit;
  Clock& clock = clocks_[arena_of(job)];
  clock = {std::max(clock.horizon, limit < unlimited   ? limit
                                   : measure.is_time() ? taken
                                                       : 0),
           std::max(clock.greatest, taken)};
}

bool Counting::lacks_measure(const Slot& slot) const {
  const auto is_answered = [&](std::uint32_t job) { return has_answer((*jobs_)[job].end); };
  return std::ranges::none_of(
             slot.jobs,
             [&](std::uint32_t job) { return is_answered(job) && !std::isnan((*numbers_)[job]); }) &&
         std::ranges::any_of(slot.jobs, is_answered);
}

std::size_t Counting::arena_of(std::uint32_t job) const {
  return static_cast<std::size_t>(std::ranges::lower_bound(networks_, jobs_->network_of(job)) -
                                  networks_.begin());
}

std::optional<std::string> Counting::why_left_out(std::uint32_t job) const {
  const JobEnd end = (*jobs_)[job].end;
  const Arena& arena = arenas_[arena_of(job)];
  const bool is_networks_own = quantity_->measure->scope == Measure::Scope::network;
  if (end == JobEnd::absent) return "the dataset is absent";
  if (is_networks_own && !std::isnan((*numbers_)[job])) return std::nullopt;
  if (end == JobEnd::pending || std::ranges::binary_search(*waiting_, jobs_->network_of(job)))
    return "jobs are pending";
  if (arena.is_untraced) return untraced;
  if (is_networks_own || (arena.has_answer && !arena.has_value)) return "no " + quantity_->column;
  return std::nullopt;
}

bool Counting::is_solved(std::uint32_t job) const {
  const JobEnd end = (*jobs_)[job].end;
  if (quantity_->solved_if == SolvedIf::best) return (*solved_)[job] > 0;
  if (quantity_->solved_if == SolvedIf::proven) return end == JobEnd::proven;
  if (quantity_->solved_if == SolvedIf::answered) return end <= JobEnd::stopped;
  return quantity_->measure->loss >= Loss::limit ? end <= JobEnd::finished : has_answer(end);
}

Showing Counting::time_out_of(std::uint32_t job, double number) const {
  const Clock& clock = clocks_[arena_of(job)];
  const double limit = jobs_->algorithm_of(job).limit;
  const bool had_less_time = limit < clock.horizon;
  // Whatever the limits and the clocks, it counts as more than any job that ended.
  const double beyond = clock.greatest * (1 + 1e-6);
  const double counted = std::max(quantity_->penalty.value_or(1) * clock.horizon, beyond);
  const bool may_lack_cpu = met_limit((*jobs_)[job].end) && jobs_->config().limits.cpu_seconds < unlimited;
  const double least = may_lack_cpu ? std::min(limit, std::isfinite(number) ? number : 0) : limit;
  Reading reading{least, std::max(least, counted), unlimited};
  if (least == unlimited) {
    reading = Reading::exactly(unlimited);
  } else if (quantity_->penalty) {
    reading = {had_less_time ? least : counted, counted, counted};
  } else if (quantity_->measure->loss == Loss::cut_short) {
    const bool is_measured = met_limit((*jobs_)[job].end) && number >= 0;
    reading =
        is_measured ? Reading{number, std::max(number, beyond), unlimited} : Reading::exactly(unlimited);
  }
  return {.reading = reading, .is_lost = true, .had_less_time = had_less_time};
}

Showing Counting::showing_of(std::uint32_t job, double number) const {
  const Measure& measure = *quantity_->measure;
  const JobEnd end = (*jobs_)[job].end;
  const bool is_own = !std::isnan(number) && (has_answer(end) || measure.scope == Measure::Scope::network);
  const double infinitely_bad = quantity_->better == Better::higher ? -unlimited : unlimited;
  if (quantity_->solved_if) {
    const bool counts = is_own && std::isfinite(number) && is_solved(job);
    if (counts || !quantity_->is_quality() || quantity_->over_seeds == OverSeeds::shares)
      return {.reading = Reading::exactly(counts ? number : infinitely_bad), .is_lost = !counts};
  } else if (measure.has_time_outs() && quantity_->better == Better::lower) {
    const bool is_cut = measure.loss != Loss::time_out && met_limit(end);
    return is_own && !is_cut && number < unlimited ? Showing{Reading::exactly(number)}
                                                   : time_out_of(job, number);
  } else if (is_own ||
             (!std::isnan(number) && measure.name.empty() && jobs_->factor(quantity_->column) != nullptr)) {
    return {Reading::exactly(number)};
  }
  if (!quantity_->better) return {.reading = Reading::unknown(), .is_lost = true};
  const bool has_stand_in = !has_answer(end) && !std::isnan(number) && quantity_->better == measure.better &&
                            (measure.loss == Loss::edgeless || measure.loss == Loss::horizon);
  if (has_stand_in) return {.reading = Reading::exactly(number), .is_lost = true};
  const MeasureRange range =
      measure.range_for(jobs_->config().algorithms[job % jobs_->algorithms().size()].settings);
  return {.reading = Reading::exactly(quantity_->better == Better::higher ? range.least : range.greatest),
          .is_lost = true};
}

template <class Number>
void Counting::add_showings(const Slot& slot, const Number& number_of, Cell& cell) const {
  const Measure::Scope scope = quantity_->measure->scope;
  const bool has_objectives = scope == Measure::Scope::pooled || scope == Measure::Scope::one_objective;
  std::vector<Showing> seeds;
  const auto close_problem = [&] {
    if (seeds.empty()) return;
    ++cell.problems;
    cell.most_seeds = std::max(cell.most_seeds, seeds.size());
    cell.networks += cell.showings.empty() || cell.showings.back().network != seeds.front().network ? 1 : 0;
    if (quantity_->over_seeds != OverSeeds::shares) cell.showings.push_back(reduced(seeds, *quantity_));
    for (std::size_t s = 0; s < seeds.size() && quantity_->over_seeds == OverSeeds::shares; ++s)
      cell.showings.emplace_back(seeds[s]).parts = static_cast<std::uint32_t>(seeds.size());
  };
  cell.showings.reserve(std::min(slot.jobs.size(), networks_.size()));
  for (const std::uint32_t job : slot.jobs) {
    if (why_left_out(job)) continue;
    Showing seed = showing_of(job, number_of(job));
    seed.network = jobs_->network_of(job);
    seed.objective = has_objectives ? static_cast<std::uint32_t>(jobs_->algorithm_of(job).objective) : 0;
    if (!seeds.empty() &&
        (seed.network != seeds.front().network || seed.objective != seeds.front().objective)) {
      close_problem();
      seeds.clear();
    }
    seeds.push_back(seed);
    ++cell.ends.counted;
    cell.ends.measured += seed.is_lost ? 0 : 1;
  }
  close_problem();
  for (std::size_t s = 0;
       s < seeds.size() && seeds.size() > 1 && cell.showings.size() == 1 && scope != Measure::Scope::network;
       ++s) {
    if (quantity_->better || !seeds[s].is_lost) cell.seeds.push_back(seeds[s].reading);
  }
}

Cell Counting::cell_for(const Slot& slot, Omissions& omissions) const {
  Cell cell{slot.place, slot.rival, jobs_->value("algorithm", slot.jobs.front()).text()};
  cell.is_of_distributions = jobs_->algorithm_of(slot.jobs.front()).gives_distributions;
  const bool is_empty = lacks_measure(slot);
  if (is_empty) {
    const bool lacks_trace = needs_trace() && std::ranges::any_of(slot.jobs, [&](std::uint32_t job) {
                               return (*jobs_)[job].is_untraced != 0;
                             });
    omissions.add(lacks_trace ? untraced : "no " + quantity_->column, cell.algorithm);
  }
  std::uint32_t last_network = UINT32_MAX;
  for (const std::uint32_t job : slot.jobs) {
    count_end((*jobs_)[job].end, cell.ends);
    cell.ends.networks +=
        std::exchange(last_network, jobs_->network_of(job)) != jobs_->network_of(job) ? 1 : 0;
    cell.has_drawn_networks = cell.has_drawn_networks || jobs_->is_drawn(job);
    if (cell.absence.empty()) cell.absence = jobs_->message_of(job).text();
    if (const std::optional<std::string> reason = why_left_out(job); reason && !is_empty)
      omissions.add(*reason, jobs_->value("network", job).text(), jobs_->network_of(job));
  }
  if (!is_empty)
    add_showings(
        slot, [&](std::uint32_t job) { return (*numbers_)[job]; }, cell);
  return cell;
}

Cell Counting::cell_at(double seconds, const Slot& slot) const {
  Cell cell;
  const std::string_view name = quantity_->measure->name;
  add_showings(
      slot,
      [&](std::uint32_t job) {
        const auto& [trace, best] = jobs_->course_of(job);
        const auto next = std::ranges::upper_bound(trace, seconds, {}, &TracePoint::seconds);
        if (next == trace.begin()) return has_answer((*jobs_)[job].end) ? std::nan("") : (*numbers_)[job];
        const TracePoint& point = *std::prev(next);
        return name == "primal_gap" ? primal_gap(point.value, best)
               : name == "value"    ? point.value
                                    : point.upper_bound;
      },
      cell);
  return cell;
}

}  // namespace mldense
