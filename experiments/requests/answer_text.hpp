#pragma once

#include <string>

#include "catalog/answer.hpp"
#include "catalog/networks.hpp"
#include "catalog/request.hpp"

namespace mldense {

/// What `solve` prints for people. Long lists are cut short.
std::string answer_text(const PreparedNetwork& network, const Request& request, const Answer& answer);

}  // namespace mldense
