#include "system/launcher.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>
#include <span>
#include <stdexcept>

#include "system/memory.hpp"

namespace mldense {
namespace {

struct CommandFigures {
  ClockTelling telling;
  JobLimits limits;
  unsigned core_count;
  std::ptrdiff_t variable_count;
};

struct ReplyFigures {
  RunFigures run;
  int wait_status;
  bool timed_out;
  double peak_memory_mb;
};

// Both ends are the same program, so plain structs can go as their bytes.
template <class Plain>
std::string as_bytes(const Plain& plain) {
  return {reinterpret_cast<const char*>(&plain), sizeof plain};
}

template <class Plain>
Plain from_bytes(const std::string& bytes) {
  Plain plain{};
  std::memcpy(&plain, bytes.data(), sizeof plain);
  return plain;
}

/// A reply of one part is an error's message.
Channel::Message reply_to(const Channel::Message& request, Watchpost& post) {
  try {
    const auto [telling, limits, core_count, variable_count] = from_bytes<CommandFigures>(request[0]);
    const auto variables = request.begin() + 5;
    WatchedRun run = run_watched(
        {{{variables + variable_count, request.end()}, request[1], {variables, variables + variable_count}},
         request[2],
         request[3],
         request[4],
         telling,
         limits,
         core_count},
        post);
    const RunFigures& figures = run;
    Channel::Message reply{
        as_bytes(ReplyFigures{figures, run.wait_status, run.timed_out, run.peak_memory_mb})};
    for (std::string* text : {&run.output, &run.errors, &run.answer_at_limit})
      reply.push_back(std::move(*text));
    std::ranges::transform(run.growth, std::back_inserter(reply), as_bytes<Growth>);
    return reply;
  } catch (const std::exception& error) {
    return {error.what()};
  }
}

void launch_on_request(const std::vector<unsigned>& processors, Channel& channel) {
  PeakMemory memory;
  Watchpost post{processors};
  while (const std::optional<Channel::Message> request = channel.wait()) {
    memory.restart();
    channel.send(reply_to(*request, post));
  }
}

[[noreturn]] void die_as(int wait_status) {
  end_descendants();
  if (WIFSIGNALED(wait_status)) {
    std::signal(WTERMSIG(wait_status), SIG_DFL);
    std::raise(WTERMSIG(wait_status));
  }
  _exit(1);
}

}  // namespace

Launcher::Launcher(const std::vector<unsigned>& processors)
    : fork_(std::bind_front(launch_on_request, processors)) {}

WatchedRun Launcher::run(const WatchedCommand& command) {
  const auto& [arguments, folder, variables] = command.setting;
  Channel::Message request{
      as_bytes(CommandFigures{command.telling, command.limits, command.core_count, std::ssize(variables)}),
      folder, command.answer_file, command.input_file, command.message};
  for (const auto* texts : {&variables, &arguments})
    request.insert(request.end(), texts->begin(), texts->end());
  fork_.channel().send(request);
  std::optional<Channel::Message> reply = fork_.channel().wait();
  if (!reply) die_as(fork_.stop());
  Channel::Message& parts = *reply;
  if (parts.size() == 1) throw std::runtime_error(parts[0]);
  const auto figures = from_bytes<ReplyFigures>(parts[0]);
  std::vector<Growth> growth;
  std::ranges::transform(std::span(parts).subspan(4), std::back_inserter(growth), from_bytes<Growth>);
  return {{figures.wait_status, figures.timed_out, std::move(parts[1]), std::move(parts[2]),
           figures.peak_memory_mb},
          figures.run,
          std::move(parts[3]),
          std::move(growth)};
}

}  // namespace mldense
