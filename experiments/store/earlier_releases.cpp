#include "store/earlier_releases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "catalog/external/command.hpp"
#include "catalog/methods.hpp"
#include "config/config.hpp"
#include "drawing/sketch.hpp"

namespace mldense {
namespace {

/// Names made no difference to what was drawn.
void share_draws(YamlNode& root) {
  const std::span<YamlNode> entries = entries_of(root, "networks");
  const auto is_named = [](const YamlNode& entry) { return entry.find("name") || entry.find("network"); };
  if (std::ranges::none_of(entries, is_named)) return;
  for (YamlNode& entry : entries) entry.set("draw", {YamlNode::Kind::scalar, entry.place, "", "1"});
}

/// A range that began below 0 kept the error of its sums, as in 5.55e-17 for 0.
void write_out(YamlNode& range) {
  const auto number = [&](const char* key) { return parse_number(range.text_of(key)); };
  const double from = number("from").value_or(0);
  if (from >= 0) return;
  const std::size_t count =
      read_axis(range, number_parameter(range.key, "", {}, -1e300, 1e300)).values.size();
  const double step = number("count") ? (number("to").value_or(0) - from) / (number("count").value_or(2) - 1)
                                      : number("step").value_or(1);
  YamlNode list{YamlNode::Kind::list, range.place, range.key};
  for (std::size_t j = 0; j < count; ++j) {
    const Value value =
        parse_number(fmt::format("{:.12g}", from + static_cast<double>(j) * step)).value_or(0);
    list.children.push_back({YamlNode::Kind::scalar, range.place, "", value.text()});
  }
  range = std::move(list);
}

/// A record leaves out the settings that are at their defaults.
Values settings_of(const Record& record) {
  return defaults_of(request_parameters("colgen")).with(record.job.identity);
}

/// It follows from the job's time, except for an answer in a file.
Value overrun_of(const Record& record) {
  if (is_done(record.status)) return 0.0;
  const Values settings = settings_of(record);
  if (const OutsideSolver solver{settings["command"].words()}; solver.uses("answer_file"))
    return solver.uses("time_limit") ? Value() : 0.0;
  const double limit = settings.number("time_limit", method_named(settings.text("method")).usual_seconds);
  return std::max(0.0, record.measures.number("seconds") - std::min(limit, record.limits.seconds));
}

}  // namespace

void upgrade_config(YamlNode& root, const std::string& release) {
  if (release != "1.0.0" && release != "1.1.0" && release != "1.2.0") return;
  share_draws(root);
  for (YamlNode& entry : entries_of(root, "algorithms")) {
    if (YamlNode* parameters = entry.find("parameters")) {
      for (YamlNode& parameter : parameters->children) write_out(parameter);
    }
  }
}

void upgrade_record(Record& record) {
  if (record.changed_files.empty() && record.message == "the input changed after the run began; run it again")
    record.changed_files = {"the input"};
  Values& measures = record.measures;
  if (!measures.has("value")) return;

  // Release 1.0.0 stored the first only under its metric's name, and the second only in a drawing.
  if (!measures.has("subset_value")) {
    const std::string metric = metric_label(settings_of(record));
    measures.set("subset_value", measures[measures.count("support") == 1 ? "value" : "subset_" + metric]);
  }
  if (!measures.has("top_probability") && record.sketch.contains("sets")) {
    const Sketch sketch = sketch_from_json(record.sketch);
    measures.set("top_probability", std::ranges::max(sketch.sets, {}, &Sketch::Set::probability).probability);
  }
  // Release 1.2.0 was the first to store this.
  if (!measures.has("overrun_seconds")) measures.set("overrun_seconds", overrun_of(record));
}

}  // namespace mldense
