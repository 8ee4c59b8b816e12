// How the plans of several runs become one.

#include <fmt/format.h>

#include <algorithm>
#include <deque>

#include "catalog/external/command_files.hpp"
#include "config/config_union.hpp"
#include "config/portable_paths.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "store/inputs.hpp"
#include "store/plan.hpp"
#include "system/places.hpp"
#include "system/progress.hpp"

namespace mldense {

Plan Plan::joined(std::span<const Plan> plans, std::span<const fs::path> folders) {
  Plan whole = plans.front();
  std::deque<Plan> parts;
  std::vector<const Config*> configs;
  for (std::size_t p = 0; p < plans.size(); ++p) {
    const Plan& plan = parts.emplace_back(plans[p].seen_from(plans.front().config_.folder));
    const auto require_same = [&](bool is_same, const std::string& what) {
      if (!is_same)
        throw InputError(folders[p],
                         fmt::format("{} not the same as in an earlier run of the list, so their results "
                                     "cannot be joined; 'mldense compare' shows what differs",
                                     what));
    };
    require_same(plan.config_.seed == whole.config_.seed, "its seed is");
    require_same(plan.config_.limits == whole.config_.limits, "its limits are");
    for (const auto& [name, fingerprint] : plan.fingerprints_.entries()) {
      require_same(!whole.fingerprints_.has(name) || whole.fingerprints_[name] == fingerprint,
                   "the files of " + in_quotes(name) + " are");
      whole.fingerprints_.set(name, fingerprint);
    }
    for (const auto& [name, count] : plan.reruns_.entries())
      whole.reruns_.set(name, std::max(whole.reruns_.count(name), plan.reruns_.count(name)));
    whole.join_solvers(plan, folders[p]);
    whole.tells_time_limit_ = whole.tells_time_limit_ || plan.tells_time_limit_;
    whole.tells_quotes_ = whole.tells_quotes_ || plan.tells_quotes_;
    configs.push_back(&plan.config_);
  }
  whole.config_ = config_union(configs);
  return whole;
}

void Plan::join_solvers(const Plan& other, const fs::path& folder) {
  solvers_.remember(other.solvers_);
  for (const Algorithm& algorithm : other.config_.algorithms) {
    const Words changes =
        solvers_.changes_since(other.solvers_.current(algorithm), algorithm, config_.folder);
    for (const std::string& file : changes) {
      const std::string fact = file + " is not the same as in an earlier run of the list";
      // Two machines seldom have the very same interpreter.
      if (!is_outside_folder(file)) throw InputError(folder, fact + ", so their results cannot be joined");
      warn(
          fmt::format("{}: {}, yet the results of both count for {}", folder.string(), fact, algorithm.name));
    }
    solvers_.overlook(changes);
  }
}

/// Paths that leave another config's folder may lead to the same files as others do from this one.
Plan Plan::seen_from(const fs::path& folder) const {
  Plan seen = *this;
  Respellings respellings;
  for (const std::string& path : inputs_of(config_)) {
    const fs::path file = path_from(config_.folder, path).lexically_normal();
    if (folder != config_.folder && path.starts_with("../") && fs::exists(file))
      respellings.emplace(path, portable_path(file, folder));
  }
  if (respellings.empty()) return seen;
  YamlNode root = parse_yaml(config_.title, config_.resolved_text);
  respell(root, respellings);
  seen.config_ = read_config(std::move(root));
  seen.fingerprints_ = {};
  for (const auto& [name, fingerprint] : fingerprints_.entries()) {
    const auto path = std::ranges::find_if(
        respellings, [&, &text = name](const auto& one) { return text.ends_with(' ' + one.first); });
    seen.fingerprints_.set(path == respellings.end() ? name : replace_all(name, path->first, path->second),
                           fingerprint);
  }
  return seen;
}

}  // namespace mldense
