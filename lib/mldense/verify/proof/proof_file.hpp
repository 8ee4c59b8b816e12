#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "mldense/graph/edge.hpp"

// A proof as it is written; docs/proofs.md has the format. Layers and vertices count from 0 here.
namespace mldense {

/// `split` and `branch` make two cases of one, and the last three close one.
enum class ProofRule { drop, fix, top_fix, split, branch, cut, top, sizes };

struct ProofStep {
  ProofRule rule = ProofRule::sizes;
  /// Multipliers of layers, by their place among the group's limits, and of the two limits of size.
  std::vector<std::pair<std::size_t, double>> multipliers = {};
  double least = 0;
  double most = 0;
  std::vector<Vertex> in = {};
  std::vector<Vertex> out = {};
  /// The greatest of a split's first case.
  std::size_t size = 0;
};

struct DensityLimit {
  std::size_t layer = 0;
  double density = 0;
};

/// That no allowed set is denser than its limit in each of these layers.
struct Lemma {
  std::vector<DensityLimit> limits;
  std::vector<std::string> vertices;
  /// The steps stay text, which is their smallest form.
  std::string_view steps;
  /// Of the first step.
  std::size_t first_line = 0;
};

struct GroupProof {
  /// One in version 1. In version 2, which is for a layer reward, any number, and an order of the layers.
  std::vector<Lemma> lemmas;
  std::vector<std::size_t> layer_order = {};
};

struct ProofFile {
  std::size_t vertex_count = 0;
  std::size_t edge_count = 0;
  std::size_t layer_count = 0;
  std::vector<GroupProof> groups;
};

/// Checks the form of every line and the shape of every tree, in one pass. The result refers to `text`.
/// Throws an InputError with `name` and the line.
ProofFile parse_proof(const std::string& name, std::string_view text);

/// Takes the first step off the `steps` of a lemma that was parsed.
ProofStep take_step(Lemma& lemma);

}  // namespace mldense
