#include "mldense/single_set/proof/ladder.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mldense {
namespace {

/// For a proof straight at the best set's value. Most networks need no more, and on the others it is lost.
constexpr Work first_proof_budget = 40'000'000;
/// About what one node costs, in passes over its kernel. Where that exceeds the budget, that proof is not
/// tried.
constexpr Work passes_of_a_node = 100;
/// The first target lies this part of the gap below the bound. Nearer targets move the bound sooner, but
/// less.
constexpr double steps_in_first_gap = 32;
/// Each proof aims to cost this many times the last. With less, more work is repeated, and with more, the
/// bound moves more seldom.
constexpr double wanted_growth = 3;
/// The most by which one step may be longer or shorter than the last, as the work is hard to foresee.
constexpr double most_change_of_step = 2;
/// A target within so many steps of the bound is the last. Less would often add a proof for a sliver.
constexpr double longest_last_step = 1.3;

double first_step(Ladder::Bounds bounds) { return (bounds.upper - bounds.to_beat) / steps_in_first_gap; }

}  // namespace

double Ladder::aim(Bounds bounds, Work kernel_size) {
  proof_.reset();
  if (step_ == 0 && passes_of_a_node * kernel_size > first_proof_budget) step_ = first_step(bounds);
  start_ = bounds.upper;
  const bool is_last = step_ == 0 || bounds.upper - longest_last_step * step_ <= bounds.to_beat;
  return target_ = is_last ? bounds.to_beat : bounds.upper - step_;
}

void Ladder::start(Node root, std::vector<std::size_t> layers, bool keeps_log) {
  if (keeps_log) root.log = &(log_ = std::make_shared<ProofLog>(*root.kernel))->root();
  layers_ = std::move(layers);
  proof_.emplace(std::move(root), bounding_);
}

bool Ladder::advance(const Demand& demand, Bounds bounds, const SolveOptions& options,
                     std::vector<VertexSet>& found) {
  if (!proof_ || demand.layers != layers_) {
    proof_.reset();
    return false;
  }
  const Work before = proof_->work();
  found = proof_->run_round(demand, options);
  const Work spent = proof_->work();
  work_ += spent - before;
  const bool is_complete = proof_->is_complete();
  if (is_complete) {
    // The work grows about exponentially as the target falls.
    const double growth =
        static_cast<double>(spent) / static_cast<double>(std::max(last_work_, first_proof_budget / 2));
    // Another ladder may have lowered the bound meanwhile, which says nothing of this one's step.
    step_ = (start_ - target(bounds)) * std::clamp(std::log(wanted_growth) / std::log(std::max(growth, 1.01)),
                                                   last_work_ == 0 ? 1 : 1 / most_change_of_step,
                                                   most_change_of_step);
    last_work_ = spent;
    proof_.reset();
  } else if (step_ == 0 && spent > first_proof_budget) {
    step_ = first_step(bounds);
    proof_.reset();
  }
  return is_complete;
}

}  // namespace mldense
