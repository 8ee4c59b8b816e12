#include "mldense/verify/verify_single_sets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <unordered_set>

#include "mldense/support/text.hpp"
#include "mldense/verify/checks.hpp"
#include "mldense/verify/layer_cover.hpp"

namespace mldense {
namespace {

/// Checks the sets in turn, each under the constraints that those before it leave.
class SetChecker {
 public:
  SetChecker(const MultilayerGraph& graph, const Scoring& scoring, const ClaimedSets& claimed,
             const ProofSearch& search, Faults& faults)
      : graph_(&graph),
        scoring_(&scoring),
        claimed_(&claimed),
        search_(&search),
        rules_{flags_of_names(graph, claimed.include, faults), flags_of_names(graph, claimed.exclude, faults),
               std::max<std::size_t>(1, claimed.min_size)} {
    rules_.allowed.flip();
  }

  /// `proof` may be null.
  SetVerdict check(const ClaimedSets::SetClaim& set, const GroupProof* proof, Faults& faults) {
    rules_.most =
        std::min(claimed_->max_size,
                 static_cast<std::size_t>(std::count(rules_.allowed.begin(), rules_.allowed.end(), true)));
    const Flags inside = flags_of_names(*graph_, set.vertices, faults);
    check_constraints(inside, faults);
    const std::vector<double> densities = densities_of(*graph_, inside);
    const Flags counts = counting_layers(set, faults);
    const double value = value_of(densities, counts);
    check_layers(set, densities, faults);
    scoring_->check_binding(*graph_, densities, counts, set.binding_layers, faults);
    compare("the value", set.value, value, scoring_->slack, faults);
    const double tolerance = relative_tolerance * std::abs(value) + scoring_->slack;
    if (!(set.upper_bound >= value - tolerance))
      faults.emplace_back("the upper bound is below the set's own value");
    if (set.optimal && !(set.upper_bound <= value + tolerance))
      faults.push_back(fmt::format("the set claims to be optimal, but its own bound leaves a gap of {:.6g}",
                                   set.upper_bound - value));

    const double claimed_bound =
        std::max(set.upper_bound, value) +
        std::max(tolerance, relative_tolerance * std::abs(set.upper_bound) + scoring_->slack);
    DensityBounds bound{trivial_bound(), trivial_bound()};
    if (faults.empty())
      bound = proof != nullptr ? proven_bound(*proof, claimed_->proof_name, claimed_bound, faults)
                               : own_bound(set, claimed_bound, faults);
    // Its two ends differ only by the margin of the flows.
    const double proven = bound.lower;

    rules_.included.assign(inside.size(), false);
    for (std::size_t vertex = 0; vertex < inside.size(); ++vertex)
      rules_.allowed[vertex] = rules_.allowed[vertex] && !inside[vertex];
    return {value, std::max(value, bound.upper), proven <= claimed_bound, proven <= value + tolerance};
  }

  [[nodiscard]] Flags counting_layers(const ClaimedSets::SetClaim& set, Faults& faults) const {
    const std::unordered_set<std::string_view> chosen(set.chosen_layers.begin(), set.chosen_layers.end());
    Flags counts;
    for (const Layer& layer : graph_->layers()) counts.push_back(chosen.contains(layer.name));
    if (!rule().chooses() && chosen.empty())
      counts.flip();
    else if (!rule().chooses() || chosen.size() < rule().least.value_or(1) ||
             std::count(counts.begin(), counts.end(), true) != std::ssize(set.chosen_layers))
      faults.emplace_back(
          "the chosen layers must be distinct layers of the network, as many as a layer reward or min_layers "
          "asks for");
    return counts;
  }

 private:
  [[nodiscard]] const LayerRule& rule() const { return claimed_->layer_rule; }

  void check_layers(const ClaimedSets::SetClaim& set, const std::vector<double>& densities,
                    Faults& faults) const {
    const std::vector<double>& weights = set.dual_weights;
    if (weights.size() != densities.size() || std::ranges::min(weights) < 0 ||
        !(std::abs(std::accumulate(weights.begin(), weights.end(), 0.0) - 1) <= relative_tolerance / 4))
      faults.emplace_back("the dual weights must be one for each layer, not negative, and sum to 1");
    if (!set.densities) return;
    if (set.densities->size() != densities.size())
      return faults.push_back("the densities must be one for each layer");
    for (std::size_t i = 0; i < densities.size(); ++i)
      compare("the density in layer " + in_quotes(graph_->layers()[i].name), (*set.densities)[i],
              densities[i], 0, faults);
  }

