#pragma once

#include "cli/command.hpp"

namespace mldense {

// On one network.
Command info_command();
Command solve_command();
Command score_command();
Command verify_command();
Command export_command();
Command generate_command();

// On experiments.
Command run_command();
Command task_command();
Command status_command();
Command show_command();
Command report_command();
Command measures_command();
Command merge_command();
Command compare_command();
Command bundle_command();
Command fetch_command();

inline std::vector<Command> all_commands() {
  return {info_command(),    solve_command(),    score_command(),    verify_command(),
          export_command(),  generate_command(), run_command(),      status_command(),
          show_command(),    report_command(),   measures_command(), merge_command(),
          compare_command(), bundle_command(),   fetch_command(),    task_command()};
}

}  // namespace mldense
