#pragma once

#include <optional>
#include <string>
#include <vector>

#include "report/results/gather.hpp"
#include "report/tables/published.hpp"
#include "report/tuning.hpp"
#include "report/verdict/claims.hpp"

namespace mldense {

/// Everything that is said about one run. It points into its plan, and so stays where it was made.
struct RunReport {
  struct Figure {
    const FigureSpec* spec = nullptr;
    /// Empty if it was not drawn.
    std::string svg;
    /// How to read it, or why it was not drawn.
    std::string note;
    bool has_failed = false;
  };
  struct ComparedTable {
    Table table;
    std::optional<Comparison> comparison;
  };

  /// Reads the folder's records, and writes its CSV files, tables and figures into `staging`.
  RunReport(const fs::path& run_folder, Plan stored_plan, const fs::path& staging);
  RunReport(const RunReport&) = delete;
  RunReport& operator=(const RunReport&) = delete;
  ~RunReport() = default;

  Plan plan;
  std::vector<TuningResult> tuning;
  Results results;
  std::vector<Figure> figures;
  std::vector<ComparedTable> tables;
  std::vector<ClaimResult> claims;
  Words warnings;
  /// The outputs that have no valid reading, each with what to write instead.
  Words refusals;
};

/// Makes the plan's figures, tables and claims from pretended results, and so throws InputError for any that
/// has no valid reading before a job runs.
void check_outputs(const Plan& plan);

}  // namespace mldense
