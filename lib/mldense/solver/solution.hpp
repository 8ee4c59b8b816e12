#pragma once

#include <string>
#include <vector>

#include "mldense/graph/multilayer_graph.hpp"

namespace mldense {

struct Outcome {
  double probability = 0;
  VertexSet vertices;

  friend bool operator==(const Outcome&, const Outcome&) = default;
};

/// From the largest set to the smallest.
using Distribution = std::vector<Outcome>;

/// Layer weights that sum to 1, and the upper bound that they prove: sum_i weights_i * beta_i plus the
/// greatest density of the blend sum_i weights_i * alpha_i * w_i.
struct Certificate {
  std::vector<double> layer_weights;
  double upper_bound = 0;
};

enum class Status { optimal, time_limit, heuristic };
std::string status_name(Status status);

struct Solution {
  Status status = Status::heuristic;
  Distribution distribution = {};
  std::vector<double> expected_densities = {};
  double value = 0;
  Certificate certificate = {};
};

/// The paper's y: for each vertex, E[1/|S|] over the sets that hold it.
std::vector<double> heights_of(const Distribution& distribution, std::size_t vertex_count);

/// E[w_i(S)/|S|] for each layer i.
std::vector<double> expected_densities(const MultilayerGraph& graph, const Distribution& distribution);

}  // namespace mldense
