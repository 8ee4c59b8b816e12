#include <fmt/format.h>

#include "cli/commands.hpp"
#include "cli/network_input.hpp"
#include "mldense/support/text.hpp"
#include "requests/answer_json.hpp"

namespace mldense {
namespace {

double total_weight(const Layer& layer) {
  double total = 0;
  for (const Edge& edge : layer.edges) total += edge.weight;
  return total;
}

ExitStatus show_info(const Arguments& arguments, Reply& reply) {
  const Network network = load_input(arguments);
  const MultilayerGraph& graph = network.graph;
  if (arguments.values.flag("json")) {
    Json json{{"network", network_json(graph)}, {"read_as", network.summary}};
    for (const Layer& layer : graph.layers())
      json["layers"].push_back(
          to_json({{"name", layer.name}, {"edges", layer.edges.size()}, {"weight", total_weight(layer)}}));
    for (std::size_t i = 0; i < network.windows.size(); ++i)
      json["layers"][i].update(
          {{"window", network.windows[i].text}, {"partial", network.windows[i].is_partial}});
    json["seconds"]["load"] = network.load_seconds;
    reply.out << json_text(json) << '\n';
    return ExitStatus::done;
  }
  reply.out << fmt::format("vertices  {}\nedges     {}\nlayers    {}\n\n{:>10}  {:>14}  layer\n",
                           graph.vertex_count(), graph.edge_count(), graph.layer_count(), "edges",
                           "total weight");
  for (const Layer& layer : graph.layers())
    reply.out << fmt::format("{:>10}  {:>14.9g}  {}\n", layer.edges.size(), total_weight(layer),
                             single_line(layer.name));
  return ExitStatus::done;
}

}  // namespace

Command info_command() {
  return {"info",
          input_operand,
          "Show how a network is read, and its size",
          "mldense info edges.txt\nmldense info contacts.dat --window 1h --json",
          {input_section()},
          {{"json", "print JSON"}},
          show_info};
}

}  // namespace mldense
