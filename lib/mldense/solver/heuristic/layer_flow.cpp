#include "mldense/solver/heuristic/layer_flow.hpp"

#include <algorithm>
#include <numbers>
#include <numeric>
#include <utility>

namespace mldense {
namespace {

/// Twice the groups can keep twice the threads busy, and pass the marks between the cores twice as often.
unsigned group_bits_for(std::size_t edge_count) {
  constexpr std::size_t edges_for_eight_groups = 4'000'000;
  if (edge_count < edges_for_eight_groups) return 2;
  return edge_count < 4 * edges_for_eight_groups ? 3 : 4;
}

/// The tile of each two groups. Tiles are numbered by the rounds of a tournament, in each of which every
/// group meets one other. A group's own edges go with its first match.
std::vector<std::size_t> tournament(std::size_t groups) {
  std::vector<std::size_t> tiles(groups * groups);
  for (std::size_t round = 0; round + 1 < groups; ++round) {
    for (std::size_t match = 0; match < groups / 2; ++match) {
      const std::size_t a = (round + match) % (groups - 1);
      const std::size_t b = match == 0 ? groups - 1 : (round + groups - 1 - match) % (groups - 1);
      tiles[a * groups + b] = tiles[b * groups + a] = round * groups / 2 + match;
      if (round == 0) tiles[a * groups + a] = tiles[b * groups + b] = match;
    }
  }
  return tiles;
}

/// Steps through the places of a tile so that neighbours land far apart. In their sorted order, the edges of
/// a clique would pass load round and round, and each would wait on the last one's sums.
class Scatter {
 public:
  Scatter(std::size_t size, std::size_t steps_taken)
      : size_(size), stride_(static_cast<std::size_t>(static_cast<double>(size) / std::numbers::phi)) {
    while (std::gcd(stride_, size_) != 1) ++stride_;
    at_ = steps_taken * stride_ % size_;
  }
  std::size_t next() { return std::exchange(at_, at_ + stride_ - (at_ + stride_ >= size_ ? size_ : 0)); }

