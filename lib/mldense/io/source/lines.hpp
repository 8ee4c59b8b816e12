#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "mldense/io/source/advice.hpp"
#include "mldense/io/source/document.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {

inline std::string_view first_line(std::string_view text) { return text.substr(0, text.find('\n')); }

/// The one kind of input that is read without being text.
inline bool is_numpy_array(std::string_view bytes) { return bytes.starts_with("\x93NUMPY"); }

/// A number with a decimal point or a decimal comma.
inline std::optional<double> parse_with_either_mark(std::string_view text) {
  return text.find(',') == std::string_view::npos ? parse_number(text)
                                                  : parse_number(replace_all(text, ",", "."));
}

/// The start of the text, from its first line that is neither blank nor begins with one of `comment_marks`.
std::string_view opening_of(const Document& document, std::string_view comment_marks = {});

/// "file:line", for the line that holds byte `offset`.
inline std::string place_in(const Document& document, std::size_t offset) {
  return document.name + ":" + std::to_string(line_at(document.text, offset));
}

/// Runs `step`, and names the file in any InputError that it throws.
template <class Step>
decltype(auto) in_file(const std::string& name, const Step& step) {
  try {
    return step();
  } catch (const InputError& error) {
    rethrow_at(name, error);
  }
}

/// The same, with the line that holds byte `offset`.
template <class Step>
decltype(auto) at_offset(const Document& document, std::size_t offset, const Step& step) {
  try {
    return step();
  } catch (const InputError& error) {
    rethrow_at(place_in(document, offset), error);
  }
}

}  // namespace mldense
