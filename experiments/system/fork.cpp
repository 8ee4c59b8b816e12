#include "system/fork.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>

#include "system/descendants.hpp"
#include "system/progress.hpp"

// A message, and each of its parts, is sent as its size followed by its bytes.

namespace mldense {
namespace {

constexpr int stop_signal = SIGUSR1;

void append_size(std::string& bytes, std::size_t size) {
  bytes.append(reinterpret_cast<const char*>(&size), sizeof size);
}

/// Takes one sized piece off the front, if it is there whole.
std::optional<std::string_view> take_piece(std::string_view& bytes) {
  std::size_t size = 0;
  if (bytes.size() < sizeof size) return std::nullopt;
  std::memcpy(&size, bytes.data(), sizeof size);
  if (bytes.size() - sizeof size < size) return std::nullopt;
  const std::string_view piece = bytes.substr(sizeof size, size);
  bytes.remove_prefix(sizeof size + size);
  return piece;
}

void become_servant_of(pid_t parent) {
  std::signal(stop_signal, [](int /*signal*/) {
    signal_watched_group(SIGKILL);
    spare_no_group();
    end_descendants();
    _exit(1);
  });
  adopt_orphans();
  prctl(PR_SET_PDEATHSIG, stop_signal);
  if (getppid() != parent) _exit(1);
  // To die of an interruption would look like a failed job.
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) std::signal(number, SIG_IGN);
}

}  // namespace

void Channel::send(const Message& message) const {
  std::size_t size = 0;
  for (const std::string& part : message) size += sizeof size + part.size();
  std::string bytes;
  append_size(bytes, size);
  for (const std::string& part : message) {
    append_size(bytes, part.size());
    bytes += part;
  }
  for (std::string_view rest = bytes; !rest.empty();) {
    const ssize_t count = ::send(socket_.number(), rest.data(), rest.size(), MSG_NOSIGNAL);
    if (count < 0 && errno != EINTR) return;
    if (count > 0) rest.remove_prefix(static_cast<std::size_t>(count));
  }
}

std::optional<Channel::Message> Channel::next() {
  std::string_view rest = received_;
  std::optional<std::string_view> parts = take_piece(rest);
  if (!parts) return std::nullopt;
  Message message;
  while (const std::optional<std::string_view> part = take_piece(*parts)) message.emplace_back(*part);
  received_ = std::string(rest);
  return message;
}

std::optional<Channel::Message> Channel::wait() {
  std::optional<Message> message = next();
  while (!message && receive()) message = next();
  return message;
}

Fork::Fork(const std::function<void(Channel&)>& serve) {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw_errno("cannot start a worker");
  channel_ = Channel(Descriptor(ends[0]));
  Channel childs_end{Descriptor(ends[1])};
  const pid_t parent = getpid();
  process_ = fork();
  if (process_ < 0) throw_errno("cannot start a worker");
  if (process_ > 0) return;
  // The child must never return into its copy of the parent's stack.
  try {
    channel_ = {};
    become_servant_of(parent);
    serve(childs_end);
  } catch (const std::exception& error) {
    note(fmt::format("a worker stopped: {}", error.what()));
  }
  _exit(1);
}

int Fork::stop() {
  int status = 0;
  if (process_ <= 0) return status;
  kill(process_, stop_signal);
  kill(process_, SIGCONT);
  while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
  }
  process_ = 0;
  return status;
}

}  // namespace mldense
