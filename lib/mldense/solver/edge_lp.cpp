#include "mldense/solver/edge_lp.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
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

/// The paper's LP in GLPK. A layer gets its row only once it is violated, as few of many snapshots bind.
class EdgeProgram {
 public:
  EdgeProgram(SparseModel model, std::size_t layers) : model_(std::move(model)), has_row_(layers) {
    // GLPK then scales and copies the LP, which nothing can stop, and which takes up to so many times as
    // long.
    constexpr double loads_until_first_pivot = 4;
    const Stopwatch watch;
    program_.add_column(Sign::free, 1);
    for (std::size_t j = 1; j < model_.variables.size(); ++j) {
      HardStop::check();
      program_.add_column(Sign::non_negative, 0);
    }
    for (const SparseModel::Row& row : other_rows()) {
      HardStop::check();
      program_.add_row(row.entries, row.relation, row.bound);
    }
    std::vector<double> even(model_.variables.size(),
                             1.0 / static_cast<double>(other_rows().back().entries.size()));
    even[0] = unlimited;
    add_violated_rows(even);
    choose_first_basis();
    if (HardStop::seconds_left() < loads_until_first_pivot * watch.seconds()) throw Overdue();
    program_.scale();
    HardStop::check();
  }

  /// `run` solves the rows so far, by that method if it has a choice.
  bool solve(const std::function<LpOutcome(LinearProgram&, Simplex)>& run) {
    for (Simplex method = Simplex::primal; run(program_, method) == LpOutcome::optimal;
         method = Simplex::dual) {
      if (!add_violated_rows(program_.values())) return true;
    }
    return false;
  }

  [[nodiscard]] const std::vector<double>& values() const { return program_.values(); }

  [[nodiscard]] std::vector<double> layer_weights() const {
    std::vector<double> weights(has_row_.size());
    for (std::size_t r = 0; r < row_layers_.size(); ++r)
      weights[row_layers_[r]] = program_.duals()[other_rows().size() + r];
    return normalised(std::move(weights));
  }

 private:
  /// The pairs' rows, and then the one that makes the heights sum to 1.
  [[nodiscard]] std::span<const SparseModel::Row> other_rows() const {
    return std::span(model_.rows).subspan(has_row_.size());
  }

  bool add_violated_rows(std::span<const double> values) {
    constexpr std::size_t rows_per_step = 12;
    std::vector<std::pair<double, std::size_t>> scores;
    for (std::size_t i = 0; i < has_row_.size(); ++i) {
      double score = model_.rows[i].bound;
      for (const auto [column, value] : std::span(model_.rows[i].entries).subspan(1))
        score -= value * values[column];
      if (!has_row_[i] && score < values[0]) scores.emplace_back(score, i);
    }
    std::ranges::sort(scores);
    scores.resize(std::min(scores.size(), std::max(rows_per_step, row_layers_.size() / 4)));
    for (const auto& [score, i] : scores) {
      program_.add_row(model_.rows[i].entries, Relation::at_most, model_.rows[i].bound);
      has_row_[row_layers_.emplace_back(i)] = true;
    }
    return !scores.empty();
  }

  /// Each pair starts level with its end of lesser degree. From the slacks, each would cost a pivot of its
  /// own.
  void choose_first_basis() {
    const auto rows = other_rows().first(other_rows().size() - 1);
    std::vector<std::size_t> degrees(1 + other_rows().back().entries.size());
    for (const SparseModel::Row& row : rows) ++degrees[row.entries[1].index];
    for (std::size_t r = 0; r < rows.size(); ++r) {
      const bool has_two_ends =
          r + 1 < rows.size() && rows[r + 1].entries[0].index == rows[r].entries[0].index;
      const bool is_second_less =
          has_two_ends && degrees[rows[r + 1].entries[1].index] < degrees[rows[r].entries[1].index];
      program_.pivot(is_second_less ? r + 1 : r, rows[r].entries[0].index);
      r += has_two_ends ? 1 : 0;
    }
    program_.pivot(rows.size(), static_cast<std::size_t>(
                                    std::max_element(degrees.begin() + 1, degrees.end()) - degrees.begin()));
  }

  SparseModel model_;
  LinearProgram program_;
  /// By layer.
  std::vector<bool> has_row_;
  std::vector<std::size_t> row_layers_;
};

LpOutcome solve_in_doubles(LinearProgram& program, Simplex method) {
  return program.solve(method, simplex_tolerance);
}

/// The pivots of an LP this large can multiply extreme weights until GLPK cannot even compare them.
LpOutcome solve_exactly(LinearProgram& program, Simplex /*method*/) {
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
                                        const EdgeProgram& program, Threads threads) {
  std::vector<double> heights(problem.graph().vertex_count());
  for (std::size_t j = 0; j < kept.size(); ++j) heights[kept[j]] = program.values()[j + 1];
  if (std::ranges::max(heights) <= 0) return std::nullopt;
  // Mixing the level sets anew gives the paper's probabilities, without splits that are only rounding.
  Distribution distribution = mix_level_sets(problem.graph(), problem.objective(), heights);

  std::vector<double> weights = program.layer_weights();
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
  EdgeProgram program(edge_lp(problem, kept), problem.graph().layer_count());
  for (const auto run : {solve_in_doubles, solve_exactly}) {
    if (!program.solve(run)) continue;
    if (std::optional<Solution> solution = proven_solution(problem, kept, program, threads))
      return *std::move(solution);
  }
  throw SolverError("GLPK found no provably optimal solution");
}

/// The mixture of the layers' optima, which may have no sets yet; nested, if there is a moment for that.
Solution at_time_limit(const Problem& problem, Solution mixture, Threads threads) {
  const HardStop stop(Deadline{HardStop::usual_margin});
  unless_overdue([&] {
    if (mixture.distribution.empty()) mixture = mix_layer_optima(problem, threads);
    const std::vector<double> heights = heights_of(mixture.distribution, problem.graph().vertex_count());
    mixture = problem.solution(mix_level_sets(problem.graph(), problem.objective(), heights),
                               mixture.certificate, {});
  });
  return stopped_mixture(problem, std::move(mixture));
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
