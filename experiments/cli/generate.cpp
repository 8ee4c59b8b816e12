#include <algorithm>

#include "cli/commands.hpp"
#include "mldense/io/write_network.hpp"
#include "mldense/support/text.hpp"
#include "requests/networks.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

/// An edge list cannot show a layer without edges, which would make every set's least density 0.
void warn_of_empty_layers(const MultilayerGraph& graph) {
  const auto is_empty = [](const Layer& layer) { return layer.edges.empty(); };
  const auto first = std::ranges::find_if(graph.layers(), is_empty);
  if (first == graph.layers().end()) return;
  warn(counted(std::ranges::count_if(graph.layers(), is_empty), "layer is", "layers are") +
       " empty (the first is layer " + first->name +
       ") and so missing from this list, which can then score higher than the network does in a run");
}

ExitStatus print_network(const Arguments& arguments, Reply& reply) {
  const Network network = generate_requested(arguments);
  write_edge_list(network.graph, WeightColumn::unless_all_one, reply.out);
  if (!network.planted.empty()) note("planted set: " + join(names_of(network.graph, network.planted), " "));
  if (!network.shortfall.empty()) warn(network.shortfall);
  warn_of_empty_layers(network.graph);
  return ExitStatus::done;
}

}  // namespace

Command generate_command() {
  return {
      "generate",
      "",
      "Print a random network as 'layer u v' lines",
      "mldense generate --vertices 1000 --layers 3 --exponent 2.3 --clique 10 --clique-layers all --seed 1",
      {{"Network", generating_parameters()}},
      {},
      print_network};
}

}  // namespace mldense
