#pragma once

#include <set>
#include <string_view>
#include <vector>

#include "mldense/support/clock.hpp"
#include "settings/value.hpp"
#include "system/files.hpp"

namespace mldense {

fs::path records_folder(const fs::path& run_folder);
/// In the order in which they were begun.
std::vector<fs::path> record_files(const fs::path& run_folder);

/// The first line of such a file, with its end.
std::string record_file_heading(const Values& made_by);
/// Every file that one of its records lists as `loaded`.
std::set<std::string> loaded_files_in(const fs::path& run_folder);

/// Appends records to a file that no other process ever writes, which is what makes it safe on NFS. A crash
/// can tear only the last line, and readers pass over that. The file appears with the first record.
class RecordLog {
 public:
  explicit RecordLog(const fs::path& run_folder);

  /// Once this returns, the record survives the death of the process. Throws std::system_error.
  void append(std::string_view line);
  /// Once this returns, the records survive the death of the machine too.
  void sync();
  /// Syncs at most once a second, as tiny jobs are quicker to redo than to sync.
  void sync_if_due();

 private:
  fs::path path_;
  Descriptor file_;
  bool unsynced_ = false;
  Stopwatch since_sync_;
};

}  // namespace mldense
