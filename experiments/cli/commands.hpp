#pragma once

#include "cli/arguments.hpp"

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
Command fetch_command();

}  // namespace mldense
