#pragma once

#include <optional>

#include "mldense/io/table/table_layout.hpp"

namespace mldense::detail {

/// `has_header` is what the user says.
Heading heading_of(const Document& document, char delimiter, std::optional<bool> has_header);

}  // namespace mldense::detail
