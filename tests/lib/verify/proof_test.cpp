#include <fmt/format.h>
#include <gmock/gmock.h>

#include <bit>
#include <numeric>

#include "lib/single_sets.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "mldense/verify/layer_cover.hpp"
#include "mldense/verify/proof/proof_check.hpp"
#include "mldense/verify/verify_single_sets.hpp"

namespace mldense {
namespace {

SetsVerdict verdict_on(const Problem& problem, const SetConstraints& constraints,
                       const std::vector<SingleSet>& groups, bool with_proof = true,
                       const LayerRule& rule = {}) {
  const MultilayerGraph& graph = problem.graph();
  const SingleSet& first = groups.front();
  ClaimedSolution solution{graph.vertex_count(),
                           graph.edge_count(),
                           graph.layer_count(),
                           "custom",
                           problem.objective().alpha,
                           problem.objective().beta,
                           first.status == Status::optimal,
                           first.value,
                           first.upper_bound,
                           {},
                           {{1, names_of(graph, first.vertices)}}};
  for (std::size_t i = 0; i < graph.layer_count(); ++i)
    solution.layers.push_back(
        {graph.layers()[i].name, problem.optima()[i].density, first.densities[i], first.layer_weights[i]});
  ClaimedSets claimed{names_of(graph, constraints.include),
                      names_of(graph, constraints.exclude),
                      constraints.min_size,
                      constraints.max_size,
                      rule,
                      {}};
  const auto chosen_by = [&](const SingleSet& set) {
    std::vector<std::string> names;
    for (std::size_t j = 0; rule.chooses() && j < set.layers.size(); ++j)
      names.push_back(graph.layers()[set.layers[j]].name);
    return names;
  };
  claimed.chosen_layers = chosen_by(first);
  for (const SingleSet& set : groups)
    claimed.sets.push_back({names_of(graph, set.vertices), chosen_by(set), set.layer_weights,
                            set.status == Status::optimal, set.value, set.upper_bound});
  if (with_proof) claimed.proof = proof_of(graph, groups);
  return verify_single_sets(graph, solution, claimed);
}

void assert_proofs_check(const Problem& problem, SingleSetOptions options) {
  options.keeps_proof = true;
  if (any_between(0, 4) == 0) options.solve.deadline = Deadline(0);
  const SetsVerdict verdict =
      verdict_on(problem, options.constraints, find_groups(problem, any_between(1, 3), options), true,
                 {options.layer_reward, options.min_layers});
  RC_ASSERT(verdict.faults == std::vector<std::string>());
  RC_ASSERT(std::ranges::all_of(verdict.sets, &SetVerdict::proves_claimed_bound));
}

SetRules rules_of(const MultilayerGraph& graph, const SetConstraints& constraints) {
  SetRules rules{std::vector<bool>(graph.vertex_count()), std::vector<bool>(graph.vertex_count(), true),
                 std::max<std::size_t>(1, constraints.min_size),
                 std::min(constraints.max_size, graph.vertex_count() - constraints.exclude.size())};
  for (const Vertex vertex : constraints.include) rules.included[vertex] = true;
  for (const Vertex vertex : constraints.exclude) rules.allowed[vertex] = false;
  return rules;
}

bool some_set_exceeds(const std::vector<DensityLimit>& limits, const MultilayerGraph& graph,
                      const SetConstraints& constraints) {
  return std::ranges::any_of(subsets_of(graph.vertex_count()), [&](const VertexSet& set) {
    return meets(constraints, set) && std::ranges::all_of(limits, [&](const DensityLimit& limit) {
             return density_by_definition(graph.layers()[limit.layer].edges, set) > limit.density;
           });
  });
}

std::string any_step(int vertices) {
  const auto vertex = [&] { return any_between(1, vertices); };
  const std::string factors = fmt::format("1:{} 2:{} least:{} most:{}", any_between(0, 3), any_between(0, 3),
                                          any_between(0, 1), any_between(0, 1));
  const std::vector<std::string> steps{fmt::format("drop -{}", vertex()),
                                       fmt::format("fix {} +{}", factors, vertex()),
                                       fmt::format("fix {} -{}", factors, vertex()),
                                       fmt::format("top-fix {} -{}", factors, vertex()),
                                       fmt::format("branch +{}\ncut {}", vertex(), factors),
                                       fmt::format("branch +{} -{}\ntop {}", vertex(), vertex(), factors),
                                       fmt::format("branch +{}\nsizes", vertex()),
                                       fmt::format("split {}\ntop {}", vertex(), factors)};
  return *rc::gen::elementOf(steps);
}

/// Lowers limits, which makes most proofs false, and then changes lines at random.
std::string any_forgery(const std::string& proof, int vertices) {
  std::vector<std::string> lines = split(proof, '\n');
  const double factor = *rc::gen::element(1.0, 1 - 1e-7, 0.99, 0.9, 0.7);
  for (std::string& line : lines) {
    const std::vector<std::string> words = split(line, ' ');
    if (line.starts_with("limit")) line = fmt::format("limit {} {}", words[1], std::stod(words[2]) * factor);
  }
  for (int changes = any_between(0, 2); changes > 0; --changes) {
    const auto any_line = [&] { return lines.begin() + any_between(3, static_cast<int>(lines.size()) - 2); };
    const auto line = any_line();
    const int kind = any_between(0, 4);
    if (kind == 0) *line = "";
    if (kind == 1) std::iter_swap(line, any_line());
    if (kind == 2) *line += fmt::format(" {}{}", *rc::gen::element('+', '-'), any_between(1, vertices));
    if (kind == 3) *line = any_step(vertices) + '\n' + *line;
    if (kind == 4) *line = replace_all(*line, "+", "-");
  }
  return replace_all(join(lines, "\n"), "\n\n", "\n");
}

std::string fault_in(const MultilayerGraph& graph, const SetConstraints& constraints,
                     const std::string& group) {
  const std::string text =
      "mldense-proof 1\nnetwork 0 0 " + std::to_string(graph.layer_count()) + "\ngroup\n" + group + "\nend\n";
  return fault_in_proof(graph, rules_of(graph, constraints),
                        parse_proof("p", text).groups.front().lemmas.front());
}

}  // namespace

TEST(Proof, ChecksForAnyObjectiveConstraintsAndGroups) {
  expect_property([] {
    const MultilayerGraph graph = any_between(0, 1) == 0 ? any_small_graph(9, 4) : any_hard_graph(10);
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, any_objective(optima));
    const SingleSetOptions options{.constraints = any_constraints(graph)};
    RC_PRE(best_by_definition(problem, options) > -unlimited);
    assert_proofs_check(problem, options);
  });
}

