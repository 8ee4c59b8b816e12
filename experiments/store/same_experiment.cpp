#include "store/same_experiment.hpp"

#include <algorithm>
#include <set>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

std::set<std::string> networks_of(const Config& config) {
  std::set<std::string> networks;
  for (const Grid& grid : config.networks) {
    for (std::size_t index = 0; index < grid.size(); ++index)
      networks.insert(grid.at(index).distinctive.canonical_text());
  }
  return networks;
}

/// An edit seldom replaces all networks, or all algorithms.
bool looks_like_an_edit(const Config& config, const Config& earlier) {
  const std::set<std::string> networks = networks_of(earlier);
  return config.title == earlier.title &&
         std::ranges::find_first_of(config.algorithms, earlier.algorithms, {}, &Algorithm::name,
                                    &Algorithm::name) != config.algorithms.end() &&
         std::ranges::any_of(networks_of(config),
                             [&](const std::string& one) { return networks.contains(one); });
}

}  // namespace

void check_is_same_experiment(const Config& config, const fs::path& folder) {
  if (!Plan::is_stored_in(folder)) return;
  const Plan stored = Plan::stored_in(folder);
  const Config& earlier = stored.config();
  // Where no source is stored, a file of the same name in the run's own folder of inputs is likely to be it.
  const fs::path source = !earlier.source.empty() || config.source.empty()
                              ? earlier.source
                              : earlier.folder / config.source.filename();
  const bool has_files = !config.source.empty() && fs::is_regular_file(source);
  if (has_files ? fs::equivalent(source, config.source) : looks_like_an_edit(config, earlier)) return;
  throw InputError(folder, "this holds the run of another config, " +
                               (has_files ? source.string() : in_quotes(earlier.title)) +
                               "; name a folder with --out, or this one to replace that run");
}

}  // namespace mldense
