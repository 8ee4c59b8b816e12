#include "mldense/baselines/dcs_lp.hpp"

#include "mldense/evaluation/selection.hpp"

namespace mldense {

VertexSet dcs_lp(const MultilayerGraph& graph, const Distribution& density_optimum) {
  const Objective least_density = objective_for(Metric::density, std::vector<double>(graph.layer_count()));
  return best_set(graph, density_optimum, least_density);
}

}  // namespace mldense