TEST(Proof, ChecksWithALayerReward) {
  expect_property([] {
    const MultilayerGraph graph = any_between(0, 1) == 0 ? any_small_graph(9, 6) : any_hard_graph(10);
    const LayerOptima optima = layer_optima(graph);
    Objective objective = any_objective(optima);
    std::ranges::fill(objective.beta, 0);
    const Problem problem(graph, optima, objective);
    const SingleSetOptions options{.constraints = any_constraints(graph),
                                   .layer_reward = any_between(0, 4) / 2.0};
    RC_PRE(best_by_definition(problem, options) > -unlimited);
    assert_proofs_check(problem, options);
  });
}

TEST(Proof, ChecksWithALeastNumberOfLayers) {
  expect_property([] {
    const MultilayerGraph graph = any_between(0, 1) == 0 ? any_small_graph(9, 6) : any_hard_graph(10);
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, any_objective(optima));
    const SingleSetOptions options = any_least_layers(problem);
    RC_PRE(best_by_definition(problem, options) > -unlimited);
    assert_proofs_check(problem, options);
  });
}

TEST(LayerCover, BoundsExactlyWhatFollowsFromItsLemmas) {
  expect_property([] {
    const auto count = static_cast<unsigned>(any_between(1, 6));
    std::vector<LayerBound> bounds;
    std::vector<double> scores(std::size_t{1} << count, unlimited);
    for (int left = any_between(1, 14); left > 0; --left) {
      const auto mask =
          static_cast<unsigned>(left <= 6 ? 1 << (left % count) : any_between(1, (1 << count) - 1));
      LayerBound& bound = bounds.emplace_back(LayerBound{{}, static_cast<double>(any_between(0, 9))});
      for (unsigned i = 0; i < count; ++i) {
        if ((mask >> i & 1U) != 0) bound.layers.push_back(i);
      }
      for (unsigned choice = 0; choice < scores.size(); ++choice)
        scores[choice] = (choice & mask) == mask ? std::min(scores[choice], bound.score) : scores[choice];
    }
    double greatest = 0;
    for (unsigned choice = 1; choice < scores.size(); ++choice)
      greatest = std::max(greatest, std::popcount(choice) * scores[choice]);
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    std::rotate(order.begin(), order.begin() + any_between(0, static_cast<int>(count) - 1), order.end());
    const double enough = any_between(0, 30);
    const std::optional<double> bound = bound_over_choices(bounds, order, {1}, enough);
    RC_ASSERT(bound.has_value() == (greatest <= enough));
    RC_ASSERT(bound.value_or(greatest) >= greatest);
  });
}

