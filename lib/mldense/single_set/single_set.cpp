#include "mldense/single_set/single_set.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "mldense/single_set/group_search.hpp"
#include "mldense/single_set/proof/proof_log.hpp"
#include "mldense/support/error.hpp"

namespace mldense {
namespace {

/// Of the time, if other groups follow. It is above a half, as the same search takes longer at some times
/// than others.
constexpr double share_for_first_group = 0.6;
/// A later group may take this share of the time that is left, or an equal one if that is more. With less, a
/// long list would begin with sets that were cut short; with more, hard groups would leave no time for the
/// rest.
constexpr double least_share_for_a_group = 0.25;
/// Where a group goes on in the time that is left over, those after it are kept so many times what they took.
constexpr double reserve_for_later_groups = 1.5;
/// With less to spare, going on would hardly find a better set.
constexpr double least_spare_share = 0.1;

/// Finds groups in turn, and gives time that is left over to the first that its share cut short.
class GroupList {
 public:
  GroupList(const Problem& problem, std::size_t count, SingleSetOptions options)
      : problem_(&problem), options_(std::move(options)), count_(count) {}

  std::vector<SingleSet> find() {
    const Deadline& deadline = options_.solve.deadline;
    complete();
    while (stopped_ && !deadline.passed()) {
      // Once the reserve is reached, a better set could not be followed by new groups, so only its bound is
      // taken.
      const double spare = 1 - reserve_for_later_groups * later_seconds_ / deadline.seconds_left();
      const bool can_redo = spare > least_spare_share || stopped_group_ + 1 == groups_.size();
      SingleSet better = stopped_->in_one_piece(
          stopped_->run(deadline.share(can_redo && stopped_group_ + 1 < groups_.size() ? spare : 1)));
      SingleSet& group = groups_[stopped_group_];
      const bool is_same = better.vertices == group.vertices;
      if (better.status != Status::time_limit || (!is_same && can_redo)) stopped_.reset();
      if (!is_same && !can_redo) {
        group.upper_bound = better.upper_bound;
        group.proof = better.proof;
        break;
      }
      group = std::move(better);
      if (is_same) continue;
      groups_.resize(stopped_group_ + 1);
      complete();
    }
    return std::move(groups_);
  }

 private:
  /// Nothing if too few vertices remain.
  [[nodiscard]] std::optional<SingleSetOptions> options_for_next() const {
    SingleSetOptions options = options_;
    if (groups_.empty()) return options;
    SetConstraints& constraints = options.constraints;
    constraints.include.clear();
    for (const SingleSet& group : groups_)
      constraints.exclude.insert(constraints.exclude.end(), group.vertices.begin(), group.vertices.end());
    std::ranges::sort(constraints.exclude);
    if (!options.observes_all_groups) options.on_bounds = {};
    const std::size_t left = problem_->graph().vertex_count() - constraints.exclude.size();
    return left == 0 || left < constraints.min_size ? std::nullopt : std::optional(options);
  }

  void complete() {
    const Deadline& deadline = options_.solve.deadline;
    while (groups_.size() < count_ && (groups_.empty() || !deadline.passed())) {
      const std::optional<SingleSetOptions> options = options_for_next();
      if (!options) break;
      const double equal_share = 1 / static_cast<double>(count_ - groups_.size());
      const Deadline own = deadline.share(
          std::max(equal_share, groups_.empty() ? share_for_first_group : least_share_for_a_group));
      const Stopwatch watch;
      auto search = std::make_unique<GroupSearch>(*problem_, *options);
      const auto is_no_group = [&, least = search->score().least_value()](const SingleSet& set) {
        return !groups_.empty() && set.value - least <= problem_->objective().tolerance(least);
      };
      SingleSet set = search->run(own);
      // As the list would end here, the later groups' time is of no other use.
      if (is_no_group(set) && set.status == Status::time_limit) set = search->run(deadline);
      later_seconds_ += watch.seconds();
      if (is_no_group(set)) break;
      groups_.push_back(search->in_one_piece(std::move(set)));
      if (groups_.back().status != Status::time_limit || stopped_ || search->score().chooses_layers())
        continue;
      stopped_ = std::move(search);
      stopped_group_ = groups_.size() - 1;
      later_seconds_ = 0;
    }
  }

  const Problem* problem_;
  SingleSetOptions options_;
  std::size_t count_;
  std::vector<SingleSet> groups_;
  std::unique_ptr<GroupSearch> stopped_;
  std::size_t stopped_group_ = 0;
  /// The seconds that the groups after that one took.
  double later_seconds_ = 0;
};

}  // namespace

SingleSet find_single_set(const Problem& problem, const SingleSetOptions& options) {
  return GroupSearch(problem, options).run(options.solve.deadline);
}

std::vector<SingleSet> find_groups(const Problem& problem, std::size_t count, SingleSetOptions options) {
  return GroupList(problem, count, std::move(options)).find();
}

std::string proof_of(const MultilayerGraph& graph, std::span<const SingleSet> groups) {
  const bool chooses_layers = !groups.empty() && !groups.front().proof.layer_order.empty();
  std::string text = fmt::format("mldense-proof {}\nnetwork {} {} {}", chooses_layers ? 2 : 1,
                                 graph.vertex_count(), graph.edge_count(), graph.layer_count());
  for (const SingleSet& group : groups) {
    const auto& [logs, layer_order] = group.proof;
    if (logs.empty() && layer_order.empty()) throw InputError("the search kept no proof");
    text += chooses_layers ? "\ngroup\norder" : "\ngroup";
    for (const std::size_t layer : layer_order) text += fmt::format(" {}", layer + 1);
    for (const auto& log : logs) {
      if (chooses_layers) text += "\nlemma";
      log->append_to(text, graph);
    }
  }
  return std::move(text) + "\nend\n";
}

}  // namespace mldense
