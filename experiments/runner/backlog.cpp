#include "runner/backlog.hpp"

#include <fmt/format.h>

#include <unordered_set>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// For a record that held the job's place in the sweep, but is of other work.
std::string what_changed(const Plan& plan, const Record& old, const Job& job) {
  const Values before = plan.work_in(old.job.identity);
  const Values now = plan.work_in(job.identity);
  const Values reasons{{"input_fingerprint", "the input's files changed: " + job.identity.text("input") +
                                                 job.identity.text("dataset")},
                       {"truth_fingerprint", "the truth's file changed: " + job.identity.text("truth")},
                       {"told_time_limit", "its {time_limit} changed"},
                       {"told_name", "its {network_name} changed"},
                       {"quoted", "a parameter's type changed"}};
  const auto shown = [](const Value& value) { return value.empty() ? "its default" : value.text(); };
  Words changes;
  const Values both = before.with(now);
  for (const auto& [name, ignored] : both.entries()) {
    if (before[name] == now[name]) continue;
    changes.push_back(reasons.has(name)
                          ? reasons.text(name)
                          : fmt::format("{} changed from {} to {}", name, shown(old.job.identity[name]),
                                        shown(job.identity[name])));
  }
  return single_line(join(changes, ", and "));
}

/// Nothing if the job need not run, and an empty text if it never has.
std::optional<std::string> why_due(const Plan& plan, const Job& job, RecordIndex& records, Retry retry) {
  if (const RecordIndex::Entry* entry = records.find(job)) {
    if (const std::string& doubt = records.fit(*entry, job).doubt; !doubt.empty()) return doubt;
    if (retry == Retry::nothing || is_done(entry->status)) return std::nullopt;
    return is_failure(entry->status) ? "retrying after a failure" : "retrying after a time-out";
  }
  if (const RecordIndex::Entry* entry = records.latest_of_work(job)) return records.objection(*entry, job);
  const RecordIndex::Entry* entry = records.latest_in_slot(job);
  return entry != nullptr ? what_changed(plan, records.read(*entry), job) : "";
}

}  // namespace

Backlog find_backlog(const Plan& plan, const fs::path& folder, Retry retry, Phase phase, Share share) {
  RecordIndex records(plan, folder);
  const std::size_t algorithms = plan.config().algorithms.size();
  Backlog backlog{std::vector<bool>(plan.network_count() * algorithms), 0, 0, {}};
  // Entries may share a setting, whose jobs need to run only once.
  std::unordered_set<std::uint64_t> listed;
  const bool may_overlap = plan.config().networks.size() > 1;
  for (std::size_t n = share.index; n < plan.network_count(); n += share.count) {
    const NetworkCase network = plan.network(n);
    const std::size_t due_before = backlog.job_count;
    for (std::size_t a = 0; a < algorithms && !network.is_missing(); ++a) {
      const TunedEntry* tuned = plan.entry_tested_by(network, a);
      const bool is_in_phase = phase == Phase::first ? tuned == nullptr : tuned != nullptr && tuned->choice;
      if (!is_in_phase || !plan.has_job(network, a)) continue;
      const Job job = plan.job(network, a);
      const std::optional<std::string> reason = why_due(plan, job, records, retry);
      if (!reason || (may_overlap && !listed.insert(job.key).second)) continue;
      if (!reason->empty()) ++backlog.rerun_reasons[*reason];
      backlog.is_due[n * algorithms + a] = true;
      ++backlog.job_count;
    }
    backlog.network_count += backlog.job_count > due_before ? 1 : 0;
  }
  return backlog;
}

}  // namespace mldense
