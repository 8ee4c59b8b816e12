#pragma once

#include <boost/random/mersenne_twister.hpp>
#include <cstdint>
#include <vector>

#include "mldense/graph/multilayer_graph.hpp"

// Random networks that keep some of a given one. docs/chance.md says what each keeps. All have its vertices.

namespace mldense {

using TrialEngine = boost::random::mt19937_64;

/// Each trial has a stream of its own, so their order and their threads change nothing.
TrialEngine trial_engine(std::uint64_t seed, std::uint64_t trial);
/// Uniform on 0 to `count` - 1.
std::size_t draw_position(TrialEngine& engine, std::size_t count);

/// Renames the vertices of each layer by a permutation of its own.
MultilayerGraph shuffled(const MultilayerGraph& graph, TrialEngine& engine);

/// Swaps the ends of edges within each layer, in a Markov chain that is symmetric, and so tends to every
/// simple graph with those degrees alike. A weight goes with one end of its edge, and loops stay.
MultilayerGraph rewired(const MultilayerGraph& graph, TrialEngine& engine);
/// False if no other graph has the layer's degrees.
bool can_be_rewired(const Layer& layer, std::size_t vertex_count);

/// Draws as many edges from each layer as it has, with replacement. One that is drawn twice weighs twice as
/// much.
MultilayerGraph with_edges_resampled(const MultilayerGraph& graph, TrialEngine& engine);

}  // namespace mldense
