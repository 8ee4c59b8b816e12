#include "mldense/io/source/tokens.hpp"

#include <algorithm>

#include "mldense/support/error.hpp"

namespace mldense {
namespace {

bool is_among(char c, std::string_view characters) {
  return std::ranges::find(characters, c) != characters.end();
}

}  // namespace

bool Tokens::separates(char c) const {
  return static_cast<unsigned char>(c) <= ' ' || is_among(c, rules_.separators);
}

std::optional<Token> Tokens::next() {
  bool starts_line = at_ == 0;
  while (at_ < text_.size() && (separates(text_[at_]) || text_[at_] == rules_.comment_mark)) {
    starts_line = starts_line || text_[at_] == '\n';
    at_ = text_[at_] == rules_.comment_mark ? std::min(text_.find('\n', at_ + 1), text_.size()) : at_ + 1;
  }
  if (at_ == text_.size()) return std::nullopt;
  start_ = at_++;
  if (is_among(text_[start_], rules_.quotes)) return Token{take_quoted(), true, starts_line};
  if (!is_among(text_[start_], rules_.punctuation)) {
    while (at_ < text_.size() && !separates(text_[at_]) && !is_among(text_[at_], rules_.punctuation)) ++at_;
  }
  return Token{text_.substr(start_, at_ - start_), false, starts_line};
}

std::string_view Tokens::take_quoted() {
  while (at_ < text_.size() && text_[at_] != text_[start_])
    at_ += rules_.has_escapes && text_[at_] == '\\' ? 2 : 1;
  if (at_ >= text_.size()) throw InputError("a quotation mark is never closed");
  return text_.substr(start_ + 1, at_++ - start_ - 1);
}

}  // namespace mldense
