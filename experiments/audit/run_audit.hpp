#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "mldense/support/parallel.hpp"
#include "requests/verifying.hpp"
#include "store/plan.hpp"

namespace mldense {

struct RunAudit {
  struct Row {
    std::string job;
    Words faults = {};
    Words unchecked = {};
  };

  /// Of runs.csv as a whole.
  Row file;
  /// Those with a fault or an unchecked claim, by their number in runs.csv, from 1.
  std::map<std::size_t, Row> remarks = {};
  /// Rows whose answer and scores hold in full, and those of them that are proven optimal.
  std::size_t verified = 0;
  std::size_t optimal = 0;
  /// By status.
  std::map<std::string, std::size_t> without_answer = {};

  [[nodiscard]] Words lines(Words Row::*kind) const;
  [[nodiscard]] std::string text() const;
};

/// Builds each network of a stored run again, verifies each answer on it, and compares runs.csv with what
/// follows from the answers. It writes nothing.
RunAudit audit_run(const fs::path& folder, const VerifyEffort& effort,
                   const std::function<void(std::size_t rows_done, std::size_t rows)>& on_progress);

}  // namespace mldense
