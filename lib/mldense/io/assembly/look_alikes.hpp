#pragma once

#include <span>
#include <string>
#include <string_view>

namespace mldense {

/// A warning if some names differ only in case, spacing, a final full stop, Unicode form or the spelling of a
/// number; otherwise empty. Such names stay distinct, but are often one name typed twice.
std::string warn_of_look_alikes(std::string_view what, std::span<const std::string> names);

}  // namespace mldense
