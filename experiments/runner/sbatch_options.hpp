#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "settings/value.hpp"

namespace mldense {

/// What the user has told sbatch, in a config's `slurm.options` or in SBATCH_ variables.
class SbatchOptions {
 public:
  /// Throws InputError, without a place, for an --array that cannot be obeyed.
  explicit SbatchOptions(const Words& options);

  /// The options without any --array, as that must not reach the report's job.
  [[nodiscard]] const Words& others() const { return others_; }
  /// The size that --array asks for.
  [[nodiscard]] std::optional<std::size_t> array_size() const { return array_size_; }
  /// The end of --array, such as "%5"; empty without one.
  [[nodiscard]] const std::string& throttle() const { return throttle_; }
  /// What --mem or --mem-per-cpu gives a task; infinite if neither does.
  [[nodiscard]] double memory_mb(std::size_t cpus) const;
  /// Whether the jobs go elsewhere than to the cluster that scontrol describes.
  [[nodiscard]] bool names_a_cluster() const;

 private:
  void read_array(const std::string& array);

  Words others_;
  std::optional<std::size_t> array_size_;
  std::string throttle_;
};

}  // namespace mldense
