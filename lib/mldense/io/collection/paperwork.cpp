#include "mldense/io/collection/paperwork.hpp"

#include <algorithm>
#include <array>

#include "mldense/io/collection/collect.hpp"
#include "mldense/io/collection/name_file.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

/// Such as LICENSE_odbl-10.txt or fdl-1.3.txt. A network may have such a name too, so it is only a hint.
bool is_named_for_a_licence(std::string_view name) {
  return std::ranges::any_of(words_in(name), [](const std::string& word) {
    return is_listed(
        word,
        " license licence copying terms legalcode fdl gfdl gpl lgpl agpl odbl dbcl odc cc mit bsd apache ");
  });
}

bool is_paperwork(const Document& document) {
  const std::string name = lower_case(document.file_name);
  const std::string stem = name.substr(0, name.find('.'));
  constexpr std::array stems{"license",   "licence", "copying", "copyright", "citation",
                             "changelog", "notice",  "authors", "thumbs",    "desktop"};
  constexpr std::string_view endings =
      " .md .rst .html .htm .pdf .png .jpg .jpeg .svg .gif .bib .cff .tex .doc .docx .odt .pptx .py .ipynb .r"
      " .rmd .m .sh .yaml .yml ";
  const auto holds = [&](std::string_view key) { return document.text.find(key) != std::string_view::npos; };
  const bool is_json_note = document.extension() == ".json" && !holds("\"links\"") && !holds("\"edges\"");
  // Excel leaves a "~$" file beside a workbook that is open.
  if (name.starts_with('.') || name.starts_with("~$") || document.origin == Document::Origin::hidden ||
      document.name.find("__MACOSX/") != std::string::npos || name.find("readme") != std::string::npos ||
      (is_listed(document.extension(), endings) && !name.starts_with("out.")) || is_json_note)
    return true;
  if (document.extension() == ".edges" || document.extension() == ".csv" || document.extension() == ".tsv")
    return false;
  return std::ranges::count(stems, stem) > 0 || stem.starts_with("license-") ||
         (is_named_for_a_licence(name) && is_prose(document));
}

/// What CoMuNeLab ships beside the edges: a log of the events that they sum up, and notes under any name.
bool accompanies_multiplex(const Document& document) {
  const std::string name = lower_case(document.file_name);
  return name.ends_with("_activity.txt") || name.ends_with("-activity.txt") ||
         (name.ends_with(".txt") && name_file_kind(document) == NameFile::none && is_prose(document));
}

}  // namespace

bool is_prose(const Document& document) {
  constexpr std::size_t sampled_bytes = 4096;
  constexpr std::size_t fewest_words = 4;
  const auto is_word = [](const std::string& word) {
    return !word.empty() && word.find_first_of("0123456789\t;|_") == std::string::npos &&
           word.find(',') >= word.size() - 1;
  };
  const std::string_view start = document.text.substr(0, sampled_bytes);
  if (4 * static_cast<std::size_t>(std::ranges::count_if(start, is_digit)) > start.size()) return false;
  // The text is not decoded yet. Without its zeros, English in UTF-16 reads as it does in UTF-8.
  std::string sample = replace_all(start, "\u00A0", " ");
  std::erase(sample, '\0');
  std::size_t lines = 0;
  std::size_t sentences = 0;
  for (const std::string& line : split(sample, '\n')) {
    if (line.empty() || line.starts_with('#') || line.starts_with('%')) continue;
    ++lines;
    if (static_cast<std::size_t>(std::ranges::count_if(split(line, ' '), is_word)) >= fewest_words)
      ++sentences;
  }
  return 2 * sentences > lines;
}

std::vector<std::string> remove_paperwork(std::vector<Document>& documents) {
  if (documents.size() < 2) return {};
  const bool has_multiplex = std::ranges::any_of(
      documents, [](const Document& d) { return lower_case(d.file_name).ends_with("_multiplex.edges"); });
  std::vector<std::string> removed;
  std::erase_if(documents, [&](const Document& document) {
    const bool remove = is_paperwork(document) || (has_multiplex && accompanies_multiplex(document));
    if (remove) removed.push_back(document.file_name);
    return remove;
  });
  return removed;
}

}  // namespace mldense
