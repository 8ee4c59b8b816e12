#pragma once

#include "system/fork.hpp"
#include "system/watched_run.hpp"

namespace mldense {

/// Does run_watched() in a process of its own. Linux hands a process's peak memory on to the programs that it
/// starts, so make this while the caller is still small.
class Launcher {
 public:
  /// Its commands run on these.
  explicit Launcher(const std::vector<unsigned>& processors);

  /// If that process is killed, the caller dies the same death.
  WatchedRun run(const WatchedCommand& command);

 private:
  Fork fork_;
};

}  // namespace mldense
