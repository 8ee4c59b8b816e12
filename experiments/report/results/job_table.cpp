#include "report/results/job_table.hpp"

#include <algorithm>
#include <bit>
#include <limits>

#include "catalog/external/command.hpp"
#include "catalog/generators.hpp"
#include "config/entries.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

constexpr double no_number = std::numeric_limits<double>::quiet_NaN();

bool is_same_column(const Quantity& one, const Quantity& other) {
  return one.column == other.column && one.measure == other.measure && one.target == other.target;
}

bool is_within(double gap, double target) { return gap <= target * (1 + 1e-9); }

double seconds_to_target(const JobRow& job, double target, double limit) {
  if (!has_answer(job.end) || !job.record) return unlimited;
  for (const TracePoint& point : job.record->trace) {
    if (is_within(primal_gap(point.value, job.best.value), target))
      return job.end == JobEnd::late && point.seconds > limit ? unlimited : point.seconds;
  }
  return job.record->trace.empty() ? no_number : unlimited;
}

double number_in(const JobRow& job, const Quantity& quantity, double limit) {
  const std::string_view name = quantity.measure->name;
  if (name == "seconds_to_target") return seconds_to_target(job, quantity.target, limit);
  if (name == "primal_gap") return job.gap;
  if (!quantity.measure->is_tally())
    return read_as_number((job.unfiled.has(name) ? job.unfiled : job.values)[quantity.column])
        .value_or(no_number);
  const JobEnd latest = name == "proven"     ? JobEnd::proven
                        : name == "finished" ? JobEnd::finished
                                             : JobEnd::stopped;
  return job.end <= latest && (name != "solved" || is_within(job.gap, quantity.target)) ? 1 : 0;
}

/// A failed job may not have got as far as its network's measures.
const Value& first_given(std::span<const JobRow> jobs, const std::string& column) {
  const auto found = std::ranges::find_if(jobs, [&](const JobRow& job) { return job.values.has(column); });
  return (found != jobs.end() ? *found : jobs.front()).values[column];
}

}  // namespace

void JobTable::Numbers::set(std::size_t job, double number) {
  if (job > 0 && std::bit_cast<std::uint64_t>(number) == std::bit_cast<std::uint64_t>(numbers_.back()))
    return;
  if (job > 0) numbers_.resize(job, numbers_.back());
  numbers_.push_back(number);
}

std::uint32_t JobTable::Factor::code_of(const Value& value) {
  const auto [place, is_new] =
      code_of_text.try_emplace(value.is_list() ? join(value.words(), "\n") : value.text(), levels.size());
  if (is_new) levels.push_back(value);
  return place->second;
}

JobTable::JobTable(const Plan& plan, const Queries& queries) : plan_(&plan) {
  const Config& config = plan.config();
  for (const std::string& key : concatenated({queries.keys, {"network"}})) {
    if ((is_of_network(key) || key == point_column) && !config.own_columns.takes(key)) factors_[key] = {true};
  }
  for (const std::string& key : concatenated(
           {names_in(all_entry_parameters()), {"algorithm", "answer", listing_column, tuned_entry_column}})) {
    if (!is_of_network(key) && !config.own_columns.takes(key)) factors_[key];
  }
  for (const std::string& key : config.own_columns.names()) factors_[key];
  if (std::ranges::count(queries.keys, "network") > 0) factors_[entry_name_column] = {true};
  for (const Entrant& entrant : entrants_of(config)) {
    const std::size_t a = algorithms_.size();
    Values row = plan.algorithm_row(a);
    const Request& request = config.algorithms[a].request;
    const bool seeks_set = request.seeks_single_set;
    algorithms_.push_back(
        {entrant, plan.limits(a).seconds, request.outside ? std::nullopt : std::optional(!seeks_set)});
    row.set(listing_column, a);
    const TunedEntry* tuned = config.tuning.entry_of(a);
    row.set(tuned_entry_column, tuned != nullptr ? Value(tuned->first) : "none");
    const char* other_kind = request.episodes ? "episodes" : "distribution";
    if (!config.own_columns.has("answer")) row.set("answer", seeks_set ? "set" : other_kind);
    for (auto& [key, factor] : factors_) {
      if (!factor.is_of_network) factor.add(row[key]);
    }
  }
  keep_columns_for(queries.quantities);
}