  void check_constraints(const Flags& inside, Faults& faults) const {
    for (std::size_t vertex = 0; vertex < inside.size(); ++vertex) {
      if (inside[vertex] ? rules_.allowed[vertex] : !rules_.included[vertex]) continue;
      faults.push_back("vertex " + in_quotes(graph_->vertex_names()[vertex]) +
                       (inside[vertex] ? " is excluded or in an earlier group, but is in the set"
                                       : " must be included, but is not in the set"));
    }
    const auto size = static_cast<std::size_t>(std::count(inside.begin(), inside.end(), true));
    if (size < rules_.least || size > claimed_->max_size)
      faults.push_back(fmt::format("the set has {}, which its constraints do not allow",
                                   counted(size, "vertex", "vertices")));
  }

  [[nodiscard]] double value_of(const std::vector<double>& densities, const Flags& counts) const {
    std::vector<double> scores;
    for (std::size_t i = 0; i < densities.size(); ++i) {
      if (counts[i]) scores.push_back(scoring_->score(i, densities[i]));
    }
    if (scores.empty()) return 0;
    return rule().factor(scores.size()) * std::ranges::min(scores);
  }

  [[nodiscard]] double trivial_bound() const {
    std::vector<double> densities = scoring_->optima;
    for (std::size_t i = 0; i < densities.size() && claimed_->max_size < graph_->vertex_count(); ++i) {
      // As if every pair and every loop were as heavy as the heaviest.
      std::array<double, 2> heaviest{};
      for (const auto [u, v, weight] : graph_->layers()[i].edges)
        heaviest.at(u == v ? 1 : 0) = std::max(heaviest.at(u == v ? 1 : 0), weight);
      densities[i] =
          std::min(densities[i], heaviest[1] + heaviest[0] * static_cast<double>(claimed_->max_size - 1) / 2);
    }
    return scoring_->value(densities, rule());
  }

  /// Every allowed set keeps to the limit in one of the lemma's layers, and so scores no more than that
  /// gives.
  [[nodiscard]] LayerBound bound_from(const Lemma& lemma) const {
    LayerBound bound{{}, -std::numeric_limits<double>::infinity()};
    for (const auto [layer, density] : lemma.limits) {
      // If each edge alone would lift an allowed set above the limit, one that keeps to it has no edge.
      const auto lifts = [&, limit = density](const Edge& edge) {
        return edge.weight > limit * static_cast<double>(rules_.most);
      };
      bound.layers.push_back(layer);
      bound.score = std::max(
          bound.score,
          scoring_->score(layer, std::ranges::all_of(graph_->layers()[layer].edges, lifts) ? 0 : density));
    }
    return bound;
  }

  DensityBounds proven_bound(const GroupProof& proof, const std::string& name, double claimed_bound,
                             Faults& faults) const {
    std::vector<LayerBound> bounds;
    for (const Lemma& lemma : proof.lemmas) bounds.push_back(bound_from(lemma));
    std::optional<double> bound;
    if (rule().chooses()) {
      for (const std::size_t i : proof.layer_order)
        bounds.push_back({{i}, scoring_->score(i, scoring_->optima[i])});
      bound = bound_over_choices(bounds, proof.layer_order, rule(), claimed_bound);
    } else {
      bound = bounds.at(0).score;
    }
    std::string fault = bound ? "" : "its lemmas leave some choice of layers open";
    if (bound && !(*bound <= claimed_bound))
      fault = fmt::format("its limits bound the value only by {:.12g}", *bound);
    for (auto lemma = proof.lemmas.begin(); lemma != proof.lemmas.end() && fault.empty(); ++lemma)
      fault = fault_in_proof(*graph_, rules_, *lemma);
    if (bound && fault.empty()) return {*bound, *bound};
    faults.push_back(name + " does not prove this solution's bound: " + fault);
    return {trivial_bound(), trivial_bound()};
  }

  DensityBounds own_bound(const ClaimedSets::SetClaim& set, double claimed_bound, Faults& faults) const {
    const SetContest contest{*graph_, *scoring_, rules_, rule()};
    std::optional<RivalSet> rival = best_of_all_sets(contest);
    DensityBounds bound = rival ? DensityBounds{rival->value, rival->value} : relaxed_bound(set);
    if (!rival && bound.lower > claimed_bound && *search_) {
      const Evidence evidence = (*search_)(contest, std::max(set.upper_bound, set.value));
      const std::vector<std::uint8_t> members = membership_flags(evidence.rival, graph_->vertex_count());
      rival = scored_afresh(contest, {members.begin(), members.end()});
      // A proof that fails is the search's fault, and leaves the claim open.
      Faults of_search;
      if (!evidence.proof.empty() && rival->value <= claimed_bound)
        bound = proven_bound(parse_proof("the search", evidence.proof).groups.at(0), "", claimed_bound,
                             of_search);
    }
    if (rival && rival->value > claimed_bound)
      faults.push_back(fmt::format("the upper bound is given as {:.12g}, but a set scores {:.12g}: {}",
                                   set.upper_bound, rival->value, some_names(rival->vertices)));
    return bound;
  }

