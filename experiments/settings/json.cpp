#include "settings/json.hpp"

#include <algorithm>
#include <cmath>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

template <class AnyJson>
Values values_in(const AnyJson& json) {
  Values values;
  for (const auto& [name, value] : json.items()) {
    if (value.is_number()) values.set(name, value.template get<double>());
    if (value.is_string()) values.set(name, value.template get<std::string>());
    if (value.is_array()) values.set(name, value.template get<Words>());
  }
  return values;
}

}  // namespace

Json to_json(const Values& values) {
  Json json = Json::object();
  for (const auto& [name, value] : values.entries()) {
    if (const std::optional<double> number = value.number()) {
      json[name] = *number == std::floor(*number) && std::abs(*number) <= 1e15
                       ? Json(static_cast<std::int64_t>(*number))
                       : Json(*number);
    } else {
      json[name] = value.is_list() ? Json(value.words()) : Json(value.text());
    }
  }
  return json;
}

Values values_from_json(const Json& json) { return values_in(json); }
Values values_from_json(const nlohmann::json& json) { return values_in(json); }

std::string json_text(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

std::string json_string(const std::string& text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  return std::ranges::all_of(text, is_plain) ? '"' + text + '"' : json_text(text);
}

Json parse_json(const Document& document) {
  constexpr int most_depth = 32;
  try {
    return Json::parse(document.text, [&](int depth, Json::parse_event_t /*event*/, Json& /*parsed*/) {
      if (depth > most_depth)
        throw InputError(document.name, "the JSON is nested deeper than the limit of 32");
      return true;
    });
  } catch (const Json::parse_error& error) {
    document.fail_at(error.byte > 0 ? error.byte - 1 : 0, "not valid JSON: " + cause_of(error));
  } catch (const Json::exception& error) {
    throw InputError(document.name, "not valid JSON: " + cause_of(error));
  }
}

std::string cause_of(const Json::exception& error) {
  const std::string_view message = error.what();
  return single_line(message.substr(message.find("] ") + 2, 200));
}

}  // namespace mldense
