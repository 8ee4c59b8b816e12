#pragma once

#include <string>

namespace mldense {

enum class Spender { self, reaped_children };
/// User and system time.
double cpu_seconds_so_far(Spender spender);

std::string cpu_model();

}  // namespace mldense
