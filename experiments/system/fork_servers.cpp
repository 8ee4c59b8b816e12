#include "system/fork_servers.hpp"

#include <poll.h>
#include <sys/socket.h>

#include <algorithm>
#include <cstring>
#include <stdexcept>

#include "mldense/support/text.hpp"
#include "system/descendants.hpp"

namespace mldense {
namespace {

std::array<Descriptor, 2> socket_pair() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) != 0)
    throw_errno("cannot make a socket");
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

/// Empty once the other end has closed.
std::string next_message(const Descriptor& socket) {
  std::string message;
  while (socket.read_some(message) && message.empty()) {
  }
  return message;
}

void send_with(const Descriptor& socket, std::string_view message, std::array<int, 2> descriptors) {
  std::string bytes(message);
  iovec text{bytes.data(), bytes.size()};
  alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof descriptors)> space{};
  const msghdr header{nullptr, 0, &text, 1, space.data(), space.size(), 0};
  cmsghdr* const rights = CMSG_FIRSTHDR(&header);
  rights->cmsg_len = CMSG_LEN(sizeof descriptors);
  rights->cmsg_level = SOL_SOCKET;
  rights->cmsg_type = SCM_RIGHTS;
  std::memcpy(CMSG_DATA(rights), descriptors.data(), sizeof descriptors);
  sendmsg(socket.number(), &header, MSG_NOSIGNAL);
}

}  // namespace

ForkServers::Server::Server(ProcessSetting given, std::array<Descriptor, 2> ends)
    : setting(std::move(given)), socket(std::move(ends[0])), process(setting, OutputIs::log, ends[1]) {
  ends[1] = {};
  if (next_message(socket).empty()) {
    while (!process.has_ended()) process.listen(1);
    throw std::runtime_error(setting.arguments.front() + ' ' + process.finish().failure());
  }
  spare_group(process.group(), true);
}

ForkServers::Server::~Server() { spare_group(process.group(), false); }

Process ForkServers::Server::fork(std::string_view message) const {
  return Process([&](int output, int errors) {
    send_with(socket, message, {output, errors});
    const std::optional<std::uint64_t> copy = parse_count(next_message(socket));
    if (!copy || next_message(socket).empty())
      throw std::runtime_error(setting.arguments.front() + " ended before it had started the job");
    return static_cast<pid_t>(*copy);
  });
}

const ForkServers::Server& ForkServers::server_for(const ProcessSetting& setting) {
  servers_.remove_if([](const Server& server) {
    pollfd closed{server.socket.number(), POLLIN, 0};
    return poll(&closed, 1, 0) > 0;
  });
  if (const auto found = std::ranges::find(servers_, setting, &Server::setting); found != servers_.end()) {
    servers_.splice(servers_.begin(), servers_, found);
    return *found;
  }
  // Algorithms come round in turn, so the one that was used last is needed latest.
  if (servers_.size() == most_spared_groups) servers_.pop_front();
  return servers_.emplace_front(setting, socket_pair());
}

}  // namespace mldense
