#pragma once

#include <cstddef>

namespace mldense {

/// Undoes what a parent may have left ignored or blocked, which would lose children's exit statuses, and
/// makes Ctrl-Z stop every Stopwatch and the command in run_watched() as well. Forks inherit it. Call it
/// first thing.
void prepare_signals();

/// How often this process has been told to continue, as after any pause.
std::size_t resumptions();

}  // namespace mldense
