#include "config/measures.hpp"

#include "cli/commands.hpp"

namespace mldense {

Command measures_command() {
  return {"measures",
          "",
          "List the measures that figures, tables and claims can use",
          "mldense measures",
          {},
          {},
          [](const Arguments& /*arguments*/, Reply& reply) {
            reply.out << measures_table();
            for (const Measure& measure : measures()) reply.data[std::string(measure.name)] = measure.meaning;
            return ExitStatus::done;
          }};
}

}  // namespace mldense
