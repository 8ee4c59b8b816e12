#include "audit/run_differences.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "audit/stored_run.hpp"
#include "config/labels.hpp"
#include "mldense/support/text.hpp"
#include "report/results/job_rows.hpp"
#include "report/scores/pairing.hpp"
#include "report/tuning.hpp"
#include "settings/numbers.hpp"
#include "store/inputs.hpp"

namespace mldense {
namespace {

const Words compared_measures{"status", "value", "upper_bound", "subset_value", "subset_size", "f_measure"};

/// One run, with as much of each job as is compared.
struct StoredRun {
  explicit StoredRun(const fs::path& run_folder) : folder(run_folder), plan(open_run(run_folder)) {
    RecordIndex index(plan, folder);
    RowMaker maker(plan, index);
    std::map<std::string, std::set<std::string>> provenances;
    for (std::size_t n = 0; n < plan.network_count(); ++n) {
      std::vector<Values>& kept = rows.emplace_back();
      for (const JobRow& job : maker.rows_of(plan.network(n))) {
        Values& row = kept.emplace_back(Values{{"seconds", job.values["seconds"]}});
        for (const std::string& column : compared_measures) row.set(column, job.values[column]);
        if (job.entry == nullptr) continue;
        for (const auto& [name, value] : index.provenance_of(*job.entry).entries())
          provenances[name].insert(value.text());
      }
    }
    const Config& config = plan.config();
    circumstances = {{"seed", static_cast<double>(config.seed)}};
    const Values limits = config.limits.values();
    for (const auto& [name, value] : limits.entries()) circumstances.set("limits." + name, value);
    for (const auto& [name, values] : provenances)
      circumstances.set(name, join(Words(values.begin(), values.end()), " and "));
  }

  /// The same text for the same network in any run.
  [[nodiscard]] std::string network_key(std::size_t n) const {
    const NetworkCase network = plan.network(n);
    return fmt::format("{} {} {}", network.point.distinctive.canonical_text(), network.repetition,
                       network.point.settings.has("generator") ? network.seed : 0);
  }

  fs::path folder;
  Plan plan;
  /// By network, then by algorithm.
  std::vector<std::vector<Values>> rows;
  Values circumstances;
};

bool has_finished(const Values& row) {
  return is_done(status_named(row.text("status")).value_or(JobStatus::failed));
}

bool is_beyond(double a, double b, double tolerance) {
  return advantage(a, b, Better::higher) != 0 &&
         !(std::abs(a - b) <= tolerance * std::max(std::abs(a), std::abs(b)));
}

/// Empty unless the job took much longer in the second run, or no longer ended in time.
std::string slowdown(const Values& before, const Values& after) {
  // Less of either happens by chance on a busy machine.
  constexpr double least_factor = 2;
  constexpr double least_seconds_lost = 0.05;
  const double first = before.number("seconds");
  const double second = after.number("seconds");
  const bool is_cut = after.text("status") == "time_limit";
  if (!has_finished(before) || !(has_finished(after) || is_cut) || second < first + least_seconds_lost ||
      (!is_cut && second < least_factor * first))
    return {};
  return fmt::format("{:.3g} s -> {}{:.3g} s", first, is_cut ? "stopped at " : "", second);
}

Words changes_between(const Values& before, const Values& after, double tolerance = 0) {
  const auto shown = [](const Value& value) { return value.empty() ? "none" : cell_text(value); };
  Words changes;
  const Values both = before.with(after);
  for (const auto& [name, ignored] : both.entries()) {
    const std::optional<double> a = before[name].number();
    const std::optional<double> b = after[name].number();
    if (a && b ? is_beyond(*a, *b, tolerance) : before[name] != after[name])
      changes.push_back(fmt::format("{} {} -> {}", name, shown(before[name]), shown(after[name])));
  }
  return changes;
}

/// For algorithms of the first config, their counterparts in the second.
std::map<std::size_t, std::size_t> matching_algorithms(const Config& first, const Config& second) {
  const auto whole = [](const Algorithm& algorithm) {
    return algorithm.distinctive.canonical_text() + "where " + filter_key(algorithm.where);
  };
  const auto by_settings = [](const Algorithm& algorithm) { return algorithm.distinctive.canonical_text(); };
  const auto by_name = [](const Algorithm& algorithm) {
    Values key{{"name", algorithm.name}};
    for (const std::string& column : objective_columns()) key.set(column, algorithm.settings[column]);
    return key.canonical_text();
  };
  std::map<std::size_t, std::size_t> matches;
  std::set<std::size_t> taken;
  for (const auto key_of : {+whole, +by_settings, +by_name}) {
    std::map<std::string, std::pair<std::vector<std::size_t>, std::vector<std::size_t>>> sides;
    for (std::size_t a = 0; a < first.algorithms.size(); ++a) {
      if (!matches.contains(a)) sides[key_of(first.algorithms[a])].first.push_back(a);
    }
    for (std::size_t b = 0; b < second.algorithms.size(); ++b) {
      if (!taken.contains(b)) sides[key_of(second.algorithms[b])].second.push_back(b);
    }
    for (const auto& [key, side] : sides) {
      if (side.first.size() == 1 && side.second.size() == 1)
        taken.insert(matches[side.first[0]] = side.second[0]);
    }
  }
  return matches;
}

/// How one algorithm did in the second run against the first.
struct AlgorithmTally {
  std::size_t jobs = 0;
  std::size_t better = 0;
  std::size_t worse = 0;
  std::vector<Reading> time_ratios;

