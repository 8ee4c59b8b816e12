#include "runner/sbatch_options.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "mldense/support/clock.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "settings/numbers.hpp"
#include "system/process.hpp"

namespace mldense {
namespace {

/// It is taken out of the environment, where it would make the report's job an array too.
const std::string& inherited_array() {
  static const std::string array = environment("SBATCH_ARRAY_INX");
  unsetenv("SBATCH_ARRAY_INX");
  return array;
}

}  // namespace

SbatchOptions::SbatchOptions(const Words& options) {
  std::optional<std::string> array;
  if (!inherited_array().empty()) array = inherited_array();
  for (std::size_t at = 0; at < options.size(); ++at) {
    const std::string& option = options[at];
    const std::string name = option.substr(0, option.starts_with("--") ? option.find('=') : 2);
    // sbatch takes any start of a long option's name that no other shares.
    if (name != "-a" && !(name.starts_with("--ar") && std::string_view("--array").starts_with(name))) {
      others_.push_back(option);
    } else if (option != name) {
      array = option.substr(name == "-a" ? name.size() : name.size() + 1);
    } else {
      array = ++at < options.size() ? options[at] : "";
    }
  }
  if (array) read_array(*array);
}

void SbatchOptions::read_array(const std::string& array) {
  const std::string range = array.substr(0, array.find('%'));
  throttle_ = array.substr(range.size());
  const Words ends = split(range, '-');
  if (ends.size() == 2 && (ends[0] == "0" || ends[0] == "1")) {
    if (const std::optional<std::uint64_t> last = parse_count(ends[1]))
      array_size_ = *last + (ends[0] == "0" ? 1 : 0);
  }
  const bool has_valid_throttle = !throttle_.empty() && parse_count(throttle_.substr(1)).value_or(0) > 0;
  if ((range.empty() || array_size_.value_or(0) > 0) &&
      (has_valid_throttle || (throttle_.empty() && !range.empty())))
    return;
  throw InputError(
      "--array cannot be " + in_quotes(array) +
      ", as every task has a share of the jobs; give a whole range such as 0-49 or 0-49%5, or only %5");
}

double SbatchOptions::memory_mb(std::size_t cpus) const {
  double megabytes = 0;
  for (std::size_t at = 0; at < others_.size(); ++at) {
    Words parts = split(others_[at], '=');
    if (parts.size() == 1 && at + 1 < others_.size()) parts.push_back(others_[at + 1]);
    if (parts.size() != 2 || (parts[0] != "--mem" && parts[0] != "--mem-per-cpu")) continue;
    const std::string size = lower_case(parts[1]) + 'm';
    const std::size_t unit = size.find_first_of("kmgt");
    megabytes = parse_number(size.substr(0, unit)).value_or(0) *
                std::pow(1024, static_cast<double>(std::string_view("kmgt").find(size[unit])) - 1) *
                static_cast<double>(parts[0] == "--mem" ? 1 : cpus);
  }
  // 0 asks for all of a node's.
  return megabytes > 0 ? megabytes : unlimited;
}

bool SbatchOptions::names_a_cluster() const {
  const auto is_cluster_option = [](const std::string& option) {
    return option.starts_with("-M") || option.starts_with("--clusters") || option == "--cluster" ||
           option.starts_with("--cluster=");
  };
  return std::ranges::any_of(others_, is_cluster_option) || !environment("SBATCH_CLUSTERS").empty() ||
         !environment("SLURM_CLUSTERS").empty();
}

}  // namespace mldense