  [[nodiscard]] std::string some_names(const VertexSet& set) const {
    constexpr std::size_t most_named = 30;
    const std::vector<std::string> names = names_of(*graph_, set);
    const std::string first =
        single_line(join(std::span(names).first(std::min(names.size(), most_named)), ", "));
    return names.size() > most_named ? fmt::format("{} and {} more", first, names.size() - most_named)
                                     : first;
  }

  [[nodiscard]] DensityBounds relaxed_bound(const ClaimedSets::SetClaim& set) const {
    const double by_optima = trivial_bound();
    if (rule().chooses()) return {by_optima, by_optima};
    const DensityBounds bound = scoring_->bound(*graph_, set.dual_weights, rules_.allowed, set.value);
    return {std::min(bound.lower, by_optima), std::min(bound.upper, by_optima)};
  }

  const MultilayerGraph* graph_;
  const Scoring* scoring_;
  const ClaimedSets* claimed_;
  const ProofSearch* search_;
  SetRules rules_;
};

void check_proof_fits(const ProofFile& proof, const MultilayerGraph& graph, const ClaimedSets& claimed,
                      Faults& faults) {
  if (proof.vertex_count != graph.vertex_count() || proof.edge_count != graph.edge_count() ||
      proof.layer_count != graph.layer_count()) {
    faults.push_back(fmt::format("{} is for another network, of {} vertices, {} edges and {} layers",
                                 claimed.proof_name, proof.vertex_count, proof.edge_count,
                                 proof.layer_count));
  } else if (proof.groups.size() != claimed.sets.size()) {
    faults.push_back(fmt::format("{} is for {}, but the solution has {}", claimed.proof_name,
                                 counted(proof.groups.size(), "group"), claimed.sets.size()));
  } else if (!proof.groups.empty() &&
             proof.groups.front().layer_order.empty() == claimed.layer_rule.chooses()) {
    faults.push_back(fmt::format("{} is for a solution {} chosen layers", claimed.proof_name,
                                 claimed.layer_rule.chooses() ? "without" : "with"));
  }
}

}  // namespace

SetsVerdict verify_single_sets(const MultilayerGraph& graph, const ClaimedSolution& solution,
                               const ClaimedSets& claimed, const VerifyOptions& options,
                               const ProofSearch& search) {
  const ProofFile proof = claimed.proof ? parse_proof(claimed.proof_name, *claimed.proof) : ProofFile();
  SetsVerdict verdict;
  Faults& faults = verdict.faults;
  check_shape(graph, solution, faults);
  if (claimed.proof) check_proof_fits(proof, graph, claimed, faults);
  if (solution.distribution.size() != 1 || claimed.sets.empty()) {
    faults.emplace_back("the solution must be one set");
  } else if (const ClaimedSets::SetClaim& first = claimed.sets.front();
             first.vertices != solution.distribution.front().vertices || first.value != solution.value ||
             first.upper_bound != solution.upper_bound || first.optimal != solution.optimal ||
             first.chosen_layers != claimed.chosen_layers) {
    faults.emplace_back(
        "the first group is not the solution's own set, with its value, bound, status and layers");
  }
  const auto& [reward, least] = claimed.layer_rule;
  if (least == 0 || least > graph.layer_count())
    faults.emplace_back("min_layers must be from 1 to the number of layers");
  if (reward && (!(*reward >= 0 && *reward <= 20) || solution.metric == "regret" ||
                 std::ranges::any_of(solution.beta, [](double beta) { return beta != 0; })))
    faults.emplace_back("a layer reward must be from 0 to 20, and goes with no regret or beta");
  if (!faults.empty()) return verdict;
  const std::vector<double> densities =
      densities_of(graph, flags_of_names(graph, claimed.sets.front().vertices, faults));
  if (!faults.empty()) return verdict;

  const Scoring scoring(graph, solution, options, faults);
  for (std::size_t i = 0; i < densities.size(); ++i)
    compare("the density in layer " + in_quotes(solution.layers[i].name), solution.layers[i].expected_density,
            densities[i], 0, faults);
  SetChecker checker(graph, scoring, claimed, search, faults);
  for (const ClaimedSets::SetClaim& set : claimed.sets) {
    Faults own;
    verdict.sets.push_back(
        checker.check(set, claimed.proof ? &proof.groups[verdict.sets.size()] : nullptr, own));
    for (const std::string& fault : own)
      faults.push_back(claimed.sets.size() > 1 ? fmt::format("group {}: {}", verdict.sets.size(), fault)
                                               : fault);
  }
  check_subset(solution, {verdict.sets.front().value}, scoring.slack, faults);
  scoring.check_binding(graph, densities, checker.counting_layers(claimed.sets.front(), faults),
                        solution.binding_layers, faults);
  return verdict;
}

}  // namespace mldense
