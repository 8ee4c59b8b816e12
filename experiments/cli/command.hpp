#pragma once

#include <functional>
#include <ostream>
#include <string>
#include <vector>

#include "requests/options.hpp"
#include "settings/json.hpp"

namespace mldense {

enum class ExitStatus { done = 0, failed = 1, bad_input = 2 };

/// A flag without a value, such as --json.
struct Switch {
  std::string name;
  std::string help;
};

/// A switch that is on reads as the flag "true".
struct Arguments : GivenOptions {
  Words positional;
};

/// What a command found: as text for people, and as data for Python.
struct Reply {
  std::ostream& out;
  Json data = {};
};

struct Command {
  struct Section {
    std::string heading;
    Parameters parameters;
  };

  std::string name;
  /// Such as "INPUT...". It is required unless it is in brackets, and may repeat if it has dots.
  std::string operand;
  std::string summary;
  std::string examples;
  std::vector<Section> sections;
  std::vector<Switch> switches;
  std::function<ExitStatus(const Arguments&, Reply&)> run;
};

/// Runs it, and reports any exception as a fault.
ExitStatus run_reporting(const std::function<ExitStatus()>& command);

/// Runs it without printing. The object has its `status`, `text`, `data`, `warnings` and `faults`.
Json quiet_reply(const std::function<ExitStatus(Reply&)>& command);

/// For a command that Python must leave to the program. It adds --json, which prints the quiet_reply().
Command with_json_reply(Command command);

}  // namespace mldense
