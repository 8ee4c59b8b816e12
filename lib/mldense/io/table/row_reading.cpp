#include "mldense/io/table/row_reading.hpp"

#include "mldense/support/text.hpp"

namespace mldense {

bool next_data_row(RowReader& reader) {
  while (reader.next()) {
    if (!reader.may_be_comment()) return true;
  }
  return false;
}

RowReader lenient_reader(const Document& document, char delimiter, std::size_t begin) {
  RowReader reader(document, delimiter, begin);
  reader.forgive_quotes_from(0);
  return reader;
}

char delimiter_of(const Document& document, std::optional<char> given) {
  if (document.origin == Document::Origin::sheet) return '\t';
  return given ? *given : detect_delimiter(document);
}

Fields fields_in(std::string_view line, char delimiter) {
  const Document document{"", "", trim(line), {}};
  RowReader reader = lenient_reader(document, delimiter);
  reader.next();
  return {reader.fields().begin(), reader.fields().end()};
}

}  // namespace mldense
