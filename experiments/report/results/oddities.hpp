#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>

#include "report/results/job_rows.hpp"

namespace mldense {

/// What a run's verdict must say of jobs that did not fail, gathered as their rows stream by.
class Oddities {
 public:
  /// Networks must come in the plan's order. This one's point has so many repetitions.
  void add(std::span<const JobRow> jobs, std::size_t repetitions);

  /// How many of the timed-out jobs have an answer; empty if none has.
  [[nodiscard]] std::string answers_at_limit() const;
  [[nodiscard]] Words warnings() const;

 private:
  void add_shortfall(std::span<const JobRow> jobs, std::size_t repetitions);

  std::size_t in_time_ = 0;
  /// These two are by algorithm.
  std::map<std::string, std::size_t> late_;
  std::map<std::string, std::size_t> refuted_;
  /// By the warning's start.
  std::map<std::string, std::size_t> in_doubt_;
  Words shortfalls_;
  /// The lines that say how an input was read, where they hold a warning or a note.
  std::set<std::string> odd_inputs_;
  /// These two are of the present point of the sweep.
  std::size_t short_networks_ = 0;
  std::string first_shortfall_;
};

}  // namespace mldense
