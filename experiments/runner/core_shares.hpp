#pragma once

#include "config/config.hpp"
#include "system/cores.hpp"

namespace mldense {

/// How a run divides the machine among its workers. It follows from the whole config, and not from what is
/// left to do, so that a job which runs later gets what its rivals got.
struct CoreShares {
  /// Throws InputError if a job could not have what the config asks for.
  CoreShares(const Config& config, unsigned cores);

  [[nodiscard]] std::vector<unsigned> processors_of(std::size_t worker) const;

  unsigned workers = 1;
  /// For an algorithm that names none.
  Threads threads;

 private:
  Processors processors_ = Processors::allowed();
  unsigned width_ = 1;
};

/// The algorithm that asks for the most threads, and how many.
std::pair<const Algorithm*, unsigned> widest_algorithm(const Config& config);

}  // namespace mldense
