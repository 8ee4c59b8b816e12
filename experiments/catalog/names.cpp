#include "catalog/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"
#include "mldense/support/unicode.hpp"
#include "settings/parameter.hpp"

namespace mldense {
namespace {

[[noreturn]] void refuse_name(const std::string& word, const Words& names, std::string_view option,
                              std::string_view what) {
  constexpr std::size_t most_listed = 20;
  std::string message = fmt::format("{}: the network has no {} {}", option, what, in_quotes(word));
  const auto alike = std::ranges::find(names, lower_case(word), lower_case);
  if (alike != names.end()) {
    message += "; did you mean " + in_quotes(*alike) + "?";
  } else if (names.size() <= most_listed) {
    message += "; it has " + single_line(join(names, ", "));
  }
  throw InputError(message);
}

std::vector<std::size_t> find_spelt(const Words& listed, const Spellings& spellings, std::string_view option,
                                    std::string_view what) {
  constexpr std::size_t most_pieces = 8;

  // For each end of the list's start, the last name of a reading that gets there. Later, shorter names
  // replace longer ones.
  struct Step {
    std::size_t start = 0;
    std::size_t position = 0;
  };
  std::vector<std::optional<Step>> last_step(listed.size() + 1);
  std::size_t reached = 0;
  for (std::size_t start = 0; start < listed.size(); ++start) {
    if (start > 0 && !last_step[start]) continue;
    reached = start;
    for (std::size_t count = 1; count <= std::min(most_pieces, listed.size() - start); ++count) {
      for (const char* comma : {", ", ","}) {
        if (const auto found = spellings.find(join(std::span(listed).subspan(start, count), comma)))
          last_step[start + count] = {start, *found};
      }
    }
  }
  if (!last_step.back()) refuse_name(listed[reached], spellings.names(), option, what);
  std::set<std::size_t> found;
  for (std::optional<Step> step = last_step.back(); step; step = last_step[step->start])
    found.insert(step->position);
  return {found.begin(), found.end()};
}

}  // namespace

Spellings::Spellings(const Words& names) : names_(&names) {
  for (std::size_t i = 0; i < names.size(); ++i) {
    exact_.emplace(names[i], i);
    if (const std::string printed = composed(single_line(names[i])); printed != names[i]) add(printed, i);
  }
}

void Spellings::add(const std::string& spelling, std::size_t position) {
  if (const auto entry = others_.emplace(spelling, position).first; entry->second != position)
    entry->second.reset();
}

std::optional<std::size_t> Spellings::find(const std::string& word) const {
  const std::string normal = composed(word);
  for (const std::string* form : {&word, &normal}) {
    if (const auto found = exact_.find(*form); found != exact_.end()) return found->second;
  }
  const auto found = others_.find(normal);
  return found != others_.end() ? found->second : std::nullopt;
}

std::vector<std::size_t> find_names(const Words& listed, const Words& names, std::string_view option,
                                    std::string_view what) {
  return listed.empty() ? std::vector<std::size_t>() : find_spelt(listed, Spellings(names), option, what);
}

std::vector<std::size_t> find_layers(const Words& listed, const MultilayerGraph& graph,
                                     const std::vector<WindowLabel>& windows, std::string_view option) {
  const Words names = names_in(graph.layers());
  Spellings spellings(names);
  for (std::size_t i = 0; i < windows.size(); ++i) {
    const std::string& label = windows[i].text;
    spellings.add(label, i);
    for (const char* end : {" (", " UTC", " to "}) spellings.add(label.substr(0, label.find(end)), i);
    spellings.add(replace_all(names[i], "T00:00:00", ""), i);
    spellings.add(replace_all(names[i], "T", " "), i);
  }
  return find_spelt(listed, spellings, option, "layer");
}

}  // namespace mldense
