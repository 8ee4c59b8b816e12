#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "system/files.hpp"

namespace mldense {

/// One end of a socket that carries lists of any bytes.
class Channel {
 public:
  using Message = std::vector<std::string>;

  Channel() = default;
  explicit Channel(Descriptor socket) : socket_(std::move(socket)) {}

  /// If the other end has gone, that shows when this one is next read.
  void send(const Message& message) const;
  /// Readable when there is something to receive.
  [[nodiscard]] int descriptor() const { return socket_.number(); }
  /// False if the other end has gone.
  bool receive() { return socket_.read_some(received_); }
  /// Of what has been received.
  std::optional<Message> next();
  /// Nothing if the other end has gone.
  std::optional<Message> wait();

 private:
  Descriptor socket_;
  std::string received_;
};

/// A copy of this process that serves it over a Channel. It dies with its parent, and ends all that it has
/// started. Interruptions are left to the parent.
class Fork {
 public:
  explicit Fork(const std::function<void(Channel&)>& serve);
  ~Fork() { stop(); }
  Fork(const Fork&) = delete;
  Fork& operator=(const Fork&) = delete;

  Channel& channel() { return channel_; }
  [[nodiscard]] pid_t process() const { return process_; }
  /// Kills it if it still lives, and returns its wait status.
  int stop();

 private:
  Channel channel_;
  pid_t process_ = 0;
};

}  // namespace mldense
