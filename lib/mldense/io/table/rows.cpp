#include "mldense/io/table/rows.hpp"

#include <algorithm>

#include "mldense/io/source/limit_checks.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

bool is_space(char c) { return static_cast<unsigned char>(c) <= ' '; }

/// How many of the first lines hold `delimiter` outside quotes.
struct Presence {
  std::size_t lines = 0;
  std::size_t with_delimiter = 0;
  /// Lines such as "1 a b 0,5" or "1 a<tab>2", where blanks are the better reading.
  std::size_t split_by_blanks = 0;
};

/// A line, with the next few if it opens a quoted field that they close.
std::string_view row_at(std::string_view text, std::size_t start) {
  constexpr std::size_t longest_quoted_field = 1000;
  const std::string_view rest = text.substr(start, limits::line_bytes);
  const auto parts_fields = [&](std::size_t at) {
    return at >= rest.size() || std::string_view(",;|\t\r\n").find(rest[at]) != std::string_view::npos;
  };
  std::string_view row = rest.substr(0, rest.find('\n'));
  while (row.size() < longest_quoted_field && std::ranges::count(row, '"') % 2 == 1) {
    const std::size_t close = rest.substr(0, row.size() + longest_quoted_field).find('"', row.size());
    if (close == std::string_view::npos || !parts_fields(row.rfind('"') - 1) || !parts_fields(close + 1))
      break;
    row = rest.substr(0, rest.find('\n', close));
  }
  return row;
}

/// As in "sp|P12|A sp|P34|B" and "(0,1) (0,2)", where two names start alike up to the delimiter.
bool is_inside_names(char delimiter, std::string_view line, std::size_t at) {
  const std::size_t start = line.find_last_of(' ', at) + 1;
  const std::string_view stem = line.substr(start, delimiter == ',' ? 1 : at + 1 - start);
  return (delimiter == '|' || (delimiter == ',' && stem == "(")) &&
         line.find(" " + std::string(stem), at) != std::string_view::npos;
}

Presence presence_of(char delimiter, std::string_view text) {
  Presence presence;
  std::string_view line;
  for (std::size_t start = 0; start < text.size() && presence.lines < 50;
       start = next_line_start(text, start + line.size() + 1)) {
    line = row_at(text, start);
    if (trim(line).empty() || line.starts_with("# ") || line.starts_with("% ")) continue;
    ++presence.lines;
    if (line.find(delimiter) == std::string_view::npos) continue;
    bool quoted = false;
    const auto first =
        std::ranges::find_if(line, [&](char c) { return !(quoted ^= c == '"') && c == delimiter; });
    if (first == line.end()) continue;
    const std::string_view before = trim({line.begin(), first});
    const std::string_view after = trim({first + 1, line.end()});
    if (delimiter == '\t' && (before.empty() || after.empty()) && std::ranges::count(line, '\t') == 1)
      continue;
    ++presence.with_delimiter;
    const bool is_decimal_comma = delimiter == ',' && std::ranges::count_if(before, is_blank) >= 2 &&
                                  is_digit(before.back()) && !after.empty() && is_digit(after.front()) &&
                                  after.find(',') == std::string_view::npos &&
                                  parse_count(before.substr(before.find_last_of(" \t") + 1)).has_value();
    const bool is_only_numbers = delimiter == '\t' &&
                                 line.find_first_not_of("0123456789.eE+- \t\r") == std::string_view::npos &&
                                 trim(line).find(' ') != std::string_view::npos;
    presence.split_by_blanks +=
        is_decimal_comma || is_only_numbers ||
                is_inside_names(delimiter, line, static_cast<std::size_t>(first - line.begin()))
            ? 1
            : 0;
  }
  return presence;
}

}  // namespace

RowReader::RowReader(const Document& document, char delimiter, std::size_t begin, std::size_t end)
    : document_(&document),
      text_(document.text),
      delimiter_(delimiter),
      at_(begin),
      end_(std::min(end, text_.size())) {}

bool RowReader::next() {
  while (at_ < end_) {
    row_start_ = at_;
    fields_.clear();
    if (!unescaped_.empty()) unescaped_.clear();
    spans_lines_ = false;
    while (at_ < text_.size() && is_blank(text_[at_]) && (delimiter_ != '\t' || text_[at_] != '\t')) ++at_;
    may_be_comment_ = at_ < text_.size() && (text_[at_] == '#' || text_[at_] == '%');
    if (may_be_comment_ && is_plain_comment()) {
      skip_line();
    } else if (delimiter_ == blanks) {
      split_at_blanks();
    } else {
      split_at_delimiter();
    }
    if (at_ - row_start_ > limits::line_bytes) fail(long_line_cause());
    if (!fields_.empty()) return true;
  }
  return false;
}

bool RowReader::is_plain_comment() const {
  const std::string_view line = text_.substr(at_, text_.find('\n', at_) - at_);
  return (line.size() == 1 || is_space(line[1])) &&
         (delimiter_ == blanks || line.find(delimiter_) == std::string_view::npos);
}

