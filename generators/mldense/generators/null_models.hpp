#pragma once

#include <boost/random/mersenne_twister.hpp>
#include <cstdint>
#include <vector>

#include "mldense/generators/modes.hpp"
#include "mldense/graph/multilayer_graph.hpp"

// Random networks that keep some of a given one. docs/chance.md says what each keeps. All have its vertices.

namespace mldense {

using TrialEngine = boost::random::mt19937_64;

/// Each trial has a stream of its own, so their order and their threads change nothing.
TrialEngine trial_engine(std::uint64_t seed, std::uint64_t trial);
/// Uniform on 0 to `count` - 1.
std::size_t draw_position(TrialEngine& engine, std::size_t count);

/// Renames the vertices of each layer by a permutation of its own, within any two sides of the network.
MultilayerGraph shuffled(const MultilayerGraph& graph, TrialEngine& engine);
MultilayerGraph shuffled(const MultilayerGraph& graph, TrialEngine& engine, const Modes& modes);

/// Swaps the ends of edges within each layer, in a Markov chain that is symmetric, and so tends to every
/// simple graph with those degrees and sides alike, with the layer's weights in any order. Loops stay.
MultilayerGraph rewired(const MultilayerGraph& graph, TrialEngine& engine);
/// More tries forget the start better, and take longer.
MultilayerGraph rewired(const MultilayerGraph& graph, TrialEngine& engine, const Modes& modes,
                        std::size_t tries_for_each_edge);

/// False if no other graph has the layer's degrees, weights and any sides.
bool can_be_rewired(const Layer& layer, std::size_t vertex_count, std::span<const std::uint8_t> sides = {});

/// Draws as many edges from each layer as it has, with replacement. One that is drawn twice weighs twice as
/// much.
MultilayerGraph with_edges_resampled(const MultilayerGraph& graph, TrialEngine& engine);

}  // namespace mldense
