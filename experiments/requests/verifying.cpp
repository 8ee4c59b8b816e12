#include "requests/verifying.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "mldense/io/source/encoding.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/support/error.hpp"

namespace mldense {
namespace {

std::string bounds_text(double value, double upper_bound) {
  return fmt::format("value        {:.10g}\nupper bound  {:.10g}\nproven gap   {:.3g}\n", value, upper_bound,
                     std::max(0.0, upper_bound - value));
}

std::string what_holds(const SetVerdict& set) {
  std::string checked = "verified: the set has this value and meets its constraints\n";
  if (set.proves_optimality) return checked + "verified: the set is optimal\n";
  if (set.proves_claimed_bound)
    return checked + "verified: the solver's upper bound holds; a better set may exist\n";
  return checked;
}

std::string open_claim(const ClaimedSets& claimed, std::size_t group) {
  return fmt::format("that no set{} scores more than {:.10g}. A quick search found none, but {}",
                     group > 0 ? fmt::format(" for group {}", group + 1) : "",
                     claimed.sets[group].upper_bound,
                     claimed.layer_reward ? "there are no proofs for a layer reward"
                                          : "to be sure takes the proof that best-set can write");
}

Verification verify_sets(const MultilayerGraph& graph, const ClaimedSolution& solution,
                         const ClaimedSets& claimed, const VerifyOptions& options) {
  const SetsVerdict verdict = verify_single_sets(graph, solution, claimed, options);
  Verification result{.faults = verdict.faults, .proves_optimality = verdict.faults.empty()};
  for (std::size_t g = 0; g < verdict.sets.size(); ++g) {
    const SetVerdict& set = verdict.sets[g];
    if (g == 0) result.proven = {set.value, set.upper_bound};
    if (verdict.sets.size() > 1) result.text += fmt::format("{}group {}\n", g > 0 ? "\n" : "", g + 1);
    result.text += bounds_text(set.value, set.upper_bound);
    if (verdict.faults.empty()) result.text += what_holds(set);
    if (verdict.faults.empty() && !set.proves_claimed_bound)
      result.text += "not checked: " + result.unchecked.emplace_back(open_claim(claimed, g)) + '\n';
    result.proves_optimality = result.proves_optimality && set.proves_optimality;
  }
  return result;
}

Verification verify_distribution(const MultilayerGraph& graph, const ClaimedSolution& claimed,
                                 const VerifyOptions& options) {
  const Verdict verdict = verify(graph, claimed, options);
  Verification result{verdict.faults, {}, verdict.proven, verdict.faults.empty() && claimed.optimal, ""};
  if (verdict.proven) result.text = bounds_text(verdict.proven->value, verdict.proven->upper_bound);
  if (verdict.faults.empty())
    result.text += claimed.optimal
                       ? "verified: the solution is optimal\n"
                       : "verified: both bounds hold; the solution does not claim to be optimal\n";
  return result;
}

}  // namespace

Verification verify_saved(const MultilayerGraph& graph, const SavedSolution& saved,
                          const VerifyOptions& options) {
  Verification result = saved.sets ? verify_sets(graph, saved.solution, *saved.sets, options)
                                   : verify_distribution(graph, saved.solution, options);
  for (const std::string& fault : result.faults) result.text += "wrong: " + fault + '\n';
  return result;
}

void attach_proof(SavedSolution& saved, const Document& proof) {
  if (!saved.sets)
    throw InputError(proof.name,
                     "such a proof goes with a single set from best-set; a distribution holds its own");
  saved.sets->proof = proof.text;
  saved.sets->proof_name = proof.name;
}

Document read_proof(const fs::path& path) { return read_text_document(path, limits::unpacked_bytes); }

}  // namespace mldense
