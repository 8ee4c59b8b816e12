#include "store/record_log.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "settings/format.hpp"
#include "settings/json.hpp"
#include "store/provenance.hpp"
#include "store/record.hpp"

namespace mldense {

fs::path records_folder(const fs::path& run_folder) { return run_folder / "records"; }

std::vector<fs::path> record_files(const fs::path& run_folder) {
  std::vector<fs::path> paths;
  if (!fs::exists(records_folder(run_folder))) return paths;
  for (const fs::directory_entry& entry : fs::directory_iterator(records_folder(run_folder))) {
    if (entry.path().extension() == ".jsonl") paths.push_back(entry);
  }
  std::ranges::sort(paths);
  return paths;
}

std::set<std::string> loaded_files_in(const fs::path& run_folder) {
  std::set<std::string, std::less<>> fields;
  for (const fs::path& path : record_files(run_folder)) {
    std::ifstream file(path, std::ios::binary);
    for (std::string line; std::getline(file, line);) fields.emplace(loaded_field_in(line));
  }
  std::set<std::string> files;
  for (const std::string& field : fields) {
    const Json json = Json::parse('{' + field + '}', nullptr, false);
    if (!json.contains("loaded")) continue;
    for (const auto& [shown, fingerprint] : json["loaded"].items()) files.insert(shown);
  }
  return files;
}

std::string record_file_heading(const Values& made_by) {
  return json_text({{"format", stored_format}, {"provenance", to_json(made_by)}, {"checksums", true}}) + '\n';
}

RecordLog::RecordLog(const fs::path& run_folder)
    : path_(records_folder(run_folder) / (unique_name() + ".jsonl")) {}

void RecordLog::append(std::string_view line) {
  if (file_.number() < 0) {
    fs::create_directories(path_.parent_path());
    file_ = Descriptor(open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
    if (file_.number() < 0) throw_errno("cannot write " + path_.string());
    append(record_file_heading(provenance()));
  }
  if (!file_.write_all(line)) throw_errno("cannot write " + path_.string());
  unsynced_ = true;
}

void RecordLog::sync() {
  if (unsynced_ && fdatasync(file_.number()) != 0) throw_errno("cannot write " + path_.string());
  unsynced_ = false;
  since_sync_ = {};
}

void RecordLog::sync_if_due() {
  if (unsynced_ && since_sync_.seconds() >= 1) sync();
}

}  // namespace mldense
