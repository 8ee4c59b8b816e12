#pragma once

#include <string>

#include "store/record.hpp"

// Whether a record of the same work counts for a job. docs/results.md has the rules.

namespace mldense {

/// Of a record, what many records share and decides most cases.
struct Circumstances {
  explicit Circumstances(const Record& record);
  /// The same for equal ones.
  [[nodiscard]] std::string text() const;

  /// Those of its identity's entries that Plan::work_in leaves out and that matter here.
  Values identity;
  Limits limits;
  JobStatus status;
  std::string solver_version;
  Words changed_files;
  Values loaded;
};

struct Fit {
  /// Why the record does not count; empty if it does.
  std::string objection;
  /// Whether it counts only if outgrows() says no.
  bool depends_on_measures = false;
  /// Why it stands in reports but is to be run again; empty if it is not.
  std::string doubt = {};
};

Fit fit_of(const Circumstances& made, const Plan& plan, std::size_t algorithm);

/// Whether the plan's limits, or the record's own grace, would have cut short what the record did.
bool outgrows(const Record& record, const Plan& plan, std::size_t algorithm);

}  // namespace mldense
