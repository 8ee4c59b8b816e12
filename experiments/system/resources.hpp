#pragma once

#include <sys/resource.h>
#include <sys/types.h>

#include <string>

namespace mldense {

enum class Spender { self, reaped_children };
/// User and system time.
double cpu_seconds_so_far(Spender spender);

double cpu_seconds_in(const rusage& usage);
/// Of all its threads, without its children; 0 if it has gone.
double cpu_seconds_of(pid_t process);

std::string cpu_model();

}  // namespace mldense
