#include "store/job_counts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mldense/support/text.hpp"

namespace mldense {

std::string JobCounts::text() const {
  return fmt::format("{} done, {} timed out, {} failed, {} pending", done, timed_out, failed, pending) +
         (missing > 0 ? fmt::format(", {} without data", missing) : "");
}

void JobCounts::add(const Plan& plan, const NetworkCase& network, std::size_t algorithm,
                    const RecordIndex::Entry* entry, RecordIndex& records) {
  constexpr std::size_t most_failures = 10;
  constexpr std::size_t most_networks = 3;
  if (!plan.has_job(network, algorithm)) return;
  if (entry == nullptr) {
    ++(network.is_missing() ? missing : pending);
    return;
  }
  if (!is_failure(entry->status)) {
    ++(is_done(entry->status) ? done : timed_out);
    return;
  }
  ++failed;
  has_bad_input = has_bad_input || entry->status == JobStatus::bad_input;
  const Failure kind{plan.config().algorithms[algorithm].name, records.read(*entry).message};
  auto failure = std::ranges::find_if(failures_, [&](const Failure& known) {
    return known.algorithm == kind.algorithm && known.message == kind.message;
  });
  if (failure == failures_.end()) {
    if (failures_.size() == most_failures) return;
    failure = failures_.insert(failure, kind);
  }
  ++failure->jobs;
  const std::string label = plan.label(network);
  if (std::ranges::count(failure->networks, label) > 0) return;
  failure->has_more_networks = failure->networks.size() == most_networks;
  if (!failure->has_more_networks) failure->networks.push_back(label);
}

Words JobCounts::failures() const {
  Words lines;
  std::size_t unlisted = failed;
  for (const auto& [algorithm, message, jobs, networks, has_more_networks] : failures_) {
    lines.push_back(fmt::format("{} on {}{}: {} failed: {}", algorithm, join(networks, "; "),
                                has_more_networks ? "; and others" : "", counted(jobs, "job"), message));
    unlisted -= jobs;
  }
  if (unlisted > 0)
    lines.push_back(counted(unlisted, "more failed job is", "more failed jobs are") +
                    " left out here; runs.csv lists all");
  return lines;
}

JobCounts count_jobs(const Plan& plan, RecordIndex& records) {
  JobCounts counts;
  for (std::size_t n = 0; n < plan.network_count(); ++n) {
    const NetworkCase network = plan.network(n);
    for (std::size_t a = 0; a < plan.config().algorithms.size(); ++a)
      counts.add(plan, network, a, records.find(plan.job(network, a)), records);
  }
  return counts;
}

}  // namespace mldense
