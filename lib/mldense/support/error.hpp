#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace mldense {

/// A fault in what the user gave: a file, a config or an option. The message says where and why.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause) : std::runtime_error(cause) {}
  InputError(const std::string& file, const std::string& cause) : InputError(file + ": " + cause) {}
  InputError(const std::string& file, std::size_t line, const std::string& cause)
      : InputError(file + ":" + std::to_string(line), cause) {}
};

/// Input that may be valid, but does not fit in the memory that the process may use.
class InputTooLarge : public InputError {
 public:
  using InputError::InputError;
};

/// A solver could not finish on valid input.
class SolverError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace mldense
