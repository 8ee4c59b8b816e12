#pragma once

#include <cstddef>
#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "mldense/io/source/document.hpp"

namespace mldense {

/// The delimiter that stands for any run of spaces and tabs.
inline constexpr char blanks = ' ';

/// Splits decoded text into rows of trimmed fields. It passes over blank rows and plain comments, undoes
/// quoting as spreadsheets write it, and drops empty fields and comments from a row's end.
class RowReader {
 public:
  /// Reads the rows that start from byte `begin` up to byte `end`.
  RowReader(const Document& document, char delimiter, std::size_t begin = 0,
            std::size_t end = std::string_view::npos);

  /// From this field on, a quotation mark that is never closed is just text.
  void forgive_quotes_from(std::size_t field) { first_free_field_ = field; }

  /// False at the end. The fields stay valid until the next call.
  bool next();
  [[nodiscard]] std::span<const std::string_view> fields() const { return fields_; }
  /// Whether the row starts with '#' or '%' but could be an edge too, as "#tag b" and "% share,b" could.
  [[nodiscard]] bool may_be_comment() const { return may_be_comment_; }
  /// Whether a quoted field held a line break.
  [[nodiscard]] bool spans_lines() const { return spans_lines_; }
  [[nodiscard]] const Document& document() const { return *document_; }
  [[nodiscard]] std::size_t row_start() const { return row_start_; }
  [[nodiscard]] std::size_t row_end() const { return at_; }
  [[nodiscard]] std::string_view row_text() const { return text_.substr(row_start_, at_ - row_start_); }
  [[noreturn]] void fail(const std::string& cause) const { document_->fail_at(row_start_, cause); }

 private:
  void split_at_blanks();
  void split_at_delimiter();
  bool take_quoted_field();
  [[nodiscard]] bool is_plain_comment() const;
  void skip_line();

  const Document* document_;
  std::string_view text_;
  char delimiter_;
  std::size_t at_;
  std::size_t end_;
  std::size_t row_start_ = 0;
  std::size_t first_free_field_ = std::string_view::npos;
  bool may_be_comment_ = false;
  bool spans_lines_ = false;
  std::vector<std::string_view> fields_;
  std::deque<std::string> unescaped_;
};

/// Those that end each row of a table with another delimiter, as a spreadsheet leaves them that took it for
/// one column.
void drop_final_semicolons(Document& document);

/// The delimiter that splits the document's first lines most evenly.
char detect_delimiter(const Document& document);

}  // namespace mldense
