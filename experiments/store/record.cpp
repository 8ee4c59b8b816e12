#include "store/record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>

#include "settings/format.hpp"
#include "store/earlier_releases.hpp"
#include "system/fingerprint.hpp"

namespace mldense {
namespace {

const Words status_texts{"optimal", "time_limit", "heuristic", "failed", "bad_input"};

std::uint64_t from_hex(const nlohmann::json& text) {
  return std::strtoull(text.get_ref<const std::string&>().c_str(), nullptr, 16);
}

std::string checksum_after(std::string_view start) {
  return fmt::format(R"(,"checksum":"{}"}})", hexadecimal(hash_text(start)));
}

Trace trace_in(const nlohmann::json& record) {
  Trace trace;
  if (!record.contains("trace")) return trace;
  for (const nlohmann::json& point : record["trace"])
    trace.push_back({point.at(0).get<double>(), point.at(1).get<double>(), point.at(2).get<double>()});
  return trace;
}

}  // namespace

const std::string& status_text(JobStatus status) { return status_texts[static_cast<std::size_t>(status)]; }

std::optional<JobStatus> status_named(std::string_view text) {
  const auto found = std::ranges::find(status_texts, text);
  return found == status_texts.end() ? std::nullopt
                                     : std::optional(static_cast<JobStatus>(found - status_texts.begin()));
}

AnswerScores scores_of(const Record& record) {
  const Values& measures = record.measures;
  return {measures.number("value", -unlimited), measures.number("subset_value", -unlimited),
          measures.number("upper_bound", unlimited)};
}

Record new_record(const Plan& plan, const NetworkCase& network, std::size_t algorithm) {
  return {.job = plan.job(network, algorithm),
          .network_seed = network.seed,
          .limits = plan.config().limits,
          .solver_version = plan.solvers().current(plan.config().algorithms[algorithm])};
}

std::string out_of_memory_message(double limit_mb) {
  return limit_mb < unlimited ? fmt::format("out of memory under the limit of {} MB", limit_mb)
                              : "out of memory";
}

std::string record_line(const Record& record) {
  Json json;
  json["format"] = stored_format;
  json["key"] = hexadecimal(record.job.key);
  json["slot"] = hexadecimal(record.job.slot);
  json["job"] = to_json(record.job.identity);
  json["network_seed"] = record.network_seed;
  json["limits"] = to_json(record.limits.values());
  if (!record.solver_version.empty()) json["solver"] = record.solver_version;
  if (!record.changed_files.empty()) json["changed_files"] = record.changed_files;
  if (!record.shortfall.empty()) json["shortfall"] = record.shortfall;
  if (!record.loaded.entries().empty()) json["loaded"] = to_json(record.loaded);
  json["status"] = status_text(record.status);
  if (!record.message.empty()) json["message"] = record.message;
  if (!record.input_summary.empty()) json["input"] = record.input_summary;
  if (!record.log.empty()) json["stderr"] = record.log;
  json["measures"] = to_json(record.measures);
  for (const auto& [seconds, value, upper_bound] : record.trace)
    json["trace"].push_back({seconds, value, upper_bound});
  if (!record.remarks.entries().empty()) json["remarks"] = to_json(record.remarks);
  if (!record.solution.is_null()) json["solution"] = record.solution;
  if (!record.sketch.is_null()) json["sketch"] = record.sketch;
  std::string line = json_text(json);
  line.pop_back();
  return line + checksum_after(line) + '\n';
}

bool has_right_checksum(std::string_view line) {
  static const std::size_t length = checksum_after("").size();
  return line.size() > length && line.ends_with(checksum_after(line.substr(0, line.size() - length)));
}

std::string_view loaded_field_in(std::string_view line) {
  const std::size_t start = line.find(R"(,"loaded":{)");
  return start == std::string_view::npos ? ""
                                         : line.substr(start + 1, line.find(R"(},"status":)", start) - start);
}

Record parse_record(std::string_view line, const std::string& place) {
  // The sets are most of a record, and reports read each record twice on one core. Quotes inside JSON strings
  // are escaped, so these marks can only be the keys themselves.
  const std::size_t solution = line.find(R"(,"solution":{)");
  const std::size_t after = std::min(line.find(R"(,"sketch":{)", solution), line.size() - 1);
  const bool can_skip = solution != std::string_view::npos && line.find('\0') == std::string_view::npos;
  const auto json =
      can_skip ? nlohmann::json::parse(std::string(line.substr(0, solution)).append(line.substr(after)))
               : nlohmann::json::parse(line);
  check_format(json.at("format").get<int>(), place);
  Record record{{values_from_json(json.at("job")), from_hex(json.at("key")), from_hex(json.at("slot"))},
                json.at("network_seed").get<std::uint64_t>(),
                Limits::from(values_from_json(json.at("limits"))),
                status_named(json.at("status").get<std::string>()).value_or(JobStatus::failed),
                json.value("message", ""),
                values_from_json(json.at("measures")),
                json.value("input", ""),
                Json(),
                json.contains("sketch") ? Json(json["sketch"]) : Json(),
                json.value("stderr", ""),
                json.value("solver", ""),
                json.value("changed_files", Words()),
                json.value("shortfall", ""),
                trace_in(json),
                values_from_json(json.value("remarks", nlohmann::json::object())),
                values_from_json(json.value("loaded", nlohmann::json::object()))};
  upgrade_record(record);
  return record;
}

}  // namespace mldense
