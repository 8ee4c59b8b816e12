#pragma once

#include <span>
#include <vector>

#include "report/scores/arrangement.hpp"

namespace mldense {

/// Says what each job of one field counts as in one measure, with one horizon on each network for all of
/// them.
class Counting {
 public:
  /// `slots` are those of the field that show this measure, and `waiting` its networks with pending jobs, in
  /// order. All must outlive it.
  Counting(const JobTable& jobs, const Quantity& quantity, std::span<const Slot* const> slots,
           const std::vector<std::uint32_t>& waiting);

  /// With its showings, samples and ends. It tells `omissions` what it leaves out.
  Cell cell_for(const Slot& slot, Omissions& omissions) const;
  /// What is known at that time of the showings and samples of such a cell.
  [[nodiscard]] Cell cell_at(double seconds, const Slot& slot) const;

 private:
  /// These two are of all rivals' jobs on one network.
  struct Arena {
    bool has_value = false;
    bool has_answer = false;
    bool is_untraced = false;
  };
  struct Clock {
    /// The longest time limit, or time taken by a job without one.
    double horizon = 0;
    /// Of the jobs that ended in time.
    double greatest = 0;
  };

  [[nodiscard]] bool needs_trace() const;
  void enter(std::uint32_t job);
  /// It is no failure to lack a measure that the method never gives.
  [[nodiscard]] bool lacks_measure(const Slot& slot) const;
  [[nodiscard]] std::size_t arena_of(std::uint32_t job) const;
  /// Nothing if it counts.
  [[nodiscard]] std::optional<std::string> why_left_out(std::uint32_t job) const;
  [[nodiscard]] Showing showing_of(std::uint32_t job, double number) const;
  [[nodiscard]] Showing time_out_of(std::uint32_t job, double number) const;
  [[nodiscard]] bool is_solved(std::uint32_t job) const;
  template <class Number>
  void add_showings(const Slot& slot, const Number& number_of, Cell& cell) const;

  const JobTable* jobs_;
  const Quantity* quantity_;
  const JobTable::Numbers* numbers_;
  const JobTable::Numbers* solved_ = nullptr;
  const std::vector<std::uint32_t>* waiting_;
  /// These are in the order of the networks. There are clocks only if a job counts as a time-out.
  std::vector<std::uint32_t> networks_;
  std::vector<Arena> arenas_;
  std::vector<Clock> clocks_;
};

}  // namespace mldense
