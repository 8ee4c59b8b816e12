#include "system/signals.hpp"

#include <atomic>
#include <cerrno>
#include <csignal>

#include "mldense/support/clock.hpp"
#include "system/descendants.hpp"

namespace mldense {
namespace {

std::atomic<std::size_t> resumption_count = 0;

void unblock_all() {
  sigset_t none;
  sigemptyset(&none);
  pthread_sigmask(SIG_SETMASK, &none, nullptr);
}

void pause_with_clocks(int /*signal*/) {
  const int interrupted_errno = errno;
  PausingClock::pause();
  signal_watched_group(SIGSTOP);
  // Stopping by the signal itself lets the shell say why.
  std::signal(SIGTSTP, SIG_DFL);
  unblock_all();
  std::raise(SIGTSTP);
  std::signal(SIGTSTP, pause_with_clocks);
  PausingClock::resume();
  signal_watched_group(SIGCONT);
  errno = interrupted_errno;
}

}  // namespace

void prepare_signals() {
  unblock_all();
  std::signal(SIGCHLD, SIG_DFL);
  std::signal(SIGPIPE, SIG_DFL);
  std::signal(SIGXFSZ, SIG_IGN);  // a failed write says more than a dead process
  std::signal(SIGCONT, [](int /*signal*/) { ++resumption_count; });
  if (std::signal(SIGTSTP, pause_with_clocks) == SIG_IGN) std::signal(SIGTSTP, SIG_IGN);
}

std::size_t resumptions() { return resumption_count; }

}  // namespace mldense
