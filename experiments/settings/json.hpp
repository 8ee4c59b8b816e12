#pragma once

#include <nlohmann/json.hpp>
#include <string>

#include "mldense/io/source/document.hpp"
#include "settings/value.hpp"

namespace mldense {

using Json = nlohmann::ordered_json;

Json to_json(const Values& values);
Values values_from_json(const Json& json);
/// JSON that keeps no order is the faster to parse.
Values values_from_json(const nlohmann::json& json);

/// On one line unless `indent` is given. Bytes that are not UTF-8, as a path may hold, are replaced.
std::string json_text(const Json& json, int indent = -1);
/// The same for a string, but quick enough for a million names.
std::string json_string(const std::string& text);

/// Throws an InputError with the line, also for nesting too deep to handle.
Json parse_json(const Document& document);

/// A library exception's message without its number.
std::string cause_of(const Json::exception& error);

}  // namespace mldense
