#include <fmt/format.h>

#include "catalog/fetching.hpp"
#include "cli/commands.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "system/interruption.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

void list_datasets(Reply& reply) {
  for (const Dataset& dataset : datasets()) {
    reply.out << fmt::format("{:<10} {:<8} {}\n", dataset.name,
                             holds_data(data_folder() / dataset.name) ? "present" : "absent",
                             dataset.citation);
  }
}

ExitStatus fetch(const Arguments& arguments, Reply& reply) {
  if (arguments.values.flag("list")) {
    list_datasets(reply);
    return ExitStatus::done;
  }
  const Words names = arguments.values.flag("all") ? names_in(datasets()) : arguments.positional;
  if (names.empty())
    throw InputError("name a dataset (" + join(names_in(datasets()), ", ") + "), or give --all");
  for (const std::string& name : names) dataset_named(name);

  const InterruptionGuard guard;
  ExitStatus status = ExitStatus::done;
  for (const std::string& name : names) {
    const Dataset& dataset = dataset_named(name);
    try {
      reply.out << fetch_dataset(dataset) + "\n  please cite: " + dataset.citation + '\n';
      reply.data[name] = dataset.citation;
    } catch (const std::runtime_error& error) {
      if (InterruptionGuard::interrupted()) throw std::runtime_error("interrupted");
      report_fault(fmt::format("cannot get {}: {}\n{}", name, error.what(), manual_instructions(dataset)));
      status = ExitStatus::failed;
    }
  }
  return status;
}

}  // namespace

Command fetch_command() {
  return with_json_reply(
      {"fetch",
       "[DATASET...]",
       "Download named datasets into $MLDENSE_DATA, or else data/",
       "mldense fetch wildbirds oregon1\nmldense fetch --all",
       {},
       {{"all", "every dataset in the registry"}, {"list", "show the datasets, and download nothing"}},
       fetch});
}

}  // namespace mldense
