#pragma once

#include <optional>
#include <string>
#include <vector>

#include "mldense/support/error.hpp"

namespace mldense {

/// Options that might read an input that was refused.
struct Advice {
  std::string columns = {};
  std::optional<bool> header = {};
  /// As --window takes it: a number, or whole hours, days or weeks.
  std::string window = {};
  std::string negative = {};
  std::string missing = {};
  std::string format = {};
  /// Such as "to leave it out".
  std::string purpose = {};
  /// Once it has been tried: the first edge, and the counts.
  std::string outcome = {};

  /// As the command line takes them.
  [[nodiscard]] std::string flags() const;
};

/// On one line.
std::string advice_text(const std::vector<Advice>& advice);

/// A refusal whose advice has not been tried yet. read_network() passes on only what works.
class Undecided : public InputError {
 public:
  /// The likeliest advice comes first.
  Undecided(const std::string& cause, std::vector<Advice> advice);

  [[nodiscard]] const std::string& cause() const { return cause_; }
  [[nodiscard]] const std::vector<Advice>& advice() const { return advice_; }

 private:
  std::string cause_;
  std::vector<Advice> advice_;
};

/// One whose advice has all been tried.
class Advised : public InputError {
 public:
  Advised(const std::string& fault, std::vector<Advice> choices)
      : InputError(fault + "; give " + advice_text(choices)), cause(fault), advice(std::move(choices)) {}

  std::string cause;
  std::vector<Advice> advice;
};

/// For a first row that may or may not be an edge.
std::vector<Advice> first_row_advice();

/// Throws the error again with a file, or a file and line, before its cause. It keeps any advice.
[[noreturn]] void rethrow_at(const std::string& place, const InputError& error);

}  // namespace mldense
