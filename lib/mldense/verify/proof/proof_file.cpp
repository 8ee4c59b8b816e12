#include "mldense/verify/proof/proof_file.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <set>

#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

constexpr std::array<std::string_view, 8> rule_words{"drop",   "fix", "top-fix", "split",
                                                     "branch", "cut", "top",     "sizes"};

std::string_view take_until(std::string_view& text, char end) {
  const std::string_view taken = text.substr(0, text.find(end));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return trim(taken);
}

/// From 1 to `count` in the file.
std::size_t position_in(std::string_view word, std::size_t count, const char* what) {
  const std::size_t number = parse_count(word).value_or(0);
  if (number == 0 || number > count)
    throw InputError("there is no " + std::string(what) + " " + in_quotes(word));
  return number - 1;
}

double amount_in(std::string_view word) {
  const double number = parse_number(word).value_or(-1);
  if (!(number >= 0) || std::isinf(number))
    throw InputError(in_quotes(word) + " is no finite number of at least 0");
  return number;
}

std::string name_in(std::string_view word) {
  std::string name;
  for (std::size_t at = 0; at < word.size(); ++at) {
    unsigned char byte = word[at];
    if (byte == '%') {
      const std::string_view digits = word.substr(at + 1, 2);
      if (digits.size() < 2 || std::from_chars(digits.begin(), digits.end(), byte, 16).ptr != digits.end())
        throw InputError("a % in a name needs two hexadecimal digits");
      at += 2;
    }
    name += static_cast<char>(byte);
  }
  return name;
}

ProofStep step_in(std::string_view line, const Lemma& lemma) {
  const std::string_view word = take_until(line, ' ');
  const auto* const known = std::ranges::find(rule_words, word);
  if (known == rule_words.end()) throw InputError("a step is due, but this is " + in_quotes(word));
  ProofStep step{static_cast<ProofRule>(known - rule_words.begin())};
  if (step.rule == ProofRule::split) {
    step.size = position_in(line, no_vertex, "size") + 1;
    return step;
  }
  while (!line.empty()) {
    std::string_view item = take_until(line, ' ');
    if (item.starts_with('+') || item.starts_with('-')) {
      (item[0] == '+' ? step.in : step.out)
          .push_back(static_cast<Vertex>(position_in(item.substr(1), lemma.vertices.size(), "vertex")));
    } else if (const std::string_view key = take_until(item, ':'); key == "least" || key == "most") {
      (key == "least" ? step.least : step.most) = amount_in(item);
    } else {
      step.multipliers.emplace_back(position_in(key, lemma.limits.size(), "limit"), amount_in(item));
    }
  }
  const bool takes_in = step.rule == ProofRule::fix || step.rule == ProofRule::branch;
  if ((!takes_in && !step.in.empty()) || (step.rule > ProofRule::branch && !step.out.empty()) ||
      (step.rule == ProofRule::branch && step.in.size() != 1) ||
      step.multipliers.size() > lemma.limits.size())
    throw InputError("these items do not go with " + in_quotes(word));
  return step;
}

class ProofParser {
 public:
  explicit ProofParser(std::string_view text) : rest_(text) {}

  ProofFile read() {
    if (!next_is("mldense-proof"))
      throw InputError("this is no proof, as 'mldense solve --proof' writes one");
    const bool chooses_layers = words_ == "2";
    if (words_ != "1" && !chooses_layers)
      throw InputError("this is version " + in_quotes(words_) +
                       " of the format, which needs a later release");
    if (!next_is("network")) throw InputError("the line 'network' is missing");
    ProofFile proof;
    for (std::size_t* count : {&proof.vertex_count, &proof.edge_count, &proof.layer_count})
      *count = parse_count(take_until(words_, ' ')).value_or(0);
    while (next_is("group"))
      proof.groups.push_back(chooses_layers ? read_choices(proof.layer_count)
                                            : GroupProof{{read_lemma(proof.layer_count)}});
    if (!next_is("end") || !trim(rest_).empty())
      throw InputError(rest_.empty() ? "the proof is cut off"
                                     : "every case is closed, but the proof goes on");
    return proof;
  }

  std::size_t line = 0;

 private:
  /// If so, it moves on, and keeps the rest of that line.
  bool next_is(std::string_view word) {
    std::string_view rest = rest_;
    std::string_view words = take_until(rest, '\n');
    if (take_until(words, ' ') != word) return false;
    rest_ = rest;
    words_ = words;
    ++line;
    return true;
  }

  GroupProof read_choices(std::size_t layer_count) {
    GroupProof group;
    if (!next_is("order")) throw InputError("the line 'order' is missing");
    std::set<std::size_t> listed;
    while (!words_.empty())
      listed.insert(
          group.layer_order.emplace_back(position_in(take_until(words_, ' '), layer_count, "layer")));
    if (listed.empty() || listed.size() != layer_count || group.layer_order.size() != layer_count)
      throw InputError("the order must list each layer once");
    while (next_is("lemma")) group.lemmas.push_back(read_lemma(layer_count));
    return group;
  }

  Lemma read_lemma(std::size_t layer_count) {
    Lemma lemma;
    while (next_is("limit")) {
      const DensityLimit limit{position_in(take_until(words_, ' '), layer_count, "layer"), amount_in(words_)};
      if (limit.density == 0 || (!lemma.limits.empty() && limit.layer <= lemma.limits.back().layer))
        throw InputError("the limits must be above 0, and their layers in rising order");
      lemma.limits.push_back(limit);
    }
    if (lemma.limits.empty()) throw InputError("the group has no limit");
    while (next_is("vertex")) lemma.vertices.push_back(name_in(words_));
    lemma.steps = rest_;
    lemma.first_line = line + 1;
    for (std::size_t open_cases = 1; open_cases > 0;) {
      if (rest_.empty()) throw InputError("the proof is cut off");
      ++line;
      const ProofRule rule = step_in(take_until(rest_, '\n'), lemma).rule;
      if (rule == ProofRule::branch || rule == ProofRule::split) ++open_cases;
      if (rule > ProofRule::branch) --open_cases;
    }
    lemma.steps.remove_suffix(rest_.size());
    return lemma;
  }

  std::string_view rest_;
  std::string_view words_;
};

}  // namespace

ProofFile parse_proof(const std::string& name, std::string_view text) {
  ProofParser parser(text);
  try {
    return parser.read();
  } catch (const InputError& error) {
    throw InputError(name, std::max<std::size_t>(parser.line, 1), error.what());
  }
}

ProofStep take_step(Lemma& lemma) {
  ++lemma.first_line;
  return step_in(take_until(lemma.steps, '\n'), lemma);
}

}  // namespace mldense
