#include "requests/member_json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <numeric>

#include "catalog/networks.hpp"
#include "mldense/graph/group_shape.hpp"
#include "mldense/support/text.hpp"
#include "mldense/verify/checks.hpp"

namespace mldense {
namespace {

void check_set(const MultilayerGraph& graph, const Json& claims, const Json& vertices, const Json& chosen,
               Words& faults) {
  if (!claims.contains("pieces") && !claims.contains("members")) return;
  const VertexSet set = numbered(vertices.get<Words>(), graph);
  std::vector<std::size_t> layers = all_layers(graph);
  std::erase_if(layers, [&](std::size_t i) {
    return !chosen.is_null() &&
           std::find(chosen.begin(), chosen.end(), graph.layers()[i].name) == chosen.end();
  });
  if (const Json pieces = pieces_json(graph, set, layers); claims.value("pieces", pieces) != pieces)
    faults.push_back("the sizes of a set's pieces are not those given, but " + json_text(pieces));
  if (!claims.contains("members")) return;

  const Json& listed = claims.at("members");
  const Json members = Json::parse(members_json_text(graph, set));
  const auto agree = [](const Json& given, const Json& actual) {
    return given.at("name") == actual.at("name") &&
           std::ranges::equal(given.at("degrees").get<std::vector<double>>(),
                              actual.at("degrees").get<std::vector<double>>(),
                              [](double a, double b) { return std::abs(a - b) <= relative_tolerance * b; });
  };
  if (!std::equal(listed.begin(), listed.end(), members.begin(), members.end(), agree))
    faults.emplace_back("a set's members are not listed in order with their degrees");
}

}  // namespace

Json pieces_json(const MultilayerGraph& graph, const VertexSet& set, std::span<const std::size_t> layers) {
  Json sizes;
  for (const VertexSet& piece : pieces_of(graph, set, layers)) sizes.push_back(piece.size());
  return sizes;
}

std::string members_json_text(const MultilayerGraph& graph, const VertexSet& set) {
  const std::vector<std::vector<double>> degrees = degrees_within(graph, set, all_layers(graph));
  std::vector<std::size_t> order(set.size());
  std::iota(order.begin(), order.end(), 0);
  const auto name_of = [&](std::size_t m) -> const std::string& { return graph.vertex_names()[set[m]]; };
  if (!std::ranges::is_sorted(order, natural_less, name_of)) std::ranges::sort(order, natural_less, name_of);
  std::string text = "[";
  for (const std::size_t m : order) {
    text.append(R"({"name":)").append(json_string(name_of(m))).append(R"(,"degrees":[)");
    for (const std::vector<double>& layer : degrees) {
      // Most degrees are whole, and those are far quicker to write.
      if (layer[m] < 1e9 && layer[m] == static_cast<int>(layer[m])) {
        text.append(fmt::format_int(static_cast<int>(layer[m])).c_str()).push_back(',');
      } else {
        fmt::format_to(std::back_inserter(text), "{},", layer[m]);
      }
    }
    text.back() = ']';
    text += "},";
  }
  text.back() = ']';
  return text;
}

void check_members(const MultilayerGraph& graph, const Json& solution, Words& faults) {
  const Json& sets = solution.at("distribution");
  if (sets.size() > 1 && (solution.contains("pieces") || solution.contains("members")))
    return faults.push_back("pieces and members go only with a single set");
  const Json chosen = solution.value("chosen_layers", Json());
  check_set(graph, solution, sets.at(0).at("vertices"), chosen, faults);
  if (const auto subset = solution.find("subset"); subset != solution.end())
    check_set(graph, *subset, subset->at("vertices"), chosen, faults);
  if (!solution.contains("groups")) return;
  for (const Json& group : solution.at("groups"))
    check_set(graph, group, group.at("vertices"), group.value("chosen_layers", Json()), faults);
}

}  // namespace mldense
