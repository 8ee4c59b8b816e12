#include "mldense/io/assembly/assemble.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "mldense/io/source/limit_checks.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

template <class Visit>
void for_each_number(const std::vector<EdgeBatch>& batches, const Visit& visit) {
  for (const EdgeBatch& batch : batches) {
    for (const auto& edges : batch.layers) {
      for (const Edge& edge : edges) {
        if (edge.u < EdgeBatch::first_text_key) visit(edge.u);
        if (edge.v < EdgeBatch::first_text_key) visit(edge.v);
      }
    }
  }
}

/// Ranks the names that are plain numbers: by table where they are dense enough that it costs no more memory
/// than the edges do, and otherwise by search.
class NumberRanks {
 public:
  NumberRanks(const std::vector<EdgeBatch>& batches, std::size_t edge_count) {
    Vertex end = 0;
    for (const EdgeBatch& batch : batches) end = std::max(end, batch.number_end);
    if (end > 4 * edge_count + 65536) {
      for_each_number(batches, [&](Vertex number) { numbers_.push_back(number); });
      std::ranges::sort(numbers_);
      numbers_.erase(std::unique(numbers_.begin(), numbers_.end()), numbers_.end());
      return;
    }
    std::vector<std::uint8_t> used(end);
    for_each_number(batches, [&](Vertex number) { used[number] = 1; });
    table_.resize(end);
    for (Vertex number = 0; number < end; ++number) {
      table_[number] = static_cast<Vertex>(numbers_.size());
      if (used[number] != 0) numbers_.push_back(number);
    }
  }

  [[nodiscard]] const std::vector<Vertex>& numbers() const { return numbers_; }
  [[nodiscard]] Vertex rank(Vertex number) const {
    return table_.empty() ? static_cast<Vertex>(std::ranges::lower_bound(numbers_, number) - numbers_.begin())
                          : table_[number];
  }

 private:
  std::vector<Vertex> numbers_;
  std::vector<Vertex> table_;
};

/// Replaces every key by a vertex, and returns the vertices' names.
std::vector<std::string> number_vertices(std::vector<EdgeBatch>& batches, std::size_t edge_count,
                                         Threads threads) {
  const NumberRanks ranks(batches, edge_count);
  const auto first_text_vertex = static_cast<Vertex>(ranks.numbers().size());
  NameTable text_names;
  std::vector<std::vector<Vertex>> text_vertices(batches.size());
  for (std::size_t b = 0; b < batches.size(); ++b) {
    for (std::size_t n = 0; n < batches[b].text_names.size(); ++n)
      text_vertices[b].push_back(first_text_vertex + text_names.number(batches[b].text_names[n]));
    batches[b].text_names = {};
  }
  std::vector<std::string> names;
  // The extra, first task writes the names while the others renumber.
  parallel_for(batches.size() + 1, threads, [&](std::size_t task) {
    if (task == 0) {
      names.reserve(first_text_vertex + text_names.size());
      for (const Vertex number : ranks.numbers()) names.push_back(fmt::format_int(number).str());
      for (std::size_t n = 0; n < text_names.size(); ++n) names.emplace_back(text_names[n]);
      return;
    }
    const auto vertex = [&, &texts = text_vertices[task - 1]](Vertex key) {
      return key < EdgeBatch::first_text_key ? ranks.rank(key) : texts[key - EdgeBatch::first_text_key];
    };
    for (auto& edges : batches[task - 1].layers) {
      for (Edge& edge : edges) edge = {vertex(edge.u), vertex(edge.v), edge.weight};
    }
  });
  return names;
}

std::vector<Edge> concatenate(const std::vector<std::vector<Edge>*>& pieces) {
  if (pieces.size() == 1) return std::move(*pieces.front());
  std::size_t total = 0;
  for (const auto* piece : pieces) total += piece->size();
  std::vector<Edge> edges;
  edges.reserve(total);
  for (auto* piece : pieces) {
    const std::vector<Edge> taken = std::move(*piece);
    edges.insert(edges.end(), taken.begin(), taken.end());
  }
  return edges;
}

}  // namespace

NetworkParts assemble(std::vector<EdgeBatch> batches, Duplicates duplicates, Threads threads) {
  NetworkParts parts;
  NameTable layer_names;
  std::vector<std::vector<std::vector<Edge>*>> pieces;
  std::size_t edge_count = 0;
  for (EdgeBatch& batch : batches) {
    parts.tally += batch.tally;
    for (std::size_t i = 0; i < batch.layers.size(); ++i) {
      const std::uint32_t layer = layer_names.number(batch.layer_names[i]);
      check_layer_count(layer + 1);
      pieces.resize(layer_names.size());
      pieces[layer].push_back(&batch.layers[i]);
      edge_count += batch.layers[i].size();
    }
  }
  threads = threads.for_edges(edge_count);
  parts.vertex_names = number_vertices(batches, edge_count, threads);
  parts.layers.resize(pieces.size());
  parallel_for(pieces.size(), threads, [&](std::size_t i) {
    parts.layers[i] = {std::string(layer_names[i]), merge_parallel_edges(concatenate(pieces[i]), duplicates)};
  });
  parts.tally.duplicates = edge_count;
  for (const Layer& layer : parts.layers) parts.tally.duplicates -= layer.edges.size();
  return parts;
}

void sort_layers(std::vector<Layer>& layers) {
  std::ranges::sort(layers, natural_less, &Layer::name);
  const auto value = [](const Layer& layer) { return parse_number(layer.name).value_or(std::nan("")); };
  if (std::ranges::all_of(layers, [&](const Layer& layer) { return std::isfinite(value(layer)); })) {
    std::ranges::stable_sort(layers, {}, value);
  }
}

}  // namespace mldense
