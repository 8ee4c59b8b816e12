#include "runner/worker.hpp"

#include <algorithm>

#include "system/launcher.hpp"

// The parent sends the numbers of a network and of its algorithms. The worker sends each stage that it
// enters, and after each job a stage, the status and the record.

namespace mldense {
namespace {

template <class Enum>
std::string number_of(Enum value) {
  return std::to_string(static_cast<int>(value));
}

void serve(const Plan& plan, Threads threads, const std::vector<unsigned>& processors,
           const fs::path& scratch, Channel& channel) {
  std::optional<Launcher> launcher;
  if (std::ranges::any_of(plan.config().algorithms,
                          [](const Algorithm& algorithm) { return algorithm.request.outside.has_value(); }))
    launcher.emplace(processors);
  const auto announce = [&](Stage stage) { channel.send({number_of(stage)}); };
  const auto launch = [&](const WatchedCommand& command) {
    announce(Stage::solving);
    WatchedRun run = launcher.value().run(command);
    announce(Stage::bookkeeping);
    return run;
  };
  const TemporaryFolder own_scratch(scratch);
  Workbench bench{plan, threads, fs::absolute(own_scratch.path()), announce, launch};
  while (const std::optional<Channel::Message> assignment = channel.wait()) {
    NetworkJobs jobs(bench, std::stoul(assignment->front()));
    for (const std::string& algorithm : std::span(*assignment).subspan(1)) {
      const Record record = jobs.run(std::stoul(algorithm));
      channel.send({number_of(Stage::bookkeeping), number_of(record.status), record_line(record)});
    }
  }
}

}  // namespace

Worker::Worker(const Plan& plan, Threads threads, const std::vector<unsigned>& processors,
               const fs::path& scratch)
    : process_([&](Channel& channel) { serve(plan, threads, processors, scratch, channel); }) {}

void Worker::assign(std::size_t network, const std::deque<std::size_t>& algorithms) {
  Channel::Message numbers{std::to_string(network)};
  for (const std::size_t algorithm : algorithms) numbers.push_back(std::to_string(algorithm));
  process_.channel().send(numbers);
}

std::optional<Worker::Message> Worker::next_message() {
  std::optional<Channel::Message> parts = process_.channel().next();
  if (!parts) return std::nullopt;
  const auto stage = static_cast<Stage>(std::stoi(parts->front()));
  if (parts->size() == 1) return Message{stage, std::nullopt, ""};
  return Message{stage, static_cast<JobStatus>(std::stoi((*parts)[1])), std::move((*parts)[2])};
}

}  // namespace mldense
