#pragma once

#include <iosfwd>
#include <string>
#include <vector>

#include "mldense/lp/linear_program.hpp"

namespace mldense {

/// A maximisation of its first variable, which is free. All other variables are non-negative.
struct SparseModel {
  struct Row {
    std::vector<Entry> entries;
    Relation relation = Relation::at_most;
    double bound = 0;
  };

  /// Letters, digits and underscores only.
  std::vector<std::string> variables;
  std::vector<Row> rows;
};

/// CPLEX LP format, with every digit of every number. GLPK's own writers round.
void write_lp_format(const SparseModel& model, std::ostream& out);
/// Free MPS. It has no portable way to maximise, so the file minimises the negated objective.
void write_mps_format(const SparseModel& model, std::ostream& out);

}  // namespace mldense
