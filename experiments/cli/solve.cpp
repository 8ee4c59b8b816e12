#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/commands.hpp"
#include "cli/network_input.hpp"
#include "drawing/network_drawing.hpp"
#include "mldense/io/write_network.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "requests/membership.hpp"
#include "requests/solving.hpp"
#include "requests/solving_options.hpp"
#include "system/interruption.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

/// --no-preprocess, --seed, --proof FILE and the switch --explain stand in for these.
Parameters solve_flags() {
  Parameters parameters = solving_parameters();
  std::erase_if(parameters, [](const Parameter& parameter) {
    return std::ranges::count(Words{"preprocess", "search_seed", "proof", "explain"}, parameter.name) > 0;
  });
  return parameters;
}

/// Shows the bounds as they close and then the trials, and lets Ctrl-C end those and not the program.
Answer solve_watched(const PreparedNetwork& network, const Request& request, const Arguments& arguments) {
  const InterruptionGuard guard;
  ProgressBar line("Ctrl-C gives the best so far");
  ProgressBar bar("trials");
  const Threads threads = arguments.threads();
  const auto show_trials = [&](std::size_t ended, std::size_t total) {
    if (ended == 0 && request.time_limit < unlimited)
      note(fmt::format("{}, each with a limit of {} s: up to {:.0f} s on {}", counted(total, "trial"),
                       request.time_limit,
                       std::ceil(std::ceil(static_cast<double>(total) / threads.count) * request.time_limit),
                       counted(threads.count, "thread")));
    bar.show(static_cast<double>(ended), static_cast<double>(total));
  };
  return solve(
      network, request,
      {threads, arguments.values.count("seed"), Deadline(unlimited, InterruptionGuard::flag()),
       [&](double value, double upper_bound) { line.show_bounds(value, upper_bound); }, show_trials});
}

fs::path path_ending_in(const Arguments& arguments, const std::string& option, const Words& endings) {
  fs::path path = output_path(arguments, option);
  if (!path.empty() && std::ranges::count(endings, lower_case(path.extension().string())) == 0) {
    throw InputError(path, fmt::format("the file for --{} must end in {}", option, join(endings, " or ")));
  }
  return path;
}

void write_membership(const fs::path& path, const MultilayerGraph& graph, const Request& request,
                      const Answer& answer) {
  const std::vector<VertexColumn> columns = membership_columns(graph, request, answer);
  const auto write =
      lower_case(path.extension().string()) == ".csv" ? write_vertex_csv : write_vertex_graphml;
  write_output(path, [&](std::ostream& out) { write(graph, columns, out); });
}

void write_drawing(const fs::path& path, const PreparedNetwork& network, const Answer& answer) {
  const Drawing drawing = draw_answer(network, answer, lower_case(path.extension().string()));
  write_file(path, drawing.content);
  if (!drawing.legend.empty()) note(path.string() + ": " + drawing.legend);
}

ExitStatus solve_input(const Arguments& arguments, Reply& reply) {
  const Values settings =
      arguments.values.with({{"preprocess", arguments.values.flag("no_preprocess") ? "false" : "true"},
                             {"proof", arguments.was_given("proof") ? "true" : "false"}});
  const Request request = solving_request({settings, arguments.given});
  const fs::path membership = path_ending_in(arguments, "membership", {".csv", ".graphml"});
  const fs::path drawing = path_ending_in(arguments, "draw", {".svg", ".pdf"});
  const fs::path proof_file = output_path(arguments, "proof");

  for (const fs::path& other : {membership, drawing}) {
    if (!other.empty() && !proof_file.empty() &&
        fs::weakly_canonical(fs::absolute(other)) == fs::weakly_canonical(fs::absolute(proof_file)))
      throw InputError(other, "two outputs have this one file");
  }
  const PreparedNetwork network(load_input(arguments), arguments.threads());
  const Answer answer = solve_watched(network, request, arguments);
  if (InterruptionGuard::interrupted()) {
    note("interrupted, so this is the best so far");
  } else if (!answer.shortfall.empty()) {
    note(answer.shortfall);
  }
  print_answer(network, request, answer, arguments, reply.out);
  if (!proof_file.empty()) write_file(proof_file, proof_of(network.graph, answer.groups));
  if (!membership.empty()) write_membership(membership, network.graph, request, answer);
  if (!drawing.empty()) write_drawing(drawing, network, answer);
  return ExitStatus::done;
}

}  // namespace

Command solve_command() {
  return {"solve",
          input_operand,
          "Find the best group of vertices, or the best distribution over groups",
          "mldense solve edges.txt --method best-set --groups 3\nmldense solve edges.txt --metric "
          "regret\nmldense solve layers/ --json > solution.json\n"
          "mldense solve edges.csv --select best --membership members.csv --draw sets.svg",
          {{"Solver", solve_flags()},
           {"Output",
            {{"membership", Parameter::Kind::text,
              "write each vertex's probability, group, piece and degrees to this .csv or .graphml file"},
             {"draw", Parameter::Kind::text, "draw the sets or the episodes in this .svg or .pdf file"},
             {"proof", Parameter::Kind::text, "write the proof of best-set's upper bound to this file"}}},
           input_section()},
          {{"no_preprocess", "solve the paper's LP on the whole network"},
           {"explain", find_parameter(solving_parameters(), "explain")->help},
           {"json", "print JSON, with every vertex"}},
          solve_input};
}

}  // namespace mldense
