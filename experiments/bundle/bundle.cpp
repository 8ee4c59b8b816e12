#include "bundle/bundle.hpp"

#include <fmt/format.h>
#include <pwd.h>
#include <unistd.h>

#include <algorithm>
#include <array>

#include "audit/stored_run.hpp"
#include "bundle/packing_list.hpp"
#include "catalog/datasets.hpp"
#include "catalog/external/command_files.hpp"
#include "mldense/support/text.hpp"
#include "report/tuning.hpp"
#include "store/build_info.hpp"
#include "store/inputs.hpp"
#include "store/output_names.hpp"
#include "store/owned_files.hpp"
#include "store/record_index.hpp"
#include "store/record_log.hpp"
#include "system/fingerprint.hpp"
#include "system/process.hpp"

namespace mldense {
namespace {

/// The user's and the machine's, but for those that anyone's might be.
Words own_names() {
  std::array<char, 256> host{};
  gethostname(host.data(), host.size() - 1);
  const passwd* user = getpwuid(getuid());
  Words names{split(host.data(), '.').front(), user != nullptr ? user->pw_name : "", environment("USER")};
  std::erase_if(
      names, [](const std::string& name) { return name.empty() || name == "root" || name == "localhost"; });
  return names;
}

/// For what a solver said, which may name anything.
std::string anonymous(const std::string& text, const Renaming& paths, const Renaming& names) {
  Words words = split(paths.of(text), ' ');
  for (std::string& word : words) {
    const std::size_t start = word.find_first_not_of("\"'(<[=");
    if (start != std::string::npos && (word[start] == '/' || word[start] == '~') &&
        word.rfind('/') != std::string::npos)
      word.erase(start, word.rfind('/') + 1 - start);
  }
  return names.of(join(words, " "));
}

void write_records(const Plan& plan, const fs::path& run_folder, const Renaming& renaming,
                   const fs::path& results) {
  fs::create_directories(records_folder(results));
  Renaming names;
  for (const std::string& name : own_names()) names.add(name, "anonymous");
  RecordIndex index(plan, run_folder);
  std::set<const RecordIndex::Entry*> written;
  std::map<std::string, AtomicFile> files;
  for (std::size_t n = 0; n < plan.network_count(); ++n) {
    const NetworkCase network = plan.network(n);
    for (const std::size_t a : algorithms_on(plan, network)) {
      const RecordIndex::Entry* entry = index.find(plan.job(network, a));
      if (entry == nullptr || !written.insert(entry).second) continue;
      Record record = index.read(*entry);
      record.solution = index.solution_of(*entry);
      if (record.solution.contains("network"))
        record.solution["network"] = renaming.of_json(record.solution["network"]);
      record.job.identity = renaming.of(record.job.identity);
      record.job.key = hash_text(record.job.identity.canonical_text());
      record.input_summary = renaming.of(record.input_summary);
      record.changed_files = renaming.of(record.changed_files);
      record.loaded = renaming.of(record.loaded);
      record.log.clear();
      if (!record.message.empty()) record.message = anonymous(record.message, renaming, names);
      for (const Values remarks = record.remarks; const auto& [name, value] : remarks.entries())
        record.remarks.set(name, value.number() ? value : anonymous(value.text(), renaming, names));
      const std::string heading = record_file_heading(index.provenance_of(*entry));
      const auto [file, is_new] =
          files.try_emplace(heading, records_folder(results) / fmt::format("{:04}.jsonl", files.size()));
      file->second.stream() << (is_new ? heading : "") << record_line(record);
    }
  }
  for (auto& [heading, file] : files) file.commit();
}

void write_plan(const Plan& plan, const PackingList& list, const fs::path& root) {
  YamlNode config = parse_yaml(plan.config().title, plan.config().resolved_text);
  std::erase_if(config.children,
                [](const YamlNode& section) { return section.key == "folder" || section.key == "slurm"; });
  list.renaming.apply_to(config);
  write_file(root / "config.yaml", write_yaml(config));
  set_folder(config, "..");
  Json manifest = list.renaming.of_json(plan.manifest());
  manifest.update({{"source", "../config.yaml"}, {"datasets_folder", ""}, {"config", write_yaml(config)}});
  // An earlier version of a solver may have had files anywhere.
  for (Json& files : manifest["solvers"]["files"]) {
    Json kept = Json::object();
    for (const auto& [name, fingerprint] : files.items()) {
      const bool is_packed = fs::exists(root / name) && !is_outside_folder(name);
      const bool names_no_place = is_installed(name) && !name.starts_with('/');
      kept[is_packed || names_no_place ? name : installed_name(name)] = fingerprint;
    }
    files = std::move(kept);
  }
  for (const char* key : {"spellings", "loaded"}) {
    Json kept = Json::object();
    for (const auto& [name, value] : manifest["solvers"][key].items()) {
      if (!is_outside_folder(name)) kept[name] = value;
    }
    manifest["solvers"][key] = std::move(kept);
  }
  manifest["solvers"]["overlooked"] = Json::array();
  store_manifest(manifest, root / "results");
}

std::string as_code(const Words& lines) {
  std::string text;
  for (const std::string& line : lines) text += "    " + single_line(line) + '\n';
  return text;
}

std::string readme_for(const Plan& plan, const PackingList& list) {
  Words names;
  Words citations;
  for_each_network_file(plan.config(), [&](const Grid& /*grid*/, const std::string& key, const Value& value) {
    if (key == "dataset" && add_if_new(names, shell_word(value.text())) == citations.size())
      citations.push_back(value.text() + ": " + dataset_named(value.text()).citation);
  });
  const bool imports = !list.solver_folders.empty() &&
                       std::ranges::any_of(plan.config().algorithms,
                                           [](const Algorithm& one) { return one.settings.has("function"); });
  std::string text = fmt::format(
      "# A run of mldense {}, for review\n\n{}\nOpen `results/report.html` for its tables and figures. "
      "`config.yaml` describes it, and "
      "`results/records` has every answer.\n",
      build_info::version, as_code({list.renaming.of(plan.config().title)}));
  if (!names.empty())
    text += "\nThese datasets are not packed:\n\n" + as_code(citations) + "\nGet them first:\n\n" +
            as_code({"mldense fetch " + join(names, " ")});
  text += "\nIn this folder, check every answer, and rebuild the outputs from the records:\n\n" +
          as_code({"mldense verify --run results", "mldense report results"}) +
          "\nRepeat the whole run, and compare the two:\n\n" +
          as_code({(imports ? "PYTHONPATH=" + join(list.solver_folders, ":") + ' ' : "") +
                       "mldense run config.yaml --out again",
                   "mldense compare results again"}) +
          "\nTimes differ between machines, and so may the answers of jobs that a limit stopped; `compare` "
          "takes a `--tolerance`.\n";
  if (!list.installed.empty())
    text += "To repeat it you also need:\n\n" +
            as_code({join(Words(list.installed.begin(), list.installed.end()), ", ")});
  return text +
         "\nThe solvers' logs, any settings for a cluster, and records that no longer count are left out.\n";
}

/// We cannot edit a user's own files, as the results rest on them.
Words check_anonymous(const Plan& plan, const PackingList& list, const fs::path& root) {
  std::map<fs::path, fs::path> files = list.files;
  files.emplace("the config", "config.yaml");
  const Words names = own_names();
  Words warnings;
  for (const auto& [source, place] : files) {
    const std::string content = place.string() + '\n' + read_file(root / place);
    for (const fs::path& own : {plan.config().folder, fs::path(environment("HOME"))}) {
      if (own.has_relative_path() && mentions(content, own.string()))
        throw InputError(source,
                         "this holds the path " + own.string() +
                             ", which a reviewer must not see; take it out, and run the config again");
    }
    for (const std::string& name : names) {
      if (mentions(content, name))
        add_if_new(warnings, source.string() + " holds the word " + in_quotes(name) +
                                 ", which is also your login or your machine");
    }
  }
  return warnings;
}

}  // namespace

Words lay_out_bundle(const fs::path& run_folder, const fs::path& root) {
  const Plan plan = open_run(run_folder);
  const PackingList list(plan, run_folder);
  fs::create_directories(root / "results");
  for (const auto& [file, place] : list.files) {
    fs::create_directories((root / place).parent_path());
    fs::copy_file(file, root / place);
  }
  write_plan(plan, list, root);
  write_records(plan, run_folder, list.renaming, root / "results");
  write_file(root / "README.md", readme_for(plan, list));
  Words warnings = check_anonymous(plan, list, root);
  const Plan packed = Plan::stored_in(root / "results");
  for (const std::string& input : inputs_of(packed.config())) {
    if (is_outside_folder(input) || !fs::exists(root / input) || fs::equivalent(root / input, root))
      throw InputError("the input " + in_quotes(input) +
                       " cannot be packed; give it a folder of its own beside the config");
  }
  return warnings;
}

}  // namespace mldense
