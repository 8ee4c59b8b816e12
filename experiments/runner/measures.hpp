#pragma once

#include "catalog/answer.hpp"
#include "catalog/networks.hpp"

namespace mldense {

/// The columns of results that follow from a network and an answer; times are not among them.
Values measure_answer(const PreparedNetwork& network, const Answer& answer);

/// Those that follow from the network alone, with the times of loading it and of its layer optima.
Values measure_network(const PreparedNetwork& network);

}  // namespace mldense
