#pragma once

#include <set>
#include <string>
#include <utility>
#include <vector>

#include "settings/value.hpp"
#include "system/files.hpp"

namespace mldense {

/// The files that mldense wrote in one folder, which alone it may replace or remove. A hidden list holds
/// their fingerprints, so a file that someone has since edited or replaced is no longer ours.
class OwnedFiles {
 public:
  /// None of `inputs` counts as ours, whoever wrote it.
  explicit OwnedFiles(fs::path folder, std::vector<fs::path> inputs = {});

  /// Throws InputError if anything else has one of these names.
  void check_free(const Words& names) const;
  /// Moves every file of `staging`, a folder on the same file system, into place. Checks them first, and
  /// returns their names.
  Words take_in(const fs::path& staging) const;
  void write(const std::string& name, std::string_view content) const;
  /// Removes those of our files that have another name.
  void keep_only(const Words& names) const;
  /// For a folder that may lose its hidden files on its way.
  void unhide_list() const;

 private:
  /// Names with fingerprints. While a file is being replaced it has two, so that a crash disowns neither.
  using List = std::set<std::pair<std::string, std::string>>;

  [[nodiscard]] List read_list() const;
  void write_list(const List& list) const;
  [[nodiscard]] bool is_input(const std::string& name) const;
  [[nodiscard]] bool is_ours(const std::string& name, const List& list) const;

  fs::path folder_;
  std::vector<fs::path> inputs_;
};

/// The InputError for a file that is in the way. `what` says whose it is.
[[noreturn]] void refuse_to_overwrite(const fs::path& path,
                                      std::string_view what = "mldense did not write this");

}  // namespace mldense
