#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "config/contenders.hpp"
#include "report/results/job_rows.hpp"

namespace mldense {

// Keys that no config can name: a network's point in the sweep, and an algorithm's place in the config.
inline constexpr const char* point_column = "point number";
inline constexpr const char* listing_column = "algorithm number";
/// Likewise, the `name` of a network's entry, and the first algorithm of a tuned entry.
inline constexpr const char* entry_name_column = "entry name";
inline constexpr const char* tuned_entry_column = "tuned entry";

/// The little of all jobs that some queries need. A job's number is its network's, times the number of
/// algorithms, plus its algorithm's.
class JobTable {
 public:
  /// A column that follows from a job's network alone, or from its algorithm.
  struct Factor {
    bool is_of_network = false;
    /// Its distinct values, and the position among them for each network or each algorithm.
    std::vector<Value> levels = {};
    std::vector<std::uint32_t> codes = {};
    std::unordered_map<std::string, std::uint32_t> code_of_text = {};

    std::uint32_t code_of(const Value& value);
    void add(const Value& value) { codes.push_back(code_of(value)); }
  };
  struct Algorithm : Entrant {
    double limit = unlimited;
    /// Unknown for an external solver until it has answered.
    std::optional<bool> gives_distributions = {};
  };
  struct Job {
    JobEnd end : 4;
    /// A bit for each Measure::Best that is proven.
    std::uint32_t proven_bests : 3;
    /// Whether an earlier release stored its answer without a trace.
    std::uint32_t is_untraced : 1;
    std::uint32_t message : 24;
  };
  /// One for each job, with NaN for none. The last stands for all later ones, so that a column which is empty
  /// or constant takes no room.
  class Numbers {
   public:
    void reserve(std::size_t jobs) { numbers_.reserve(jobs); }
    /// Jobs come in order.
    void set(std::size_t job, double number);
    double operator[](std::size_t job) const { return numbers_[std::min(job, numbers_.size() - 1)]; }

   private:
    std::vector<double> numbers_;
  };
  struct Course {
    Trace trace;
    double best = 0;
  };

  /// The plan must outlive it.
  JobTable(const Plan& plan, const Queries& queries);

  void reserve(std::size_t networks);
  /// Networks are numbered as they are added. A `pretended` number stands for all measures.
  void add(const NetworkCase& network, std::span<const JobRow> jobs, std::optional<double> pretended = {});

  [[nodiscard]] const Config& config() const { return plan_->config(); }
  [[nodiscard]] std::size_t size() const { return jobs_.size(); }
  [[nodiscard]] const Job& operator[](std::size_t job) const { return jobs_[job]; }
  [[nodiscard]] const std::vector<Algorithm>& algorithms() const { return algorithms_; }
  [[nodiscard]] const Algorithm& algorithm_of(std::size_t job) const {
    return algorithms_[job % algorithms_.size()];
  }
  /// Copies of a network all have the number of the first.
  [[nodiscard]] std::uint32_t network_of(std::size_t job) const {
    return networks_[job / algorithms_.size()];
  }
  [[nodiscard]] bool is_drawn(std::size_t job) const { return is_drawn_[job / algorithms_.size()]; }

  [[nodiscard]] bool is_training(std::size_t job) const { return is_training_[job / algorithms_.size()]; }
  /// Null for a column that says how a job went.
  [[nodiscard]] const Factor* factor(const std::string& column) const;
  [[nodiscard]] std::uint32_t code(const Factor& factor, std::size_t job) const {
    return factor.codes[factor.is_of_network ? job / algorithms_.size() : job % algorithms_.size()];
  }
  [[nodiscard]] const Value& value(const std::string& column, std::size_t job) const {
    return factors_.at(column).levels[code(factors_.at(column), job)];
  }

  /// For a job without an answer, that may be what a set without edges would get.
  [[nodiscard]] const Numbers& numbers(const Quantity& quantity) const;
  /// Only if the config has an anytime figure.
  [[nodiscard]] const Course& course_of(std::size_t job) const { return courses_[job]; }
  /// Why the job has no answer.
  [[nodiscard]] const Value& message_of(std::size_t job) const {
    return messages_.levels[jobs_[job].message];
  }

 private:
  struct Column {
    Quantity quantity;
    Numbers numbers = {};
  };

  void keep_columns_for(std::span<const Quantity> quantities);
  void add_job(std::size_t algorithm, const JobRow& job);
  void learn_kind(std::size_t algorithm, bool gives_distributions);

  const Plan* plan_;
  std::vector<Algorithm> algorithms_;
  std::map<std::string, Factor> factors_;
  std::vector<Column> columns_;
  std::vector<std::uint32_t> networks_;
  std::vector<bool> is_drawn_;
  std::vector<bool> is_training_;
  std::unordered_map<std::uint64_t, std::uint32_t> network_numbers_;
  std::vector<Job> jobs_;
  Factor messages_;
  bool keeps_courses_ = false;
  std::vector<Course> courses_;
};

}  // namespace mldense
