#pragma once

#include <list>

#include "system/process.hpp"

namespace mldense {

/// Programs that are slow to start, kept alive to fork a fresh copy of themselves for each job.
///
/// A server's standard input is a socket. It sends a message when it is ready. It then gets, for each job, a
/// message with two descriptors for the copy's output and errors. It sends the copy's number, and another
/// message once that is an orphan in a group of its own. The caller must have adopted orphans.
class ForkServers {
 public:
  struct Server {
    ProcessSetting setting;
    Descriptor socket;
    Process process;

    Server(ProcessSetting given, std::array<Descriptor, 2> ends);
    ~Server();
    Server(const Server&) = delete;
    Server& operator=(const Server&) = delete;

    /// The copy is then a child of the caller.
    [[nodiscard]] Process fork(std::string_view message) const;
  };

  /// Starts it unless it is running. Throws std::runtime_error if it cannot.
  const Server& server_for(const ProcessSetting& setting);

 private:
  /// The latest first.
  std::list<Server> servers_;
};

}  // namespace mldense
