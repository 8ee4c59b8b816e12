#pragma once

#include <exception>
#include <functional>
#include <optional>

#include "catalog/method_call.hpp"
#include "runner/file_watch.hpp"
#include "store/record.hpp"
#include "system/memory.hpp"

namespace mldense {

/// What a worker is doing. Limits hold for all but the last.
enum class Stage { loading, solving, trial, bookkeeping };

/// What a worker keeps from one network to the next.
struct Workbench {
  const Plan& plan;
  Threads threads;
  /// A folder for external commands' files.
  fs::path scratch;
  std::function<void(Stage)> announce;
  std::function<WatchedRun(const WatchedCommand&)> launch;
  FileWatch files{plan};
  PeakMemory memory = {};
};

/// Loads one network, then runs algorithms on it. Whatever goes wrong becomes a record.
class NetworkJobs {
 public:
  NetworkJobs(Workbench& bench, std::size_t network);

  Record run(std::size_t algorithm);

 private:
  void load();
  /// Throws what goes wrong, and leaves the record's measures as far as they go.
  void run_job(const PreparedNetwork& network, Record& record);
  Answer measure_built_in(const std::function<Answer()>& search, Conditions& conditions, Record& record);
  void note_loaded(const Words& files, Record& record) const;
  Answer measure_outside(const std::function<Answer()>& search, Workspace& workspace, Record& record);

  Workbench* bench_;
  NetworkCase case_;
  std::optional<PreparedNetwork> network_;
  std::optional<double> load_memory_mb_;
  std::optional<double> layer_optima_memory_mb_;
  std::exception_ptr load_failure_;
  Words changed_inputs_;
  std::optional<Workspace> workspace_;
};

}  // namespace mldense
