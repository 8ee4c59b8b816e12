#include "store/record_index.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "mldense/support/text.hpp"
#include "settings/format.hpp"
#include "store/record_log.hpp"
#include "system/fingerprint.hpp"
#include "system/progress.hpp"

namespace mldense {

namespace {

/// ranges::equal_range, which Clang 14 cannot compile against GCC 12's library.
template <class Item, class Projection>
std::span<const Item> items_with(const std::vector<Item>& sorted, std::uint64_t value,
                                 Projection projection) {
  return {std::ranges::lower_bound(sorted, value, {}, projection),
          std::ranges::upper_bound(sorted, value, {}, projection)};
}

}  // namespace

RecordIndex::RecordIndex(const Plan& plan, const fs::path& run_folder) : plan_(&plan) {
  entries_.reserve(plan.network_count() * plan.config().algorithms.size());
  for (const fs::path& path : record_files(run_folder)) add_file(path);
  std::ranges::sort(entries_, {},
                    [](const Entry& entry) { return std::tuple(entry.work, entry.file, entry.offset); });
}

void RecordIndex::add_file(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw_errno("cannot read " + path.string());
  files_.push_back(path);
  provenances_.emplace_back();
  std::uint64_t offset = 0;
  std::size_t line_number = 0;
  bool has_checksums = false;
  // A last line without its end was torn by a crash, or is being written now.
  for (std::string whole; std::getline(file, whole) && !file.eof(); offset += whole.size() + 1) {
    const std::string place = fmt::format("{}:{}", path.string(), ++line_number);
    const std::string_view line = trim(whole);
    try {
      if (line_number == 1) {
        const Json heading = Json::parse(line);
        check_format(heading.at("format").get<int>(), place);
        provenances_.back() = values_from_json(heading.at("provenance"));
        has_checksums = heading.value("checksums", false);
      } else if (has_right_checksum(line) ||
                 (!has_checksums && line.find(R"(,"checksum":")") == std::string_view::npos)) {
        add_record(parse_record(line, place), offset);
      } else {
        pass_over(place);
      }
    } catch (const Json::exception&) {
      pass_over(place);
    }
  }
  if (file.bad()) throw_errno("cannot read " + path.string());
}

void RecordIndex::pass_over(const std::string& place) {
  note(place + ": the line is damaged, and is passed over");
  has_damage_ = true;
}

void RecordIndex::add_record(const Record& record, std::uint64_t offset) {
  Circumstances circumstances(record);
  const auto [numbered, is_new] = circumstances_numbers_.emplace(circumstances.text(), circumstances_.size());
  if (is_new) circumstances_.push_back(std::move(circumstances));
  entries_.push_back({work_of(record.job), record.job.key, record.job.slot, offset,
                      static_cast<std::uint32_t>(files_.size() - 1), numbered->second,
                      static_cast<std::uint32_t>(scores_.size()), record.status,
                      record.job.identity.flag("drawing")});
  if (record.job.identity.has("input_fingerprint")) scores_.push_back(mldense::scores_of(record));
}

std::uint64_t RecordIndex::work_of(const Job& job) const {
  return hash_text(plan_->work_in(job.identity).canonical_text());
}

const Fit& RecordIndex::fit(const Entry& entry, const Job& job) {
  const auto [place, is_new] = fits_.try_emplace({entry.circumstances, job.algorithm});
  if (is_new) place->second = fit_of(circumstances_[entry.circumstances], *plan_, job.algorithm);
  return place->second;
}

std::string RecordIndex::objection(const Entry& entry, const Job& job) {
  const Fit& found = fit(entry, job);
  if (!found.objection.empty()) return found.objection;
  if (job.identity.flag("drawing") && !entry.has_sketch) return "a drawing was added";
  return found.depends_on_measures && outgrows(read(entry), *plan_, job.algorithm) ? "the limits changed"
                                                                                   : "";
}

const RecordIndex::Entry* RecordIndex::find(const Job& job) {
  if (entries_.empty()) return nullptr;
  const auto is_final = [&](const Entry& entry) {
    return is_done(entry.status) && fit(entry, job).doubt.empty();
  };
  const auto rank = [&](const Entry& entry) {
    return std::tuple(
        fit(entry, job).doubt.empty(), entry.key == job.key, is_final(entry),
        circumstances_[entry.circumstances].identity["time_limit"] == job.identity["time_limit"]);
  };
  // Of equals, the first that finished, or else the last attempt.
  const Entry* best = nullptr;
  for (const Entry& entry : items_with(entries_, work_of(job), &Entry::work)) {
    const bool is_better =
        best == nullptr || rank(entry) > rank(*best) || (rank(entry) == rank(*best) && !is_final(entry));
    if (is_better && objection(entry, job).empty()) best = &entry;
  }
  return best;
}

const RecordIndex::Entry* RecordIndex::latest_of_work(const Job& job) const {
  const auto same =
      entries_.empty() ? std::span<const Entry>() : items_with(entries_, work_of(job), &Entry::work);
  const auto in_slot = std::ranges::find(same.rbegin(), same.rend(), job.slot, &Entry::slot);
  if (in_slot != same.rend()) return &*in_slot;
  return same.empty() ? nullptr : &same.back();
}

const RecordIndex::Entry* RecordIndex::latest_in_slot(const Job& job) {
  if (by_slot_.empty()) {
    for (const Entry& entry : entries_) by_slot_.push_back(&entry);
    std::ranges::sort(by_slot_, {},
                      [](const Entry* entry) { return std::tuple(entry->slot, entry->file, entry->offset); });
  }
  const auto earlier = items_with(by_slot_, job.slot, &Entry::slot);
  return earlier.empty() ? nullptr : earlier.back();
}

Record RecordIndex::read(const Entry& entry) { return parse_record(line_of(entry), files_[entry.file]); }

Json RecordIndex::solution_of(const Entry& entry) {
  Json json = Json::parse(line_of(entry), nullptr, false);
  return json.contains("solution") ? std::move(json["solution"]) : Json();
}

std::string RecordIndex::line_of(const Entry& entry) {
  if (!reader_.is_open() || open_file_ != entry.file) {
    reader_ = std::ifstream(files_[entry.file], std::ios::binary);
    open_file_ = entry.file;
  }
  std::string line;
  if (!std::getline(reader_.seekg(static_cast<std::streamoff>(entry.offset)), line))
    throw_errno("cannot read " + files_[entry.file].string());
  if (line.ends_with('\r')) line.pop_back();
  return line;
}

}  // namespace mldense
