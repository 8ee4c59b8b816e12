#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "mldense/single_set/constraints.hpp"
#include "mldense/solver/column_generation.hpp"

namespace mldense {

class ProofLog;

enum class SetMethod {
  /// Branch and price. It runs until its bounds meet or the deadline passes, which on a hard network may be
  /// never.
  exact,
  /// Its heuristics alone.
  local_search,
};

struct SingleSetOptions {
  SetMethod method = SetMethod::exact;
  SetConstraints constraints = {};
  /// With B here, it chooses layers T too, and maximises |T|^B times the least score in T, as Galimberti,
  /// Bonchi and Gullo (CIKM 2017) do. It must be from 0 to 20, and every beta must be 0.
  std::optional<double> layer_reward = {};
  std::uint64_t seed = 1;
  /// Multiplies the work of local search.
  double effort = 1;
  SolveOptions solve = {};
  BoundsObserver on_bounds = {};
  /// Keeps what proof_of() needs, in memory that grows with the search.
  bool keeps_proof = false;
  /// Whether find_groups() goes on calling `on_bounds` after the first group.
  bool observes_all_groups = true;
  /// For proving a given bound: the search may end, with any set, once it knows that none scores more.
  double floor = -unlimited;
  /// With K here, only a set's K best layers count; or with a layer reward, at least K.
  std::optional<std::size_t> min_layers = {};
};

/// What proof_of() writes for one set.
struct SetProof {
  /// One, or where layers are chosen, one for each choice of layers that had to be bounded.
  std::vector<std::shared_ptr<const ProofLog>> logs;
  /// Where layers are chosen, that in which the choices were made.
  std::vector<std::size_t> layer_order;
};

struct SingleSet {
  /// Optimal only if the value meets the bound.
  Status status = Status::heuristic;
  VertexSet vertices;
  double value = 0;
  /// On every set that meets the constraints.
  double upper_bound = 0;
  /// In each layer of the network.
  std::vector<double> densities;
  /// The layers that count, in increasing order: all of them, unless the options let it choose.
  std::vector<std::size_t> layers;
  /// Those of a Certificate for the network without the excluded vertices. They prove a weaker bound, but one
  /// that a single cut can check.
  std::vector<double> layer_weights;
  /// Only with `keeps_proof`.
  SetProof proof = {};
};

/// The set S that maximises min_i (alpha_i * w_i(S)/|S| + beta_i), which is NP-hard to find. It is never
/// worse than an allowed set of the optimal distribution. Unless the deadline stops it, the result depends on
/// the seed but not on the threads. docs/single-sets.md has the method. Throws InputError if no set meets the
/// constraints.
SingleSet find_single_set(const Problem& problem, const SingleSetOptions& options = {});

/// The best set, then the best among the remaining vertices, and so on, all scored by the problem's own
/// objective. Of a set in pieces, one that alone scores as well is the group. `include` binds only the first.
/// The first may take 60% of the time, and each later one a quarter of what is left. There are fewer than
/// `count` if too few vertices remain, if the next scores no more than a set without edges, or if the
/// deadline passes.
std::vector<SingleSet> find_groups(const Problem& problem, std::size_t count, SingleSetOptions options = {});

/// The proof of each group's upper bound, as docs/proofs.md describes it. Throws InputError if one was found
/// without `keeps_proof`.
std::string proof_of(const MultilayerGraph& graph, std::span<const SingleSet> groups);

}  // namespace mldense
