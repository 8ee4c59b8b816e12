#include "mldense/io/assembly/assemble.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <boost/endian/conversion.hpp>
#include <cmath>
#include <numeric>
#include <tuple>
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
                                         VertexOrder order, Threads threads) {
  const NumberRanks ranks(batches, edge_count);
  const auto first_text_vertex = static_cast<Vertex>(ranks.numbers().size());
  NameTable text_names;
  std::vector<std::vector<Vertex>> text_vertices(batches.size());
  for (std::size_t b = 0; b < batches.size(); ++b) {
    for (std::size_t n = 0; n < batches[b].text_names.size(); ++n)
      text_vertices[b].push_back(text_names.number(batches[b].text_names[n]));
    batches[b].text_names = {};
  }
  std::vector<std::string_view> texts(text_names.size());
  for (std::size_t n = 0; n < texts.size(); ++n) texts[n] = text_names[n];
  std::vector<Vertex> places(texts.size());
  std::iota(places.begin(), places.end(), 0);
  if (order == VertexOrder::by_name) places = places_by_name(texts);
  for (std::vector<Vertex>& vertices : text_vertices) {
    for (Vertex& vertex : vertices) vertex = first_text_vertex + places[vertex];
  }

  std::vector<std::string> names;
  // The extra, first task writes the names while the others renumber.
  parallel_for(batches.size() + 1, threads, [&](std::size_t task) {
    if (task == 0) {
      names.reserve(first_text_vertex + text_names.size());
      for (const Vertex number : ranks.numbers()) names.push_back(fmt::format_int(number).str());
      names.resize(first_text_vertex + texts.size());
      for (std::size_t n = 0; n < texts.size(); ++n) names[first_text_vertex + places[n]] = texts[n];
      return;
    }
    const auto vertex = [&, &own = text_vertices[task - 1]](Vertex key) {
      return key < EdgeBatch::first_text_key ? ranks.rank(key) : own[key - EdgeBatch::first_text_key];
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

std::vector<Vertex> places_by_name(std::span<const std::string_view> names) {
  // The first eight bytes that can differ settle most comparisons without a look at the names.
  std::string_view shared = names.empty() ? "" : names.front();
  for (const std::string_view name : names)
    shared = {shared.begin(), std::ranges::mismatch(shared, name).in1};
  std::vector<std::tuple<Vertex, Vertex, std::uint64_t>> order(names.size());
  for (Vertex n = 0; n < names.size(); ++n) {
    std::array<unsigned char, 8> head{};
    std::ranges::copy(names[n].substr(shared.size(), head.size()), head.begin());
    order[n] = {n, plain_number(names[n]), boost::endian::load_big_u64(head.data())};
  }
  std::ranges::sort(order, [&](const auto& one, const auto& other) {
    const auto& [n, number, head] = one;
    const auto& [other_n, other_number, other_head] = other;
    if (number != other_number) return number < other_number;
    return head != other_head ? head < other_head : names[n] < names[other_n];
  });
  std::vector<Vertex> places(names.size());
  for (Vertex place = 0; place < order.size(); ++place) places[std::get<0>(order[place])] = place;
  return places;
}

NetworkParts assemble(std::vector<EdgeBatch> batches, Duplicates duplicates, VertexOrder order,
                      Threads threads) {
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
  parts.vertex_names = number_vertices(batches, edge_count, order, threads);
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
