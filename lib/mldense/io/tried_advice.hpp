#pragma once

#include <functional>

#include "mldense/io/read_options.hpp"
#include "mldense/io/source/advice.hpp"

namespace mldense {

/// Reads the input again, and throws an InputError unless that gives a network that is in no doubt. Returns
/// its first edge and its counts.
using Trial = std::function<std::string(const ReadOptions&)>;

/// Throws the refusal as Advised, with only the advice that passes the trial.
[[noreturn]] void refuse_with_tried_advice(const Undecided& refusal, const ReadOptions& options,
                                           const Trial& trial);

}  // namespace mldense