TEST(Proof, ChecksWhereSeveralThreadsSearched) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const MultilayerGraph graph = random_unweighted_graph(seed);
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, Metric::ratio);
    const SingleSetOptions options{
        .constraints = {.max_size = 12 * seed}, .solve = {{}, {2}}, .keeps_proof = true};
    const SetsVerdict verdict = verdict_on(problem, options.constraints, {find_single_set(problem, options)});
    EXPECT_THAT(verdict.faults, testing::IsEmpty());
    EXPECT_TRUE(verdict.sets.at(0).proves_optimality);
  }
}

TEST(Proof, NoForgeryGetsAFalseLimitAccepted) {
  constexpr int vertices = 8;
  std::size_t accepted = 0;
  std::size_t refused = 0;
  expect_property([&] {
    const MultilayerGraph graph = any_hard_graph(vertices);
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, any_objective(optima));
    const SingleSetOptions options{.constraints = any_constraints(graph), .keeps_proof = true};
    RC_PRE(best_by_definition(problem, options) > -unlimited);
    const std::string proof = proof_of(graph, find_groups(problem, 1, options));
    for (int trial = 0; trial < 10; ++trial) {
      const std::string text = any_forgery(proof, vertices);
      // A proof for tighter constraints is a forgery too.
      const SetConstraints constraints = trial % 3 == 0 ? SetConstraints() : options.constraints;
      try {
        for (const GroupProof& group : parse_proof("forged", text).groups) {
          const bool is_accepted =
              fault_in_proof(graph, rules_of(graph, constraints), group.lemmas.front()).empty();
          ++(is_accepted ? accepted : refused);
          RC_ASSERT(!is_accepted || !some_set_exceeds(group.lemmas.front().limits, graph, constraints));
        }
      } catch (const InputError&) {
        // It is not even well formed.
      }
    }
  });
  EXPECT_GT(accepted, 100U);
  EXPECT_GT(refused, 100U);
}

TEST(Proof, IsExactAtTheLimit) {
  const MultilayerGraph triangle = graph_of(3, {clique_on({0, 1, 2})});
  const std::string steps = "\nvertex 0\nvertex 1\nvertex 2\ncut 1:1";
  EXPECT_EQ(fault_in(triangle, {}, "limit 1 1" + steps), "");
  EXPECT_EQ(fault_in(triangle, {}, "limit 1 0.9999999999999999" + steps),
            "line 8: these multipliers do not close the case");
}

