#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "report/results/job_table.hpp"

namespace mldense {

/// What a caption must name: the jobs that its table or figure leaves out, and those that count in a special
/// way.
class Caveats {
 public:
  explicit Caveats(const JobTable& jobs) : jobs_(&jobs) {}

  /// For a group that is used, whole or in part.
  void count(const Group& group, bool takes_late_answers = true);
  /// That too, for one that is used as far as it has values.
  void count_values_of(const Group& group);
  /// `reason` follows "3 jobs". A job keeps the first that it is given.
  void leave_out(const JobValue& job, const std::string& reason);
  void leave_out(const Group& group, const std::string& reason);
  void filter_by(const Filter& where);

  [[nodiscard]] Words sentences() const;

 private:
  using Jobs = std::set<std::size_t>;

  /// Their algorithms, metrics and networks, as far as those are not all.
  [[nodiscard]] std::string naming(const Jobs& jobs) const;
  [[nodiscard]] Words labels_of(const Jobs& jobs, std::string_view column) const;

  const JobTable* jobs_;
  Jobs all_;
  Jobs late_;
  /// By the key that they lack.
  std::map<std::string, Jobs> spread_;
  /// By reason.
  std::map<std::string, Jobs> left_out_;
  Jobs with_reason_;
};

}  // namespace mldense
