#pragma once

#include <cstddef>
#include <optional>
#include <utility>

#include "mldense/io/table/table_layout.hpp"

namespace mldense {

/// The first two columns whose names are a pair, such as "Herb 1" and "Herb 2", unless the values below are
/// named so too.
std::optional<std::pair<std::size_t, std::size_t>> paired_columns(const Fields& header, const Sample& below);

/// `has_header` is what the user says.
Heading heading_of(const Document& document, char delimiter, std::optional<bool> has_header);

}  // namespace mldense