TEST(Proof, RoundsUpToTheNextWeightOnlyForOneSize) {
  // Three vertices have at most two edges, but the whole path has a density of 0.8.
  const MultilayerGraph path = graph_of(5, {{{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 4, 1}}});
  const std::string steps = "\nvertex 0\nvertex 1\nvertex 2\nvertex 3\nvertex 4\ncut 1:1";
  EXPECT_EQ(fault_in(path, {.min_size = 3, .max_size = 3}, "limit 1 0.67" + steps), "");
  EXPECT_NE(fault_in(path, {.min_size = 3, .max_size = 3}, "limit 1 0.66" + steps), "");
  EXPECT_NE(fault_in(path, {.min_size = 3, .max_size = 4}, "limit 1 0.67" + steps), "");
}

TEST(Proof, KeepsItsPrecisionBesideAVeryHeavyEdge) {
  const MultilayerGraph graph = graph_of(4, {{{0, 1, 2e-6}, {2, 3, 1e12}}});
  EXPECT_EQ(fault_in(graph, {.exclude = {3}}, "limit 1 1.000000001e-6\nvertex 0\nvertex 1\ncut 1:1"), "");
}

TEST(Proof, RefusesEachUnsoundStep) {
  // Only the triangle is denser than 0.9.
  const MultilayerGraph graph = graph_of(5, {{{0, 1, 1}, {0, 2, 1}, {1, 2, 1}, {3, 4, 0.5}}});
  const std::string head = "limit 1 0.9\nvertex 0\nvertex 1\nvertex 2\nvertex 3\nvertex 4\n";
  const std::vector<std::pair<std::string, std::string>> forgeries{
      {"drop -1\ncut 1:1", "degree above a limit"},
      {"fix 1:1 -1\ncut 1:1", "do not fix"},
      {"fix 1:1 +4\ncut 1:1", "do not fix"},
      {"top-fix 1:1 -1\ncut 1:1", "do not fix"},
      {"branch +4 -1\ncut 1:1\ncut 1:1", "cannot match"},
      {"drop -4\ndrop -4\nsizes", "not free"},
      {"top 1:1", "do not close"},
      {"cut 1:0", "all 0"},
      {"sizes", "several sets"},
      {"split 5\nsizes\nsizes", "cannot be split"},
      {"drop -4 -5\nfix 1:1 +1 +2 +3\nsizes", "exceeds every limit"}};
  for (const auto& [steps, fault] : forgeries)
    EXPECT_THAT(fault_in(graph, {}, head + steps), testing::HasSubstr(fault)) << steps;
  EXPECT_THAT(fault_in(graph, {}, "limit 1 0.9\nsizes"), testing::HasSubstr("unlisted"));
  EXPECT_THAT(fault_in(graph, {.min_size = 2}, head + "drop -4\nsizes"), testing::HasSubstr("least size"));
}

TEST(Proof, IsRefusedWhereverItIsCutOff) {
  const MultilayerGraph graph = random_unweighted_graph(1);
  const LayerOptima optima = layer_optima(graph);
  const std::string proof =
      proof_of(graph, find_groups({graph, optima, Metric::density}, 2, {.keeps_proof = true}));
  for (std::size_t size = 0; size + 1 < proof.size(); size += 1 + proof.size() / 300)
    EXPECT_THROW(parse_proof("p", std::string_view(proof).substr(0, size)), InputError) << size;
}

TEST(Proof, WithoutOneAnHonestAnswerIsNeverRefuted) {
  for (std::uint64_t seed = 1; seed <= 3; ++seed) {
    const MultilayerGraph graph = random_unweighted_graph(seed);
    const LayerOptima optima = layer_optima(graph);
    const Problem problem(graph, optima, Metric::regret);
    const SingleSetOptions options{.constraints = {{0}, {1}, 4 * seed, 5 * seed}};
    EXPECT_THAT(verdict_on(problem, options.constraints, find_groups(problem, 2, options), false).faults,
                testing::IsEmpty());
  }
}

}  // namespace mldense