 private:
  std::size_t size_;
  std::size_t stride_;
  std::size_t at_;
};

}  // namespace

LayerFlow::LayerFlow(const MultilayerGraph& graph, std::span<const double> units, Threads threads)
    : threads_(threads.for_edges(graph.layer_edge_count())),
      group_bits_(group_bits_for(graph.layer_edge_count())),
      group_count_(1U << group_bits_),
      group_size_(static_cast<Vertex>((graph.vertex_count() + group_count_ - 1) / group_count_)),
      tiles_((group_count_ - 1) * group_count_ / 2),
      scales_(graph.layer_count()) {
  const std::vector<std::size_t> tiles = tournament(group_count_);
  const auto tile_of = [&](const Edge& edge) {
    return tiles[(edge.u & (group_count_ - 1)) * group_count_ + (edge.v & (group_count_ - 1))];
  };
  const auto packets_for = [](std::size_t edge_count) { return (edge_count + lanes - 1) / lanes; };
  // For each layer and tile: its number of edges, and then that of the packets before it.
  std::vector<std::vector<std::size_t>> counts(graph.layer_count());
  parallel_for(counts.size(), threads_, [&](std::size_t i) {
    counts[i].resize(tiles_.size());
    for (const Edge& edge : graph.layers()[i].edges) ++counts[i][tile_of(edge)];
  });
  std::vector<std::size_t> sizes(tiles_.size());
  for (std::vector<std::size_t>& own : counts) {
    for (std::size_t tile = 0; tile < sizes.size(); ++tile)
      sizes[tile] += packets_for(std::exchange(own[tile], sizes[tile]));
  }
  // NOLINTNEXTLINE(*-c-arrays)
  packets_ = std::make_unique_for_overwrite<Packet[]>(std::reduce(sizes.begin(), sizes.end()));
  Packet* first = packets_.get();
  for (std::size_t tile = 0; tile < sizes.size(); ++tile)
    tiles_[tile] = {std::exchange(first, first + sizes[tile]), sizes[tile]};

  parallel_for(counts.size(), threads_, [&](std::size_t i) {
    std::vector<std::vector<Edge>> edges(tiles_.size());
    for (const Edge& edge : graph.layers()[i].edges) edges[tile_of(edge)].push_back(edge);
    for (std::size_t tile = 0; tile < edges.size(); ++tile) {
      if (edges[tile].empty()) continue;
      Scatter scatter(sizes[tile], counts[i][tile]);
      for (std::size_t number = 0; number < packets_for(edges[tile].size()); ++number)
        tiles_[tile][scatter.next()] = packet_of(edges[tile], number, i, units[i]);
    }
  });
}

/// It takes edges that lie far apart, as neighbours share an end.
LayerFlow::Packet LayerFlow::packet_of(std::span<const Edge> edges, std::size_t number, std::size_t layer,
                                       double unit) const {
  Packet packet{{}, {}, {}, {}, static_cast<std::uint32_t>(layer), 1};
  const std::size_t apart = (edges.size() + lanes - 1) / lanes;
  std::size_t most_repeats = 0;
  for (std::size_t lane = 0; lane < lanes; ++lane) {
    const std::size_t e = number + lane * apart;
    const Edge& edge = edges[e < edges.size() ? e : number];
    const Vertex u = packet.u[lane] = place_of(edge.u);
    const Vertex v = packet.v[lane] = place_of(edge.v);
    if (e >= edges.size()) continue;
    packet.weights[lane] = static_cast<float>(edge.weight / unit);
    std::size_t repeats = 0;
    for (std::size_t other = 0; other < lane; ++other) {
      for (const Vertex end : {packet.u[other], packet.v[other]})
        repeats += (end == u ? 1 : 0) + (end == v ? 1 : 0);
    }
    most_repeats = std::max(most_repeats, repeats);
  }
  packet.shares = packet.weights / 2;
  packet.damping = 2 / static_cast<float>(2 + most_repeats);
  return packet;
}

std::vector<double> LayerFlow::sweep_tile(std::span<Packet> tile, std::span<double> marks,
                                          std::span<const Scale> scales, double line) {
  // Marks keep double precision, as thousands of roundings would add up in them.
  const auto above_line = [=](const std::array<Vertex, lanes>& places) {
    const auto at = [&](std::size_t lane) { return static_cast<float>(marks[places[lane]] - line); };
    return Four{at(0), at(1), at(2), at(3)};
  };
  const auto smaller = [](Four a, Four b) { return a < b ? a : b; };
  const auto not_negative = [](Four a) { return a > 0 ? a : Four{}; };
  // The margins keep each thread's sums off the cache lines of any other's.
  constexpr std::size_t margin = 16;
  std::vector<double> padded(scales.size() + 2 * margin);
  const std::span<double> sums = std::span(padded).subspan(margin, scales.size());
  // The processor's own prefetching stops at each page. Further ahead would crowd the marks out of the cache.
  constexpr std::size_t packets_ahead = 24;
  for (std::size_t at = 0; at < tile.size(); ++at) {
    __builtin_prefetch(&tile[std::min(at + packets_ahead, tile.size() - 1)], 1);
    Packet& packet = tile[at];
    const Scale& scale = scales[packet.layer];
    const Four old_shares = packet.shares;
    Four rise_of_u = scale.change * old_shares;
    Four rise_of_v = scale.change * (packet.weights - old_shares);
    const Four at_u = above_line(packet.u) + rise_of_u;
    const Four at_v = above_line(packet.v) + rise_of_v;
    packet.shares =
        smaller(not_negative(old_shares + (at_v - at_u) * (scale.pull * packet.damping)), packet.weights);
    const Four moved = (packet.shares - old_shares) * scale.factor;
    const Four counted = packet.weights * not_negative(smaller(at_u + moved, at_v - moved));
    rise_of_u += moved;
    rise_of_v -= moved;
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      marks[packet.u[lane]] += rise_of_u[lane];
      marks[packet.v[lane]] += rise_of_v[lane];
    }
    sums[packet.layer] += (counted[0] + counted[2]) + (counted[1] + counted[3]);
  }
  return {sums.begin(), sums.end()};
}

std::vector<double> LayerFlow::sweep(std::span<double> marks, std::span<const double> factors, double line) {
  // Well within single precision, also for a product of two.
  constexpr double widest_factor = 1e15;
  for (std::size_t i = 0; i < scales_.size(); ++i) {
    const auto factor = static_cast<float>(std::clamp(factors[i], 1 / widest_factor, widest_factor));
    scales_[i] = {factor, factor - scales_[i].factor, 1 / (2 * factor)};
  }
  std::vector<double> sums(scales_.size());
  std::vector<std::vector<double>> parts(group_count_ / 2);
  for (std::size_t first = 0; first < tiles_.size(); first += parts.size()) {
    parallel_for(parts.size(), threads_, [&](std::size_t match) {
      parts[match] = sweep_tile(tiles_[first + match], marks, scales_, line);
    });
    for (const std::vector<double>& part : parts)
      std::ranges::transform(sums, part, sums.begin(), std::plus());
  }
  return sums;
}

}  // namespace mldense