  void add(const Values& before, const Values& after, double tolerance) {
    ++jobs;
    const auto has_run = [](const Values& row) { return status_named(row.text("status")).has_value(); };
    if (!has_run(before) || !has_run(after)) return;
    if (has_finished(before) && has_finished(after) && before.number("seconds") > 0)
      time_ratios.push_back(Reading::exactly(after.number("seconds") / before.number("seconds")));
    const bool both_answered = before.has("value") && after.has("value");
    if (both_answered && !is_beyond(before.number("value"), after.number("value"), tolerance)) return;
    const double gain =
        both_answered ? advantage(after.number("value"), before.number("value"), Better::higher)
                      : static_cast<double>(after.has("value")) - static_cast<double>(before.has("value"));
    better += gain > 0 ? 1 : 0;
    worse += gain < 0 ? 1 : 0;
  }

  [[nodiscard]] std::string text() const {
    std::string answers =
        fmt::format("of {}, {} better and {} worse in the second", counted(jobs, "job"), better, worse);
    if (time_ratios.empty()) return answers;
    return fmt::format("{}; {:.3g} times as long (median of the {} that both finished)", answers,
                       Readings(time_ratios).quantile(0.5).value, time_ratios.size());
  }
};

Words changed_circumstances(const StoredRun& first, const StoredRun& second,
                            const std::map<std::size_t, std::size_t>& algorithms) {
  Words lines = changes_between(first.circumstances, second.circumstances);
  for (const auto& [name, fingerprint] : first.plan.fingerprints().entries()) {
    if (!name.starts_with(content_name({})) && second.plan.fingerprints().has(name) &&
        second.plan.fingerprints()[name] != fingerprint)
      lines.push_back("the files of " + name + " differ");
  }
  SolverVersions solvers = second.plan.solvers();
  solvers.remember(first.plan.solvers());
  for (const auto& [a, b] : algorithms) {
    const Algorithm& before = first.plan.config().algorithms[a];
    const Algorithm& after = second.plan.config().algorithms[b];
    Words changes = changes_between(before.settings, after.settings);
    const Words files =
        solvers.changes_since(first.plan.solvers().current(before), after, second.plan.config().folder);
    if (!files.empty()) changes.push_back("other contents of " + some_of(files));
    if (!changes.empty())
      lines.push_back(algorithm_label(first.plan.config(), a) + ": " + join(changes, ", "));
  }
  return lines;
}

void add_unmatched(const StoredRun& run, const std::vector<std::size_t>& matched_jobs, Words& lines) {
  for (std::size_t a = 0; a < matched_jobs.size(); ++a) {
    const std::size_t jobs = networks_passing(run.plan.config().algorithms[a].where, run.plan.config());
    if (matched_jobs[a] < jobs)
      lines.push_back(fmt::format("only in {}: {} of {}", run.folder.string(),
                                  counted(jobs - matched_jobs[a], "job"),
                                  algorithm_label(run.plan.config(), a)));
  }
}

}  // namespace

RunDifferences differences_between(const fs::path& first, const fs::path& second, double tolerance) {
  const StoredRun before(first);
  const StoredRun after(second);
  const Config& config = before.plan.config();
  const std::map<std::size_t, std::size_t> algorithms = matching_algorithms(config, after.plan.config());
  std::multimap<std::string, std::size_t> later_networks;
  for (std::size_t n = 0; n < after.rows.size(); ++n) later_networks.emplace(after.network_key(n), n);

  RunDifferences differences;
  differences.circumstances = changed_circumstances(before, after, algorithms);
  std::map<std::size_t, AlgorithmTally> tallies;
  std::vector<std::size_t> matched_before(config.algorithms.size());
  std::vector<std::size_t> matched_after(after.plan.config().algorithms.size());
  for (std::size_t n = 0; n < before.rows.size(); ++n) {
    const auto later = later_networks.extract(before.network_key(n));
    if (later.empty()) continue;
    for (const auto& [a, b] : algorithms) {
      Values old_row = before.rows[n][a];
      Values new_row = after.rows[later.mapped()][b];
      if (!old_row.has("status") || !new_row.has("status")) continue;
      tallies[a].add(old_row, new_row, tolerance);
      ++differences.shared_jobs;
      ++matched_before[a];
      ++matched_after[b];
      const auto label = [&, algorithm = a] {
        return job_label(before.plan, before.plan.network(n), algorithm) + ": ";
      };
      if (const std::string times = slowdown(old_row, new_row); !times.empty())
        differences.slower_jobs.push_back(label() + times);
      for (Values* row : {&old_row, &new_row}) {
        row->set("seconds", {});
        // Two sets that score about the same may have any sizes.
        if (tolerance > 0) row->set("subset_size", {});
      }
      if (const Words changes = changes_between(old_row, new_row, tolerance); !changes.empty())
        differences.changed_jobs.push_back(label() + join(changes, ", "));
    }
  }
  for (const auto& [a, tally] : tallies)
    differences.algorithms.push_back(algorithm_label(config, a) + ": " + tally.text());
  add_unmatched(before, matched_before, differences.unmatched);
  add_unmatched(after, matched_after, differences.unmatched);
  return differences;
}

}  // namespace mldense
