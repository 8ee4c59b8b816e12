#include "mldense/solver/partition.hpp"

#include <algorithm>

namespace mldense {
namespace {

/// Gives items the same label exactly if they lie in the same sets. Label 0 means "in none".
void split_by(std::span<const VertexSet> sets, std::vector<Vertex>& labels, Vertex& label_count) {
  std::vector<Vertex> successor;
  std::vector<Vertex> touched;
  for (const VertexSet& set : sets) {
    successor.resize(label_count, no_vertex);
    for (const Vertex item : set) {
      Vertex& next = successor[labels[item]];
      if (next == no_vertex) {
        next = label_count++;
        touched.push_back(labels[item]);
      }
      labels[item] = next;
    }
    for (const Vertex label : touched) successor[label] = no_vertex;
    touched.clear();
  }
}

/// Gives each vertex of the smallest groups a label of its own. These lie on the border of the answer, and
/// letting them move alone saves rounds on the whole network.
void dissolve_small_groups(std::vector<Vertex>& labels, Vertex& label_count, double dissolved_share) {
  std::vector<Vertex> sizes(label_count);
  for (const Vertex label : labels) ++sizes[label];
  double budget = dissolved_share * static_cast<double>(labels.size() - sizes[0]);
  std::vector<Vertex> increasing;
  std::copy_if(sizes.begin() + 1, sizes.end(), std::back_inserter(increasing),
               [](Vertex size) { return size > 1; });
  std::ranges::sort(increasing);
  const auto too_large = std::ranges::find_if(increasing, [&](Vertex size) { return (budget -= size) < 0; });
  const Vertex limit = too_large == increasing.end() ? no_vertex : *too_large;
  for (Vertex& label : labels) {
    if (label != 0 && sizes[label] < limit) label = label_count++;
  }
}

}  // namespace

VertexSet Partition::vertices_in(const BlockSet& blocks) const {
  const auto chosen = membership_flags(blocks, block_sizes.size());
  VertexSet vertices;
  for (Vertex vertex = 0; vertex < block_of.size(); ++vertex) {
    if (block_of[vertex] != no_vertex && chosen[block_of[vertex]] != 0) vertices.push_back(vertex);
  }
  return vertices;
}

SetFamily SetFamily::empty(std::size_t vertex_count) {
  return {{std::vector<Vertex>(vertex_count, no_vertex), {}}, {}};
}

SetFamily regroup(const SetFamily& family, std::span<const VertexSet> additions, const VertexSet& singles,
                  double dissolved_share) {
  const Partition& old = family.partition;
  Vertex label_count = 1;
  std::vector<Vertex> block_labels(old.block_sizes.size());
  split_by(family.sets, block_labels, label_count);
  std::vector<Vertex> labels(old.block_of.size());
  std::ranges::transform(old.block_of, labels.begin(),
                         [&](Vertex block) { return block == no_vertex ? 0 : block_labels[block]; });
  split_by(additions, labels, label_count);

  dissolve_small_groups(labels, label_count, dissolved_share);
  for (const Vertex vertex : singles) labels[vertex] = label_count++;

  SetFamily result = SetFamily::empty(labels.size());
  Partition& partition = result.partition;
  std::vector<Vertex> block_of_label(label_count, no_vertex);
  std::vector<Vertex> representatives;
  for (Vertex vertex = 0; vertex < labels.size(); ++vertex) {
    if (labels[vertex] == 0) continue;
    Vertex& block = block_of_label[labels[vertex]];
    if (block == no_vertex) {
      block = static_cast<Vertex>(representatives.size());
      representatives.push_back(vertex);
      partition.block_sizes.push_back(0);
    }
    partition.block_of[vertex] = block;
    ++partition.block_sizes[block];
  }
  const auto add_set = [&](const auto& holds) {
    BlockSet& set = result.sets.emplace_back();
    for (Vertex block = 0; block < representatives.size(); ++block) {
      if (holds(representatives[block])) set.push_back(block);
    }
  };
  for (const BlockSet& set : family.sets) {
    const auto chosen = membership_flags(set, old.block_sizes.size());
    add_set([&](Vertex vertex) {
      return old.block_of[vertex] != no_vertex && chosen[old.block_of[vertex]] != 0;
    });
  }
  for (const VertexSet& set : additions) {
    add_set([&](Vertex vertex) { return std::ranges::binary_search(set, vertex); });
  }
  return result;
}

}  // namespace mldense
