#pragma once

#include <span>

#include "config/measures.hpp"

namespace mldense {

/// Gaffke's 95% interval for the mean of independent values within a range (Learned-Miller and Thomas, 2019).
/// Its lower end is the 2.5% quantile of the mean of the values and the range's bottom under flat Dirichlet
/// weights, and its upper end likewise. It holds however skewed the values are, and on zeros and ones it is
/// Clopper and Pearson's.
MeasureRange gaffke_interval(std::span<const double> values, MeasureRange range);

}  // namespace mldense
