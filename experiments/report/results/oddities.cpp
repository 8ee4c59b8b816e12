#include "report/results/oddities.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// From the first record that has one.
std::string first_text(std::span<const JobRow> jobs, std::string Record::*text) {
  for (const JobRow& job : jobs) {
    if (job.record && !((*job.record).*text).empty()) return (*job.record).*text;
  }
  return {};
}

}  // namespace

void Oddities::add(std::span<const JobRow> jobs, std::size_t repetitions) {
  for (const JobRow& job : jobs) {
    if (job.end == JobEnd::stopped) ++in_time_;
    if (job.end == JobEnd::late) ++late_[job.values.text("algorithm")];
    if (job.is_refuted) ++refuted_[job.values.text("algorithm")];
    if (!job.doubt.empty()) ++in_doubt_[job.values.text("algorithm") + ": " + job.doubt];
  }
  add_shortfall(jobs, repetitions);
  const std::string summary = first_text(jobs, &Record::input_summary);
  const std::size_t remarks = std::min(summary.find("; note: "), summary.find("; warning: "));
  if (remarks != std::string::npos)
    odd_inputs_.insert(jobs.front().values.text("network") + ": " +
                       replace_all(replace_all(summary.substr(remarks + 2), "warning: ", ""), "note: ", ""));
}

void Oddities::add_shortfall(std::span<const JobRow> jobs, std::size_t repetitions) {
  // A rare draw is chance and not the setting's fault. Its rows say so, and a warning would only cry wolf.
  constexpr double least_share = 0.1;
  const std::string shortfall = first_text(jobs, &Record::shortfall);
  const Values& row = jobs.front().values;
  if (!shortfall.empty() && short_networks_++ == 0)
    first_shortfall_ = fmt::format("in repetition {}, {}", row.text("repetition"), shortfall);
  if (row.count("repetition") < repetitions) return;
  if (static_cast<double>(short_networks_) >= least_share * static_cast<double>(repetitions))
    shortfalls_.push_back(fmt::format("{}: the generator fell short in {} of {}; {}", row.text("network"),
                                      short_networks_, counted(repetitions, "network"), first_shortfall_));
  short_networks_ = 0;
}

std::string Oddities::answers_at_limit() const {
  std::size_t late = 0;
  Words names;
  for (const auto& [name, count] : late_) {
    late += count;
    names.push_back(name);
  }
  if (in_time_ + late == 0) return {};
  return fmt::format("of those that timed out, {} answered in time{}", in_time_,
                     late > 0 ? fmt::format(" and {} late ({})", late, some_of(names)) : "");
}

Words Oddities::warnings() const {
  constexpr std::size_t most_shortfalls = 5;
  Words lines = shortfalls_;
  if (lines.size() > most_shortfalls + 1) {
    lines.resize(most_shortfalls);
    lines.push_back(
        fmt::format("the generator fell short for {} more settings; the messages in runs.csv say how",
                    shortfalls_.size() - most_shortfalls));
  }
  constexpr std::size_t most_inputs = 5;
  std::copy_n(odd_inputs_.begin(), std::min(odd_inputs_.size(), most_inputs), std::back_inserter(lines));
  if (odd_inputs_.size() > most_inputs)
    lines.push_back(fmt::format("reading gave cause for a remark on {}; 'mldense info' shows it",
                                counted(odd_inputs_.size() - most_inputs, "more network")));
  for (const auto& [algorithm, count] : refuted_)
    lines.push_back(
        fmt::format("{} claims a bound that an answer beats, in {}; the messages in runs.csv say which",
                    algorithm, counted(count, "job")));
  for (const auto& [what, count] : in_doubt_)
    lines.push_back(
        fmt::format("{}, so the next run repeats {}; if the solver writes it, list it under 'ignore'", what,
                    counted(count, "job")));
  return lines;
}

}  // namespace mldense
