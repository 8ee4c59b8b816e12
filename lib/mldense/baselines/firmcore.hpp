#pragma once

#include "mldense/single_set/set_score.hpp"

namespace mldense {

/// FirmCore (Hashemi, Behrouz and Lakshmanan 2022). The (c, j)-core is the largest set in which every vertex
/// has a weighted degree of at least c in at least j layers. Returns the core that scores best, or at the
/// deadline the best so far. It peels once for each j, or with whole weights once for each c if those are
/// fewer. A peeling takes O(m log m), and O(k) for each core.
VertexSet firmcore(const SetScore& score, const Deadline& deadline = {});

}  // namespace mldense