void JobTable::keep_columns_for(std::span<const Quantity> quantities) {
  const auto keep = [&](Quantity quantity, double target) {
    quantity.target = target;
    const auto is_it = [&](const Column& column) { return is_same_column(column.quantity, quantity); };
    if (std::ranges::none_of(columns_, is_it)) columns_.push_back({quantity});
  };
  for (const Quantity& quantity : quantities) {
    keep(quantity, quantity.target);
    if (!quantity.measure->as_set.empty() && algorithms_.size() > 1)
      keep(Quantity(std::string(quantity.measure->as_set)), quantity.target);
    if (quantity.solved_if) keep(Quantity("solved"), quantity.target);
    keeps_courses_ = keeps_courses_ || quantity.is_followed;
  }
}

void JobTable::reserve(std::size_t networks) {
  networks_.reserve(networks);
  jobs_.reserve(networks * algorithms_.size());
  for (auto& [key, factor] : factors_) factor.codes.reserve(factor.is_of_network ? networks : 0);
  for (Column& column : columns_) column.numbers.reserve(networks * algorithms_.size());
}

void JobTable::learn_kind(std::size_t algorithm, bool gives_distributions) {
  const std::size_t contender = algorithms_[algorithm].contender;
  for (std::size_t a = 0; a < algorithms_.size(); ++a) {
    if (algorithms_[a].contender != contender) continue;
    algorithms_[a].gives_distributions = gives_distributions;
    if (!gives_distributions || config().own_columns.takes("answer")) continue;
    factors_.at("answer").codes[a] = factors_.at("answer").code_of("distribution");
  }
}

void JobTable::add_job(std::size_t algorithm, const JobRow& job) {
  const bool is_traced = job.record && !job.record->trace.empty();
  const Value& message =
      has_answer(job.end) ? Value() : job.values[job.values.has("message") ? "message" : "status"];
  jobs_.push_back(Job{job.end,
                      (job.best.is_proven ? 1U : 0) | (job.bests.set.is_proven ? 2U : 0) |
                          (job.bests.of_any_kind.is_proven ? 4U : 0),
                      has_answer(job.end) && job.record && !is_traced, messages_.code_of(message)});
  if (keeps_courses_)
    courses_.push_back({is_traced && has_answer(job.end) ? job.record->trace : Trace(), job.best.value});
  const std::optional<bool> known_kind = algorithms_[algorithm].gives_distributions;
  const bool is_mixed = job.values.count("support") > 1;
  if (job.values.has("support") && (!known_kind || (is_mixed && known_kind == false)))
    learn_kind(algorithm, is_mixed);
}

void JobTable::add(const NetworkCase& network, std::span<const JobRow> jobs,
                   std::optional<double> pretended) {
  const auto number = static_cast<std::uint32_t>(networks_.size());
  is_drawn_.push_back(mldense::is_drawn(network.point.settings));
  is_training_.push_back(config().tuning.trains_on(network.point.settings));
  // A drawn network can recur only in another entry, or under another name.
  const bool is_alone =
      is_drawn_.back() && config().networks.size() == 1 && !network.point.settings.has("network");
  networks_.push_back(is_alone ? number
                               : network_numbers_.emplace(plan_->identity_of(network), number).first->second);
  for (auto& [key, factor] : factors_) {
    if (factor.is_of_network)
      factor.add(key == point_column        ? Value(network.index + 1 - network.repetition)
                 : key == entry_name_column ? network.point.settings["network"]
                                            : first_given(jobs, key));
  }
  for (std::size_t a = 0; a < jobs.size(); ++a) {
    add_job(a, jobs[a]);
    for (auto& [quantity, numbers] : columns_)
      numbers.set(jobs_.size() - 1, pretended ? *pretended
                                    : quantity.measure->scope == Measure::Scope::network
                                        ? first_given(jobs, quantity.column).number().value_or(no_number)
                                        : number_in(jobs[a], quantity, algorithms_[a].limit));
  }
}

const JobTable::Factor* JobTable::factor(const std::string& column) const {
  const auto found = factors_.find(column);
  return found != factors_.end() ? &found->second : nullptr;
}

const JobTable::Numbers& JobTable::numbers(const Quantity& quantity) const {
  const auto found = std::ranges::find_if(
      columns_, [&](const Column& column) { return is_same_column(column.quantity, quantity); });
  return columns_.at(static_cast<std::size_t>(found - columns_.begin())).numbers;
}

}  // namespace mldense
