#include "store/output_path.hpp"

#include <algorithm>

#include "mldense/io/collection/collect.hpp"
#include "mldense/support/error.hpp"
#include "store/output_names.hpp"
#include "store/plan.hpp"
#include "store/record_log.hpp"

namespace mldense {
namespace {

bool is_a_runs_file(const fs::path& path) {
  const fs::path real = fs::weakly_canonical(fs::absolute(path));
  const fs::path folder = real.parent_path();
  const auto is_run = [](const fs::path& place) {
    return fs::is_directory(records_folder(place)) && Plan::is_stored_in(place);
  };
  if (folder == records_folder(folder.parent_path()) && is_run(folder.parent_path())) return true;
  const std::string name = real.filename();
  return is_run(folder) && (name == "run.json" || name.starts_with(".mldense") ||
                            std::ranges::count(output_names(Plan::stored_in(folder).config()), name) > 0);
}

}  // namespace

void check_output_path(const fs::path& path, const std::vector<fs::path>& inputs) {
  if (!fs::is_directory(fs::absolute(path).parent_path()))
    throw InputError(path, "its folder does not exist");
  if (fs::is_directory(path)) throw InputError(path, "this is a folder");
  if (is_a_runs_file(path)) throw InputError(path, "this belongs to a run, and is not overwritten");
  std::error_code absent;
  for (const fs::path& input : inputs) {
    if (!fs::exists(input, absent)) continue;
    for (const fs::path& file : list_files(std::vector{input})) {
      if (fs::equivalent(path, file, absent))
        throw InputError(path, "this is an input, and is not overwritten");
    }
  }
}

void check_folder_is_no_input(const fs::path& out, const Plan& plan) {
  const fs::path folder = fs::weakly_canonical(fs::absolute(out));
  for (const fs::path& input : plan.input_paths()) {
    if (!fs::is_directory(input)) continue;
    const fs::path way = folder.lexically_relative(fs::canonical(input));
    const auto leaves_what_is_read = [](const fs::path& step) {
      return step != "." && step.string().starts_with('.');
    };
    if (std::none_of(way.begin(), way.end(), leaves_what_is_read))
      throw InputError(out, "this is within the input " + input.string() + "; give another --out");
  }
}

}  // namespace mldense
