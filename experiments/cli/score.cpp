
#include "catalog/listed_set.hpp"
#include "cli/commands.hpp"
#include "cli/network_input.hpp"
#include "mldense/support/error.hpp"
#include "requests/solving.hpp"
#include "requests/solving_options.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

ExitStatus score(const Arguments& arguments, Reply& reply) {
  if (!arguments.values.has("set")) throw InputError("give --set FILE, which lists the set's vertices");
  const PreparedNetwork network(load_input(arguments), arguments.threads());
  const ListedSet set = read_listed_set(arguments.values.text("set"), network.graph.vertex_names());
  if (!set.remark.empty()) note(set.remark);
  const Request request = scoring_request(arguments, numbered(set.names, network.graph));
  print_answer(network, request,
               solve(network, request, {arguments.threads(), arguments.values.count("seed")}), arguments,
               reply.out);
  return ExitStatus::done;
}

}  // namespace

Command score_command() {
  return {"score",
          input_operand,
          "Score a set of your own, layer by layer",
          "mldense score edges.txt --set team.txt --metric ratio --null-model rewire",
          {{"Set",
            merged({{"set", Parameter::Kind::text, "a file that lists its vertices"}}, scoring_parameters())},
           input_section()},
          {{"json", "print JSON, as solve does"}},
          score};
}

}  // namespace mldense
