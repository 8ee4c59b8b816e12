#include "audit/stored_run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "catalog/datasets.hpp"
#include "config/labels.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/io/table/rows.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "store/inputs.hpp"
#include "system/fingerprint.hpp"

namespace mldense {
namespace {

bool is_as_planned(const Plan& plan, const std::string& key, const Value& value, const Folders& folders) {
  try {
    return has_fingerprint(files_behind(key, value, folders),
                           plan.fingerprints().text(fingerprint_name(key, value)));
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

std::optional<std::vector<Values>> read_stored_rows(const fs::path& folder) {
  if (!fs::exists(folder / "runs.csv")) return std::nullopt;
  const Document document = read_document(folder / "runs.csv", limits::unpacked_bytes);
  RowReader reader(document, ',');
  if (!reader.next()) document.fail_at(0, "the file is empty; 'mldense report' writes it again");
  const Words header(reader.fields().begin(), reader.fields().end());
  std::vector<Values> rows;
  while (reader.next()) {
    if (reader.fields().size() > header.size()) reader.fail("the row has more cells than the header");
    Values& row = rows.emplace_back();
    for (std::size_t c = 0; c < header.size(); ++c)
      row.set(header[c], c < reader.fields().size() ? std::string(reader.fields()[c]) : "");
  }
  return rows;
}

std::vector<std::size_t> first_rows(const Plan& plan) {
  std::vector<std::size_t> firsts{0};
  for (std::size_t n = 0; n < plan.network_count(); ++n)
    firsts.push_back(firsts.back() + algorithms_on(plan, plan.network(n)).size());
  return firsts;
}

std::vector<std::size_t> algorithms_on(const Plan& plan, const NetworkCase& network) {
  std::vector<std::size_t> algorithms;
  for (std::size_t a = 0; a < plan.config().algorithms.size(); ++a) {
    if (plan.has_job(network, a)) algorithms.push_back(a);
  }
  return algorithms;
}

Folders folders_holding(const Plan& plan, const NetworkCase& network) {
  const Values& settings = network.point.settings;
  std::string sought;
  for (const Folders& folders : {plan.folders(), Folders{fs::current_path(), fs::absolute(data_folder())}}) {
    const auto other = std::ranges::find_if(network_file_keys(), [&](const std::string& key) {
      return settings.has(key) && !is_as_planned(plan, key, settings[key], folders);
    });
    if (other == network_file_keys().end()) return folders;
    if (sought.empty())
      sought =
          fmt::format("{} {} is not as the run found it, in {}", *other, in_quotes(settings.text(*other)),
                      (*other == "dataset" ? folders.datasets : folders.inputs).string());
  }
  throw InputError("the " + sought);
}

std::string job_label(const Plan& plan, const NetworkCase& network, std::size_t algorithm) {
  const bool is_repeated = plan.config().networks[network.entry].repetitions > 1;
  return single_line(fmt::format("{} on {}{}", algorithm_label(plan.config(), algorithm), plan.label(network),
                                 is_repeated ? fmt::format(", repetition {}", network.repetition) : ""));
}

}  // namespace mldense
