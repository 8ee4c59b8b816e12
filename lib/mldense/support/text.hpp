#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace mldense {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r'; }

/// Without white space, no-break spaces included, at either end.
std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
/// The trimmed pieces between separators.
std::vector<std::string> split(std::string_view text, char separator);
std::string join(std::span<const std::string> pieces, std::string_view separator);
std::string replace_all(std::string_view text, std::string_view from, std::string_view to);

/// The whole text as a decimal number, which may be NaN or infinite.
std::optional<double> parse_number(std::string_view text);
/// The whole text as decimal digits.
std::optional<std::uint64_t> parse_count(std::string_view text);

/// Orders runs of digits by value, so that "layer2" comes before "layer10".
bool natural_less(std::string_view left, std::string_view right);

/// With U+FFFD for U+FFFE and U+FFFF, which no XML file may hold.
std::string without_noncharacters(std::string text);
/// As a shell takes it, for a command that can be pasted.
std::string shell_word(const std::string& text);
/// The text with each control character replaced by a space.
std::string single_line(std::string_view text);
/// Users' text for a message: quoted, on one line and short.
std::string in_quotes(std::string_view text);
/// "1 layer", "2 layers".
std::string counted(std::size_t count, std::string_view singular, std::string_view plural = {});
/// The line, counted from 1, that holds byte `offset`.
std::size_t line_at(std::string_view text, std::size_t offset);

/// The position of `word` in `choices`. Otherwise throws an InputError that names the nearest choice.
std::size_t choose(std::string_view what, std::string_view word, std::span<const std::string> choices);

}  // namespace mldense
