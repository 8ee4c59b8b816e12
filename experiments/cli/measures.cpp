#include "config/measures.hpp"

#include <iostream>

#include "cli/commands.hpp"

namespace mldense {

Command measures_command() {
  return {"measures",
          "",
          "List the measures that figures, tables and claims can use",
          "mldense measures",
          {},
          {},
          [](const Arguments& /*arguments*/) {
            std::cout << measures_table();
            return ExitStatus::done;
          }};
}

}  // namespace mldense
