#pragma once

#include <filesystem>
#include <span>
#include <vector>

namespace mldense {

/// The processors that this process may use.
struct Processors {
  /// One of each whole core, starting with that of the calling thread, and then the cores' other threads.
  std::vector<unsigned> numbers;
  unsigned core_count = 0;

  static Processors allowed();
  /// Sorts these by the topology under `root`.
  static Processors among(std::vector<unsigned> numbers, unsigned first,
                          const std::filesystem::path& root = "/");
};

/// How many jobs' cores a run has by default: whole ones, within a container's quota.
unsigned whole_cores();

/// While it lives, the calling thread and the programs that it starts are kept to these processors.
class Pinning {
 public:
  explicit Pinning(std::span<const unsigned> processors);
  ~Pinning();
  Pinning(const Pinning&) = delete;
  Pinning& operator=(const Pinning&) = delete;

 private:
  std::vector<unsigned> former_;
};

}  // namespace mldense
