#pragma once

#include <pybind11/pybind11.h>

#include <atomic>
#include <chrono>
#include <future>

namespace mldense {

/// Returns `work(stop)`, which runs without the GIL and must not touch Python. If a signal's handler raises
/// meanwhile, as Ctrl-C's does, `stop` is raised, and that exception follows once the work has ended.
///
/// The work gets a new thread, so that this one can look for signals, and so that GLPK, which keeps its state
/// by thread, shares none with the host.
template <class Work>
auto interruptibly(const Work& work) {
  const pybind11::module_ threading = pybind11::module_::import("threading");
  const bool gets_signals = threading.attr("current_thread")().is(threading.attr("main_thread")());
  std::atomic<bool> stop = false;
  auto result = std::async(std::launch::async, [&] { return work(stop); });
  const auto is_ready = [&] {
    const pybind11::gil_scoped_release others_may_run;
    // Only the main thread gets signals. Another that took the GIL while Python shuts down would abort it.
    if (!gets_signals) result.wait();
    return result.wait_for(std::chrono::milliseconds(50)) == std::future_status::ready;
  };
  while (!is_ready()) {
    if (!stop && PyErr_CheckSignals() != 0) stop = true;
  }
  if (stop) throw pybind11::error_already_set();
  return result.get();
}

}  // namespace mldense
