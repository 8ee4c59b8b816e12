#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "mldense/io/source/document.hpp"

namespace mldense {

/// Names come without their namespace's prefix.
struct XmlTag {
  std::string_view name;
  /// Empty for the outermost tag.
  std::string_view parent;
  /// Its place in the document.
  std::size_t offset = 0;
  /// Names and values in turn, up to a null. Only an opening tag has any.
  const char** pairs = nullptr;

  /// Trimmed.
  [[nodiscard]] std::optional<std::string_view> find(std::string_view attribute) const;
  /// Empty if it is absent.
  [[nodiscard]] std::string_view operator[](std::string_view attribute) const {
    return find(attribute).value_or("");
  }
};

/// Walks through UTF-8 XML. `close` gets the text since the last opening tag. An InputError from either
/// function is given the line.
void parse_xml(const Document& document, const std::function<void(const XmlTag&)>& open,
               const std::function<void(const XmlTag&, std::string_view text)>& close);

/// The same, with those two functions of `parser`.
template <class Parser>
void parse_xml(const Document& document, Parser& parser) {
  parse_xml(
      document, [&](const XmlTag& tag) { parser.open(tag); },
      [&](const XmlTag& tag, std::string_view text) { parser.close(tag, text); });
}

}  // namespace mldense
