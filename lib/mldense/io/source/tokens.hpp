#pragma once

#include <optional>
#include <string_view>

namespace mldense {

struct TokenRules {
  /// Passed over, as white space is.
  std::string_view separators = {};
  /// Each is a token of its own.
  std::string_view punctuation = {};
  std::string_view quotes = {};
  /// A token that starts with it ends its line.
  char comment_mark = '\0';
  /// Whether a backslash keeps a quote from closing.
  bool has_escapes = false;
};

struct Token {
  /// Without its quotes.
  std::string_view text;
  bool is_quoted = false;
  bool starts_line = false;

  [[nodiscard]] bool is(std::string_view bare_text) const { return !is_quoted && text == bare_text; }
};

/// Splits the text of a format whose lines mean little.
class Tokens {
 public:
  Tokens(std::string_view text, const TokenRules& rules) : text_(text), rules_(rules) {}

  /// Throws InputError, without a place, for a quote that is never closed.
  std::optional<Token> next();
  [[nodiscard]] std::optional<Token> peek() const { return Tokens(*this).next(); }
  /// For the rest of the text.
  void follow(const TokenRules& rules) { rules_ = rules; }
  /// Where the latest token starts, and where it ends.
  [[nodiscard]] std::size_t offset() const { return start_; }
  [[nodiscard]] std::size_t end() const { return at_; }

 private:
  [[nodiscard]] bool separates(char c) const;
  std::string_view take_quoted();

  std::string_view text_;
  TokenRules rules_;
  std::size_t start_ = 0;
  std::size_t at_ = 0;
};

}  // namespace mldense
