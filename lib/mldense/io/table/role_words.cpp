#include "mldense/io/table/role_words.hpp"

#include <algorithm>
#include <array>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

struct Synonyms {
  NamedRole meaning;
  std::string_view words;
};

constexpr std::array<Synonyms, 9> synonyms{{
    {{Role::u},
     " u i source src from node1 nodea nodei nodeu vertex1 v1 id1 actor1 fromnode fromnodeid fromid fromactor"
     " nodefrom sourceid sourcenode nodesource sender origin ego head subject protein1 proteina gene1 genea"
     " stringida itemida usera "},
    {{Role::v},
     " v j target tgt dst dest destination to node2 nodeb nodej nodev vertex2 v2 id2 actor2 tonode tonodeid"
     " toid toactor nodeto targetid targetnode nodetarget receiver recipient alter tail object protein2"
     " proteinb gene2 geneb stringidb itemidb userb "},
    {{Role::layer},
     " layer layerid layername layerlabel layer1 layer2 fromlayer tolayer layerfrom layerto sourcelayer"
     " targetlayer "},
    {{Role::layer, true}, " type edgetype etype relation relationship predicate network snapshot l "},
    {{Role::weight}, " weight weights w wt edgeweight "},
    {{Role::weight, true}, " value strength count "},
    {{Role::time}, " time t ts timestamp datetime "},
    {{Role::time, true}, " date year day "},
    {{Role::skip},
     "  id index unnamed0 edgeid row rowid key dir directed note notes comment comments suid selected"
     " preferrednamea preferrednameb "},
}};

}  // namespace

std::optional<NamedRole> role_named(std::string_view name) {
  const std::string word = detail::bare_word(name);
  for (const Synonyms& group : synonyms) {
    if (detail::is_listed(word, group.words)) return group.meaning;
  }
  // As in "source_account". A vertex may well be called "source1".
  const std::string first_word = lower_case(name.substr(0, name.find_first_of("_ ")));
  if (std::ranges::any_of(name, is_digit) || (first_word != "source" && first_word != "target"))
    return std::nullopt;
  return NamedRole{first_word == "source" ? Role::u : Role::v, true};
}

namespace detail {

std::string bare_word(std::string_view name) {
  std::string word = lower_case(name);
  std::erase_if(word, [](char c) { return std::string_view(" _-.:#%").find(c) != std::string_view::npos; });
  return word;
}

std::vector<std::string> words_in(std::string_view name) {
  std::string letters = lower_case(name);
  std::ranges::replace_if(
      letters, [](char c) { return c < 'a' || c > 'z'; }, ' ');
  std::vector<std::string> words = split(letters, ' ');
  std::erase(words, "");
  return words;
}

bool is_listed(std::string_view word, std::string_view list) {
  return list.find(" " + std::string(word) + " ") != std::string_view::npos;
}

bool has_role(std::string_view name, Role role) {
  const auto named = role_named(name);
  return named && named->role == role;
}

Role hinted_role(std::string_view name) {
  const std::string word = bare_word(name);
  if (is_listed(word, " interaction interactiontype relationtype rel kind key networkxkey "))
    return Role::layer;
  return is_listed(word, " combinedscore score correlation similarity ") ? Role::weight : Role::skip;
}

bool is_label_word(std::string_view name) {
  return is_listed(bare_word(name), " label name nodelabel nodename layerlabel layername preferredname ");
}

bool says_direction(std::string_view value) {
  // Only ASCII changes case here, so Russian is listed as Gephi writes it.
  return is_listed(
      bare_word(value),
      " directed undirected mutual orienté nonorienté dirigé nondirigé gerichtet ungerichtet dirigida"
      " nodirigida dirigido nodirigido nãodirigido direcionado nãodirecionado orientato nonorientato"
      " Ориентированное Неориентированное Ориентированный Неориентированный 有向 無向 无向 有向的 无向的 ");
}

std::string as_argument(std::string_view word) {
  const bool is_plain = !word.empty() && std::ranges::all_of(lower_case(word), [](char c) {
    return is_digit(c) || (c >= 'a' && c <= 'z') ||
           std::string_view("_-.,:").find(c) != std::string_view::npos;
  });
  return is_plain ? std::string(word) : "'" + replace_all(single_line(word), "'", "'\\''") + "'";
}

}  // namespace detail
}  // namespace mldense
