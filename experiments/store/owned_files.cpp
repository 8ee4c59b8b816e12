#include "store/owned_files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>

#include <algorithm>

#include "mldense/io/source/limits.hpp"
#include "settings/format.hpp"
#include "settings/json.hpp"
#include "store/output_names.hpp"
#include "system/fingerprint.hpp"

namespace mldense {
namespace {

constexpr const char* list_name = ".mldense-files";
/// Read only where the hidden one is absent.
constexpr const char* visible_list_name = "mldense-files.json";

std::string fingerprint_of(const fs::path& path) { return fingerprint_files(std::span(&path, 1)); }

/// Keeps two reports from losing each other's entries, where the file system can.
Descriptor lock_list(const fs::path& folder) {
  Descriptor lock(open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  flock(lock.number(), LOCK_EX);
  return lock;
}

}  // namespace

void refuse_to_overwrite(const fs::path& path, std::string_view what) {
  throw InputError(path,
                   fmt::format("{}, and it would be overwritten; move it away, or use another folder", what));
}

OwnedFiles::OwnedFiles(fs::path folder, std::vector<fs::path> inputs)
    : folder_(std::move(folder)), inputs_(std::move(inputs)) {}

OwnedFiles::List OwnedFiles::read_list() const {
  List list;
  const fs::path path =
      folder_ / (fs::exists(fs::symlink_status(folder_ / list_name)) ? list_name : visible_list_name);
  if (!fs::exists(fs::symlink_status(path))) {
    for (const std::string& name : unlisted_outputs(folder_))
      list.emplace(name, fingerprint_of(folder_ / name));
    return list;
  }
  const Json json = parse_json(read_document(path, limits::unpacked_bytes));
  try {
    check_format(json.at("format").get<int>(), path);
    list = json.at("files").get<List>();
  } catch (const Json::exception& error) {
    throw InputError(path, "the file is damaged: " + cause_of(error));
  }
  // A folder from someone else must not make us remove files outside it.
  std::erase_if(list, [](const auto& entry) { return entry.first.find('/') != std::string::npos; });
  return list;
}

void OwnedFiles::write_list(const List& list) const {
  Json files = Json::array();
  for (const auto& [name, fingerprint] : list) files.push_back(Json::array({name, fingerprint}));
  write_file(folder_ / list_name, json_text({{"format", stored_format}, {"files", files}}) + '\n');
}

bool OwnedFiles::is_input(const std::string& name) const {
  return std::ranges::any_of(inputs_, [&](const fs::path& input) {
    std::error_code absent;
    return fs::equivalent(folder_ / name, input, absent);
  });
}

bool OwnedFiles::is_ours(const std::string& name, const List& list) const {
  const fs::path path = folder_ / name;
  return fs::is_regular_file(fs::symlink_status(path)) && !is_input(name) &&
         std::ranges::any_of(list, [&](const auto& entry) {
           return entry.first == name && has_fingerprint({&path, 1}, entry.second);
         });
}

void OwnedFiles::check_free(const Words& names) const {
  const List list = read_list();
  for (const std::string& name : names) {
    if (!fs::exists(fs::symlink_status(folder_ / name)) || is_ours(name, list)) continue;
    if (is_input(name)) refuse_to_overwrite(folder_ / name, "this is an input of the run");
    if (std::ranges::count(list, name, &List::value_type::first) > 0)
      refuse_to_overwrite(folder_ / name, "this has changed since mldense wrote it");
    refuse_to_overwrite(folder_ / name);
  }
}

Words OwnedFiles::take_in(const fs::path& staging) const {
  Words names;
  List arriving;
  for (const fs::directory_entry& entry : fs::directory_iterator(staging))
    arriving.emplace(names.emplace_back(entry.path().filename()), fingerprint_of(entry));
  const Descriptor lock = lock_list(folder_);
  check_free(names);
  List list = read_list();
  list.insert(arriving.begin(), arriving.end());
  write_list(list);
  for (const std::string& name : names) fs::rename(staging / name, folder_ / name);
  const auto is_replaced = [&](const auto& entry) {
    return std::ranges::count(names, entry.first) > 0 && !arriving.contains(entry);
  };
  if (std::erase_if(list, is_replaced) > 0) write_list(list);
  return names;
}

void OwnedFiles::write(const std::string& name, std::string_view content) const {
  const TemporaryFolder staging(folder_);
  write_file(staging.path() / name, content);
  take_in(staging.path());
}

void OwnedFiles::unhide_list() const { fs::rename(folder_ / list_name, folder_ / visible_list_name); }

void OwnedFiles::keep_only(const Words& names) const {
  const Descriptor lock = lock_list(folder_);
  const List list = read_list();
  List kept;
  for (const auto& entry : list) {
    if (std::ranges::count(names, entry.first) > 0) {
      kept.insert(entry);
    } else if (is_ours(entry.first, list)) {
      fs::remove(folder_ / entry.first);
    }
  }
  if (kept != list) write_list(kept);
}

}  // namespace mldense
