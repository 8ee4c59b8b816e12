#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "drawing/sketch.hpp"
#include "report/results/job_table.hpp"
#include "report/results/oddities.hpp"
#include "store/job_counts.hpp"

namespace mldense {

/// What a report needs of a run's records.
struct Results {
  JobTable table;
  JobCounts counts;
  Oddities oddities = {};
  std::vector<Words> summary_head = {};
  bool is_summary_cut = false;
  /// By the name of the figure that draws it.
  std::map<std::string, Sketch> sketches = {};
  std::set<std::string> input_summaries = {};
  std::set<std::string> missing_datasets = {};
  std::vector<Values> provenances = {};
  /// How the jobs did against the rows of `best_known`: in all, and against each.
  std::string known_summary = {};
  Words known_sets = {};
};

/// Reads the records that count for the plan, and on the way writes the CSV files and the solvers' log
/// into `staging`.
Results gather_results(const Plan& plan, const fs::path& folder, const fs::path& staging);

}  // namespace mldense
