#pragma once

#include "mldense/single_set/set_score.hpp"

namespace mldense {

enum class BffRule { least_degree, mean_degree, both };

/// BFF (Semertzidis, Pitoura, Terzi and Tsaparas 2019): remove the vertex whose least weighted degree over
/// the layers is lowest, or whose mean is, and repeat; return the largest set seen that scores best. Ties go
/// to the first vertex. It stops at the deadline. `both` peels twice. O(nk + m log m), and a factor of log k
/// on nk with a layer reward.
VertexSet bff(const SetScore& score, BffRule rule = BffRule::both, const Deadline& deadline = {});

}  // namespace mldense
