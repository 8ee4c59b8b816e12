#include "mldense/solver/edge_lp.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "mldense/densest/blend.hpp"
#include "mldense/solver/master.hpp"
#include "mldense/solver/nesting.hpp"
#include "mldense/solver/preprocessing.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/hard_stop.hpp"

namespace mldense {
namespace {

constexpr double simplex_tolerance = 1e-9;

void load(const SparseModel& model, LinearProgram& program) {
  // GLPK then scales and copies the LP, which nothing can stop, and which takes up to so many times as long.
  constexpr double loads_until_first_pivot = 4;
  const Stopwatch watch;
  program.add_column(Sign::free, 1);
  for (std::size_t j = 1; j < model.variables.size(); ++j) {
    HardStop::check();
    program.add_column(Sign::non_negative, 0);
  }
  for (const SparseModel::Row& row : model.rows) {
    HardStop::check();
    program.add_row(row.entries, row.relation, row.bound);
  }
  if (HardStop::seconds_left() < loads_until_first_pivot * watch.seconds()) throw Overdue();
  program.scale();
  HardStop::check();
}

/// The pivots of an LP this large can multiply extreme weights until GLPK cannot even compare them.
LpOutcome solve_exactly(LinearProgram& program) {
  try {
    return program.solve_exactly();
  } catch (const SolverError& error) {
    throw SolverError(fmt::format(
        "the weights span too many orders of magnitude for the paper's LP; use the method colgen ({})",
        error.what()));
  }
}

/// Turns the LP's answer into a solution, or into nothing if its duals do not prove it optimal.
std::optional<Solution> proven_solution(const Problem& problem, const VertexSet& kept,
                                        const LinearProgram& program, Threads threads) {
  std::vector<double> heights(problem.graph().vertex_count());
  for (std::size_t j = 0; j < kept.size(); ++j) heights[kept[j]] = program.values()[j + 1];
  if (std::ranges::max(heights) <= 0) return std::nullopt;
  // Mixing the level sets anew gives the paper's probabilities, without splits that are only rounding.
  Distribution distribution = mix_level_sets(problem.graph(), problem.objective(), heights);

  std::vector<double> weights = program.duals();
  weights.resize(problem.graph().layer_count());
  weights = normalised(std::move(weights));
  const double known =
      problem.objective().blended_density(weights, expected_densities(problem.graph(), distribution));
  const auto denser = denser_subgraphs(problem.blend(weights), known, threads);
  const double bound =
      problem.objective().blended_offset(weights) + (denser.empty() ? known : denser.back().density);
  Solution solution = problem.solution(std::move(distribution), {std::move(weights), bound}, Status::optimal);
  if (bound - solution.value > problem.objective().tolerance(solution.value)) return std::nullopt;
  return solution;
}

Solution optimum_on(const Problem& problem, const VertexSet& kept, Threads threads) {
  LinearProgram program;
  load(edge_lp(problem, kept), program);
  std::optional<Solution> solution;
  if (program.solve(Simplex::primal, simplex_tolerance) == LpOutcome::optimal)
    solution = proven_solution(problem, kept, program, threads);
  if (!solution && solve_exactly(program) == LpOutcome::optimal)
    solution = proven_solution(problem, kept, program, threads);
  if (!solution) throw SolverError("GLPK found no provably optimal solution");
  return *std::move(solution);
}

/// The mixture of the layers' optima, which may have no sets yet; nested, if there is a moment for that.
Solution at_time_limit(const Problem& problem, Solution mixture, Threads threads) {
  const HardStop stop(Deadline{HardStop::usual_margin});
  unless_overdue([&] {
    if (mixture.distribution.empty()) mixture = mix_layer_optima(problem, threads);
    std::vector<double> heights(problem.graph().vertex_count());
    for (const auto& [probability, vertices] : mixture.distribution) {
      for (const Vertex vertex : vertices)
        heights[vertex] += probability / static_cast<double>(vertices.size());
    }
    mixture = problem.solution(mix_level_sets(problem.graph(), problem.objective(), heights),
                               mixture.certificate, {});
  });
  if (mixture.distribution.empty())
    mixture = problem.solution({{1, union_of_optima(problem)}}, problem.single_layer_certificate(), {});
  mixture.status = Status::time_limit;
  return mixture;
}

}  // namespace

SparseModel edge_lp(const Problem& problem, const VertexSet& kept) {
  const MultilayerGraph graph = induced_subgraph(problem.graph(), kept);
  const std::vector<Edge> pairs = distinct_pairs(graph);
  const std::size_t first_pair = 1 + kept.size();
  SparseModel model{{"t"}, {}};
  for (const Vertex vertex : kept) model.variables.push_back(fmt::format("y{}", vertex));
  for (const Edge& pair : pairs) model.variables.push_back(fmt::format("x{}_{}", kept[pair.u], kept[pair.v]));

  for (std::size_t i = 0; i < graph.layer_count(); ++i) {
    HardStop::check();
    SparseModel::Row row{{{0, 1}}, Relation::at_most, problem.objective().beta[i]};
    for (const Edge& edge : graph.layers()[i].edges) {
      const auto pair = std::ranges::lower_bound(pairs, pair_key(edge), {}, pair_key);
      row.entries.push_back(
          {first_pair + (pair - pairs.begin()), -problem.objective().alpha[i] * edge.weight});
    }
    model.rows.push_back(std::move(row));
  }
  for (std::size_t e = 0; e < pairs.size(); ++e) {
    HardStop::check();
    model.rows.push_back({{{first_pair + e, 1}, {1 + pairs[e].u, -1}}});
    if (pairs[e].u != pairs[e].v) model.rows.push_back({{{first_pair + e, 1}, {1 + pairs[e].v, -1}}});
  }
  SparseModel::Row total{{}, Relation::equal, 1};
  for (std::size_t j = 1; j < first_pair; ++j) total.entries.push_back({j, 1});
  model.rows.push_back(std::move(total));
  return model;
}

Solution solve_by_edge_lp(const Problem& problem, Preprocessing preprocessing, const SolveOptions& options) {
  Preprocessed reduced = preprocessing == Preprocessing::on ? preprocess(problem, options)
                                                            : Preprocessed{{}, all_vertices(problem.graph())};
  try {
    const HardStop stop(options.deadline);
    HardStop::check();
    return optimum_on(problem, reduced.kept, options.threads);
  } catch (const Overdue&) {
    return at_time_limit(problem, std::move(reduced.lower_bound), options.threads);
  }
}

}  // namespace mldense
