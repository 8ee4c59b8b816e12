#pragma once

#include <ostream>

#include "catalog/networks.hpp"
#include "catalog/request.hpp"

namespace mldense {

enum class LpFormat { lp, mps };
/// The one that is named, or else the one that the file's ending gives.
LpFormat lp_format_for(const std::string& name, const fs::path& file);

/// Writes the paper's LP for the request's objective, warns of numbers that another solver may get wrong, and
/// returns a line on its size.
std::string export_lp(const PreparedNetwork& network, const Request& request, bool preprocesses,
                      LpFormat format, std::ostream& out);

}  // namespace mldense
