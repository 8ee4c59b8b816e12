#include "mldense/single_set/heuristic/neighbourhood.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "mldense/single_set/heuristic/annealing.hpp"
#include "mldense/single_set/proof/branch_and_price.hpp"

namespace mldense {
namespace {

/// Of annealing's table of degrees. More allows larger neighbourhoods with many layers, and leaves the cache.
constexpr std::size_t most_cells = std::size_t{1} << 22U;
/// However many layers there are. Fewer would leave nothing to find.
constexpr std::size_t fewest_vertices = 64;
/// Branch and price moves dense parts together, and annealing covers more vertices.
constexpr double share_of_exact_searches = 0.4;
/// The outsiders that a neighbourhood takes in, for each member and for `extra_members` more. More allow
/// greater changes, and are searched less well.
constexpr LogUniform outsiders_for_annealing{0.5, 16};
constexpr LogUniform outsiders_for_exact_search{0.5, 6};
constexpr double extra_members = 30;
/// An exact search may drop at least this share of the members. It finishes sooner with fewer.
constexpr double least_released_share = 0.2;
/// With more than this many vertices for each one wanted, a pass of peeling keeps a quarter and not three.
/// That saves passes, and follows the degrees less closely.
constexpr std::size_t surplus_for_quick_peeling = 8;

/// For a small set. Peeling finds the dense core, in which hubs hide the pairs that many layers share.
constexpr double share_by_heaviest_pairs = 0.6;
/// How much a link to the centre counts there. More repairs the centre, and less finds other parts to put
/// with it.
constexpr LogUniform pulls_of_the_centre{1, 30};

std::vector<Edge> blended(const Kernel& kernel, const std::vector<double>& factors) {
  std::vector<Edge> edges;
  edges.reserve(kernel.pairs().size());
  for (const auto [u, v] : kernel.pairs()) edges.push_back({u, v, 0});
  for (std::size_t layer = 0; layer < kernel.layer_count(); ++layer) {
    for (const auto [pair, value] : kernel.weights_in_layer(layer))
      edges[pair].weight += factors[layer] * value;
  }
  return edges;
}

/// The pairs' weights in a blend near the layer weights.
std::vector<Edge> random_blend(const SearchArea& area, RandomEngine& engine) {
  std::vector<double> factors(area.kernel.layer_count());
  const double evenness = draw_unit(engine) / static_cast<double>(2 * factors.size());
  for (std::size_t layer = 0; layer < factors.size(); ++layer)
    factors[layer] =
        (area.layer_weights[layer] + evenness) * (1 + draw_unit(engine)) / area.demand.densities[layer];
  return blended(area.kernel, factors);
}

/// Puts out the vertices of least degree, a part at a time, until only `wanted` are left beside the kept
/// ones.
Sides peel_around(std::vector<Edge> edges, const std::vector<std::uint8_t>& kept, std::size_t wanted,
                  Sides sides) {
  std::vector<Vertex> others;
  for (Vertex vertex = 0; vertex < kept.size(); ++vertex) {
    if (kept[vertex] == 0) others.push_back(vertex);
  }
  std::vector<double> degrees(kept.size());
  while (others.size() > wanted) {
    for (const Vertex vertex : others) degrees[vertex] = 0;
    for (const auto [u, v, weight] : edges) {
      degrees[u] += weight;
      degrees[v] += weight;
    }
    const auto end =
        others.begin() +
        static_cast<std::ptrdiff_t>(std::max(
            wanted, others.size() * (others.size() > surplus_for_quick_peeling * wanted ? 1 : 3) / 4));
    std::nth_element(others.begin(), end, others.end(),
                     [&](Vertex a, Vertex b) { return std::pair(degrees[a], a) > std::pair(degrees[b], b); });
    std::for_each(end, others.end(), [&](Vertex vertex) { sides[vertex] = Side::out; });
    others.erase(end, others.end());
    std::erase_if(edges,
                  [&](const Edge& edge) { return sides[edge.u] == Side::out || sides[edge.v] == Side::out; });
  }
  return sides;
}

/// Keeps `wanted` vertices beside the kept ones: those with the heaviest pair, or the heaviest links to the
/// kept.
Sides keep_heaviest_pairs(const Kernel& kernel, const std::vector<Edge>& edges,
                          const std::vector<std::uint8_t>& kept, std::size_t wanted, double pull) {
  std::vector<double> heaviest(kept.size());
  std::vector<double> links(kept.size());
  for (const auto [u, v, weight] : edges) {
    for (const auto& [end, other] : {std::pair(u, v), std::pair(v, u)}) {
      if (kept[other] != 0) links[end] += weight;
      if (kept[other] == 0) heaviest[end] = std::max(heaviest[end], weight);
    }
  }
  std::vector<std::pair<double, Vertex>> others;
  for (Vertex vertex = 0; vertex < kept.size(); ++vertex) {
    if (kept[vertex] == 0) others.emplace_back(-heaviest[vertex] - pull * links[vertex], vertex);
  }
  const auto end = others.begin() + static_cast<std::ptrdiff_t>(std::min(wanted, others.size()));
  std::nth_element(others.begin(), end, others.end());
  Sides sides = kernel.all_free();
  std::for_each(end, others.end(), [&](const auto& other) { sides[other.second] = Side::out; });
  return sides;
}

/// Fixes all members but `count`, which lie in a few connected patches, as dense parts must move together.
void fix_all_but(const Kernel& kernel, const std::vector<std::uint8_t>& members, std::size_t count,
                 Sides& sides, RandomEngine& engine) {
  std::vector<Vertex> list;
  for (Vertex vertex = 1; vertex < members.size(); ++vertex) {
    if (members[vertex] != 0) list.push_back(vertex);
  }
  if (count >= list.size()) return;
  for (const Vertex vertex : list) sides[vertex] = Side::in;
  const auto release = [&](Vertex vertex) {
    if (count == 0 || vertex == Kernel::merged || sides[vertex] != Side::in) return;
    sides[vertex] = Side::free;
    --count;
  };
  while (count > 0) {
    const Vertex seed = list[draw_below(engine, list.size())];
    release(seed);
    for (const Kernel::Arc& arc : kernel.arcs(seed)) release(arc.head);
  }
}

/// Branch and price that raises its demand past each set that it finds.
VertexSet search_exactly(const std::shared_ptr<const Kernel>& kernel, Demand demand, Bounding bounding,
                         Work budget, const Deadline& deadline, Work& work) {
  BranchAndPrice search(bounding);
  search.add(Node(kernel, demand.sizes));
  VertexSet best;
  while (std::optional<VertexSet> found = search.advance(demand, budget, deadline, work)) {
    best = *std::move(found);
    const KernelSet set = KernelSet::of(*kernel, kernel->flags_of(best));
    double excess = unlimited;
    for (std::size_t layer = 0; layer < set.weights.size(); ++layer)
      excess =
          std::min(excess, set.weights[layer] / (demand.densities[layer] * static_cast<double>(set.size)));
    for (double& density : demand.densities) density *= excess * (1 + 1e-9);
  }
  return best;
}

}  // namespace

Sides sides_of_heaviest_pairs(const Kernel& kernel, const Demand& demand, std::size_t count) {
  std::vector<double> factors;
  for (const double density : demand.densities) factors.push_back(1 / density);
  return keep_heaviest_pairs(kernel, blended(kernel, factors), kernel.flags_of({}), count, 1);
}

Attempt search_neighbourhood(const SearchArea& area, Work budget, const Deadline& deadline,
                             RandomEngine& engine) {
  const Kernel& kernel = area.kernel;
  const bool is_exact = draw_unit(engine) < share_of_exact_searches;
  const std::vector<std::uint8_t> members = kernel.flags_of(area.centre);
  const auto size = static_cast<double>(area.centre.size());
  const std::size_t most = std::max<std::size_t>(fewest_vertices, most_cells / kernel.layer_count() / 2);
  const auto wanted = static_cast<std::size_t>(
      (size + extra_members) *
      (is_exact ? outsiders_for_exact_search : outsiders_for_annealing).draw(engine));
  std::vector<Edge> blend = random_blend(area, engine);
  const bool goes_by_pairs = area.is_small && draw_unit(engine) < share_by_heaviest_pairs;
  Sides sides = goes_by_pairs
                    ? keep_heaviest_pairs(kernel, blend, members, std::min(wanted, most),
                                          pulls_of_the_centre.draw(engine))
                    : peel_around(std::move(blend), members, std::min(wanted, most), kernel.all_free());
  const double released = is_exact ? size * (least_released_share + draw_unit(engine)) : size;
  fix_all_but(kernel, members, std::min(static_cast<std::size_t>(released), most), sides, engine);
  const auto part = std::make_shared<const Kernel>(kernel, sides);
  if (!is_exact)
    return {part->original_set(anneal(*part, area.demand, part->flags_of(area.centre), goes_by_pairs, budget,
                                      deadline, engine)),
            budget};
  // A step of a cut takes twice as long as one of annealing.
  Work work = 0;
  VertexSet found = search_exactly(part, area.demand, goes_by_pairs ? Bounding::by_size : Bounding::by_cuts,
                                   budget / 2, deadline, work);
  return {std::move(found), 2 * work};
}

}  // namespace mldense
