#include "mldense/io/table/role_words.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

struct Synonyms {
  NamedRole meaning;
  std::string_view words;
};

constexpr std::array<Synonyms, 11> synonyms{{
    {{Role::u},
     " u i source src from node1 nodea nodei nodeu vertex1 v1 id1 actor1 fromnode fromnodeid fromid fromactor"
     " nodefrom sourceid sourcenode nodesource sender origin ego head subject protein1 proteina gene1 genea"
     " stringida itemida usera startid startnode startvertex "},
    {{Role::v},
     " v j target tgt dst dest destination to node2 nodeb nodej nodev vertex2 v2 id2 actor2 tonode tonodeid"
     " toid toactor nodeto targetid targetnode nodetarget receiver recipient alter tail object protein2"
     " proteinb gene2 geneb stringidb itemidb userb endid endnode endvertex "},
    {{Role::layer},
     " layer layerid layername layerlabel layer1 layer2 fromlayer tolayer layerfrom layerto sourcelayer"
     " targetlayer "},
    {{Role::layer, true}, " type edgetype etype relation relationship predicate network snapshot l "},
    {{Role::weight}, " weight weights w wt edgeweight "},
    {{Role::weight, true}, " value strength count "},
    {{Role::time}, " time t ts timestamp datetime "},
    {{Role::time, true}, " date year day "},
    {{Role::start}, " start tstart starttime timestart startdate datestart begin tbegin begintime onset "},
    {{Role::end}, " end tend endtime timeend enddate dateend stop tstop stoptime terminus "},
    {{Role::skip},
     "  id index unnamed0 edgeid row rowid key dir directed note notes comment comments suid selected"
     " preferrednamea preferrednameb timeset "},
}};

bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }

/// Neo4j heads its columns "weight:int" and ":START_ID(Person)", and people add units in brackets.
std::string_view without_type(std::string_view name) {
  if (const std::size_t open = name.find('('); name.ends_with(')') && open > 2) name = name.substr(0, open);
  const std::size_t colon = name.rfind(':');
  if (colon == std::string_view::npos) return name;
  const std::string type = lower_case(name.substr(colon + 1));
  if (is_listed(type, " start_id end_id type ")) return name.substr(colon + 1);
  return is_listed(type, " int long short float double string date datetime localdatetime ")
             ? name.substr(0, colon)
             : name;
}

/// What is left of two names without the start and the end that they share.
std::pair<std::string_view, std::string_view> difference(std::string_view a, std::string_view b) {
  for (; !a.empty() && !b.empty() && a.front() == b.front(); b.remove_prefix(1)) a.remove_prefix(1);
  for (; !a.empty() && !b.empty() && a.back() == b.back(); b.remove_suffix(1)) a.remove_suffix(1);
  return {a, b};
}

}  // namespace

std::optional<NamedRole> role_named(std::string_view name) {
  const std::string word = bare_word(without_type(name));
  for (const Synonyms& group : synonyms) {
    if (is_listed(word, group.words)) return group.meaning;
  }
  // As in "source_account" and "sourceAccount". A vertex may well be called "source1".
  constexpr std::size_t length = std::string_view("source").size();
  const std::string first_word = lower_case(name.substr(0, length));
  if (name.size() <= length || std::ranges::any_of(name, is_digit) ||
      (first_word != "source" && first_word != "target"))
    return std::nullopt;
  const bool starts_a_word = name[length] == '_' || name[length] == ' ' ||
                             (is_capital(name[length]) && !is_capital(name[length - 1]));
  return starts_a_word ? std::optional(NamedRole{first_word == "source" ? Role::u : Role::v, true})
                       : std::nullopt;
}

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

bool are_opposites(std::string_view first, std::string_view second) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 8> words{{{"source", "target"},
                                                                                {"src", "dst"},
                                                                                {"from", "to"},
                                                                                {"start", "end"},
                                                                                {"home", "away"},
                                                                                {"export", "import"},
                                                                                {"origin", "destination"},
                                                                                {"winner", "loser"}}};
  return std::ranges::any_of(words, [a = bare_word(first), b = bare_word(second)](const auto& pair) {
    return a != b && replace_all(a, pair.first, pair.second) == b;
  });
}

bool are_named_as_a_pair(std::string_view first, std::string_view second) {
  constexpr std::size_t shortest_numbered = 3;
  const std::string a = bare_word(first);
  const std::string b = bare_word(second);
  if (are_opposites(first, second)) return true;
  const auto [own_a, own_b] = difference(a, b);
  return a.size() >= shortest_numbered && std::ranges::count_if(a, is_digit) <= 1 &&
         is_listed(std::string(own_a) + "/" + std::string(own_b), " 1/2 a/b i/j x/y ");
}

Role hinted_role(std::string_view name) {
  const std::string word = bare_word(name);
  if (is_listed(word, " interaction interactiontype relationtype rel kind key networkxkey nxmultiedgekey "))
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

}  // namespace mldense
