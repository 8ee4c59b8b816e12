#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "cli/commands.hpp"
#include "cli/network_input.hpp"
#include "mldense/evaluation/selection.hpp"
#include "mldense/io/write_network.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "requests/solving.hpp"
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

/// Shows the bounds as they close, and lets Ctrl-C end the search and not the program.
Solved solve_watched(const PreparedNetwork& network, const GivenOptions& options) {
  if (!checked_method(options).can_be_stopped)
    return solve_requested(network, options, InterruptionGuard::flag());
  const InterruptionGuard guard;
  ProgressBar line("Ctrl-C gives the best so far");
  return solve_requested(network, options, InterruptionGuard::flag(),
                         [&](double value, double upper_bound) { line.show_bounds(value, upper_bound); });
}

fs::path path_ending_in(const Arguments& arguments, const std::string& option, const Words& endings) {
  fs::path path = output_path(arguments, option);
  if (!path.empty() && std::ranges::count(endings, lower_case(path.extension().string())) == 0) {
    throw InputError(path, fmt::format("the file for --{} must end in {}", option, join(endings, " or ")));
  }
  return path;
}

void add_trials_watched(Solved& solved, const PreparedNetwork& network, const GivenOptions& options) {
  if (!options.values.has("null_model") && !options.values.has("resample")) return;
  const InterruptionGuard guard;
  ProgressBar bar("trials");
  add_trials(solved, network, options, InterruptionGuard::flag(), [&](std::size_t ended, std::size_t total) {
    bar.show(static_cast<double>(ended), static_cast<double>(total));
  });
}

void write_membership(const fs::path& path, const MultilayerGraph& graph, const Solved& solved) {
  const std::vector<double> probabilities = membership_of(solved.answer, graph.vertex_count());
  std::vector<VertexColumn> columns{{"probability", probabilities}};
  std::vector<double> groups(graph.vertex_count());
  double number = 0;
  for (const SingleSet& group : solved.answer.groups) {
    ++number;
    for (const Vertex vertex : group.vertices) groups[vertex] = number;
  }
  if (solved.json.contains("groups")) columns.push_back({"group", groups});
  if (solved.stability) columns.push_back({"stability", solved.stability->shares});
  const auto write =
      lower_case(path.extension().string()) == ".csv" ? write_vertex_csv : write_vertex_graphml;
  write_output(path, [&](std::ostream& out) { write(graph, columns, out); });
}

void write_drawing(const fs::path& path, const MultilayerGraph& graph, const Solved& solved) {
  const Drawing drawing = draw_answer(graph, solved, lower_case(path.extension().string()));
  write_file(path, drawing.content);
  if (!drawing.legend.empty()) note(path.string() + ": " + drawing.legend);
}

ExitStatus solve(const Arguments& arguments) {
  const Values settings =
      arguments.values.with({{"preprocess", arguments.values.flag("no_preprocess") ? "false" : "true"},
                             {"proof", arguments.was_given("proof") ? "true" : "false"}});
  const GivenOptions options{settings, arguments.given};
  checked_method(options);
  const fs::path membership = path_ending_in(arguments, "membership", {".csv", ".graphml"});
  const fs::path drawing = path_ending_in(arguments, "draw", {".svg", ".pdf"});
  const fs::path proof_file = output_path(arguments, "proof");

  const PreparedNetwork network(load_input(arguments), arguments.threads());
  Solved solved = solve_watched(network, options);
  add_trials_watched(solved, network, options);
  const Answer& answer = solved.answer;
  if (InterruptionGuard::interrupted()) {
    note("interrupted, so this is the best so far");
  } else if (answer.groups.size() < settings.count("groups")) {
    std::size_t left = network.graph.vertex_count() - answer.constraints.exclude.size();
    for (const SingleSet& group : answer.groups) left -= group.vertices.size();
    const bool are_too_few = left < std::max<std::size_t>(1, answer.constraints.min_size);
    note(fmt::format("{} for more than {}", are_too_few ? "too few vertices remain" : "there was no time",
                     counted(answer.groups.size(), "group")));
  }

  write_solved(network, solved, settings.flag("json"), std::cout);
  if (!proof_file.empty()) write_file(proof_file, solved.proof);
  if (!membership.empty()) write_membership(membership, network.graph, solved);
  if (!drawing.empty()) write_drawing(drawing, network.graph, solved);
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
              "write each vertex's probability, group and stability to this .csv or .graphml file"},
             {"draw", Parameter::Kind::text, "draw the sets in this .svg or .pdf file"},
             {"proof", Parameter::Kind::text, "write the proof of best-set's upper bound to this file"}}},
           input_section()},
          {{"no_preprocess", "solve the paper's LP on the whole network"},
           {"explain", "list the routes that the solver took, and the time of each"},
           {"json", "print JSON, with every vertex"}},
          solve};
}

}  // namespace mldense