void RowReader::skip_line() { at_ = next_line_start(text_, at_ + 1); }

void RowReader::split_at_blanks() {
  const char* const end = text_.data() + text_.size();
  const char* cursor = text_.data() + at_;
  while (cursor != end && *cursor != '\n') {
    if (is_space(*cursor)) {
      ++cursor;
      continue;
    }
    if (*cursor == '"') {
      at_ = static_cast<std::size_t>(cursor - text_.data());
      const bool taken = take_quoted_field();
      cursor = text_.data() + at_;
      if (taken) continue;
    }
    const char* const start = cursor;
    while (cursor != end && !is_space(*cursor)) ++cursor;
    if (*start == '#' && cursor - start == 1) {
      cursor = std::find(cursor, end, '\n');
    } else if (*start == '\xC2' || cursor[-1] == '\xA0') {
      if (const std::string_view field = trim({start, cursor}); !field.empty()) fields_.push_back(field);
    } else {
      fields_.emplace_back(start, cursor);
    }
  }
  at_ = static_cast<std::size_t>(cursor - text_.data()) + (cursor != end ? 1 : 0);
}

void RowReader::split_at_delimiter() {
  for (bool more = true; more;) {
    while (at_ < text_.size() && text_[at_] == ' ') ++at_;
    const bool quoted = at_ < text_.size() && text_[at_] == '"' && take_quoted_field();
    const std::size_t start = at_;
    std::size_t stop = at_;
    while (stop < text_.size() && text_[stop] != delimiter_ && text_[stop] != '\n') ++stop;
    if (!quoted) {
      const std::string_view field = text_.substr(start, stop - start);
      if (!field.empty() && is_digit(field.front()) && is_digit(field.back())) {
        fields_.emplace_back(field.data(), field.size());
      } else {
        fields_.push_back(trim(field));
      }
    }
    more = stop < text_.size() && text_[stop] == delimiter_;
    at_ = std::min(stop + 1, text_.size());
  }
  while (!fields_.empty() && fields_.back().empty()) fields_.pop_back();
}

/// False, with nothing consumed, where the quote is just the first letter of a name such as `"Al" Smith`.
bool RowReader::take_quoted_field() {
  const std::string_view rest = text_.substr(at_ + 1, limits::line_bytes);
  std::size_t close = rest.find('"');
  while (close != std::string_view::npos && rest.substr(close + 1).starts_with('"'))
    close = rest.find('"', close + 2);
  std::string_view content = rest.substr(0, close);
  const bool has_line_break = content.find('\n') != std::string_view::npos;
  std::size_t after = close == std::string_view::npos ? 0 : close + 1;
  while (delimiter_ != blanks && after < rest.size() && rest[after] != delimiter_ && is_blank(rest[after]))
    ++after;
  const bool ends_field = after == rest.size() || rest[after] == '\n' ||
                          (delimiter_ == blanks ? is_space(rest[after]) : rest[after] == delimiter_);
  if (close == std::string_view::npos ||
      (has_line_break && (!ends_field || delimiter_ == blanks || may_be_comment_))) {
    if (may_be_comment_ || fields_.size() >= first_free_field_) return false;
    fail("a quotation mark is never closed");
  }
  if (!ends_field) return false;
  if (content.find('"') != std::string_view::npos)
    content = unescaped_.emplace_back(replace_all(content, "\"\"", "\""));
  fields_.push_back(trim(content));
  spans_lines_ = spans_lines_ || has_line_break;
  at_ += 1 + after;
  return true;
}

void drop_final_semicolons(Document& document) {
  constexpr std::size_t bytes_seen = 4096;
  const auto final_run = [](std::string_view line) { return line.find_last_not_of("; \t\r") + 1; };
  std::string_view start = document.text.substr(0, bytes_seen);
  if (start.find(';') == std::string_view::npos) return;
  if (start.size() == bytes_seen) start = start.substr(0, start.rfind('\n') + 1);
  if (start.empty()) return;
  for (const std::string& line : split(start, '\n')) {
    const std::size_t first = line.find(';');
    if (final_run(line) > 0 && line[0] != '#' && (first == std::string::npos || first < final_run(line)))
      return;
  }
  std::string text(document.text);
  for (std::size_t at = 0, end = 0; at < text.size(); at = end + 1) {
    end = std::min(text.find('\n', at), text.size());
    for (std::size_t c = at + final_run(std::string_view(text).substr(at, end - at)); c < end; ++c)
      text[c] = ' ';
  }
  document.replace_text(std::move(text));
}

char detect_delimiter(const Document& document) {
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    const Presence presence = presence_of(delimiter, document.text);
    if (2 * presence.with_delimiter > presence.lines)
      return 2 * presence.split_by_blanks > presence.with_delimiter ? blanks : delimiter;
  }
  return blanks;
}

}  // namespace mldense
