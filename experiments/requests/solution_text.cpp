#include "requests/solution_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "mldense/support/text.hpp"
#include "requests/trials.hpp"

namespace mldense {
namespace {

constexpr std::size_t line_width = 100;
constexpr std::size_t most_members = 1000;

std::string wrapped(const Words& words) {
  std::string text;
  std::size_t line_start = 0;
  for (const std::string& word : words) {
    if (!text.empty()) text += text.size() - line_start + word.size() < line_width ? ' ' : '\n';
    if (text.ends_with('\n')) line_start = text.size();
    text += word;
  }
  return text + '\n';
}

std::string paragraph(const std::string& text) { return wrapped(split(text, ' ')); }

Words vertex_list(const Json& vertices, std::size_t most) {
  Words names;
  for (std::size_t j = 0; j < std::min(vertices.size(), most); ++j) {
    const std::string name = single_line(vertices[j].get<std::string>());
    names.push_back(name.find(' ') == std::string::npos ? name : '"' + name + '"');
  }
  if (vertices.size() > most) names.emplace_back("...");
  return names;
}

/// What a value means, to follow "has". `set` is the solution or one of its groups.
std::string achievement(const Json& solution, const Json& set) {
  const auto metric = solution.at("metric").get<std::string>();
  const auto value = set.at("value").get<double>();
  if (set.contains("chosen_layers")) {
    const std::size_t count = set.at("chosen_layers").size();
    return fmt::format("a score of {:.6g} on {}: {}^{} times its least {} there", value,
                       counted(count, "chosen layer"), count, solution.at("layer_reward").get<double>(),
                       metric == "custom" ? "score" : metric);
  }
  if (metric == "density") return fmt::format("a density of at least {:.6g} in every layer", value);
  if (metric == "ratio")
    return fmt::format("at least {:.4g}% of the greatest possible density in every layer", 100 * value);
  if (metric == "regret")
    return fmt::format("a density within {:.6g} of the greatest possible in every layer", std::abs(value));
  return fmt::format("a score of at least {:.6g} in every layer", value);
}

/// `rivals` are what the upper bound holds for.
std::string assurance(const Json& set, const std::string& rivals) {
  const auto status = set.at("status").get<std::string>();
  if (status == "optimal") return fmt::format("It is proven that no {} does better.", rivals);
  return fmt::format("{} is not proven best, but no {} has a value above {:.6g}.",
                     status == "time_limit" ? "The search was stopped, so it" : "It", rivals,
                     set.at("upper_bound").get<double>());
}

std::string rivals_of_group(const Json& solution, bool is_first) {
  const Json& constraints = solution.at("constraints");
  const bool is_free = constraints.at("include").empty() && constraints.at("exclude").empty() &&
                       constraints.at("min_size") == 1 && !constraints.contains("max_size");
  return fmt::format("{}group{}", is_free ? "" : "allowed ", is_first ? "" : " of the remaining vertices");
}

std::string headline(const Json& solution, const Distribution& sets) {
  const std::string rivals =
      solution.contains("constraints") ? rivals_of_group(solution, true) : "group or random choice of groups";
  const std::string subject =
      sets.size() == 1
          ? fmt::format("{} a group of {} that has",
                        solution.at("method") == given_set_method ? "This is" : "Found",
                        counted(sets[0].vertices.size(), "member"))
          : fmt::format("Found {} groups; one drawn with the probabilities below has, on average,",
                        sets.size());
  return paragraph(
      fmt::format("{} {}. {}", subject, achievement(solution, solution), assurance(solution, rivals)));
}

std::string partial_windows_text(std::span<const WindowLabel> windows) {
  std::string text;
  for (const WindowLabel& window : windows) {
    if (window.is_partial) text += "The window " + window.text + " is partial.\n";
  }
  return text;
}

/// `set` is the solution or one of its groups. Of many layers, only those that bind or have a dual weight are
/// listed.
std::string layer_table(const Json& solution, const Json& set, std::span<const WindowLabel> windows) {
  constexpr std::size_t most_layers_in_full = 20;
  const Json& layers = solution.at("layers");
  const auto binding = set.at("binding_layers").get<std::set<std::string>>();
  const auto chosen = set.value("chosen_layers", std::set<std::string>());
  const bool has_duals = !solution.contains("constraints");
  std::string text = fmt::format("\n{:>14}  {:>16}  {}{:<8}  layer\n", "own optimum",
                                 solution.at("distribution").size() > 1 ? "expected density" : "density",
                                 has_duals ? "dual weight  " : "", "");
  std::size_t hidden = 0;
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const Values layer = values_from_json(layers[i]);
    const std::string name = layer.text("name");
    std::string mark = chosen.empty() ? "" : "left out";
    if (chosen.contains(name)) mark = "chosen";
    if (binding.contains(name)) mark = "binds";
    const bool matters = binding.contains(name) || (has_duals && layer.number("dual_weight") > 0) ||
                         (chosen.contains(name) && chosen.size() <= most_layers_in_full);
    if (layers.size() > most_layers_in_full && !matters) {
      ++hidden;
      continue;
    }
    text += fmt::format(
        "{:>14.6g}  {:>16.6g}  {}{:<8}  {}\n", layer.number("optimum"),
        set.contains("densities") ? set.at("densities")[i].get<double>() : layer.number("expected_density"),
        has_duals ? fmt::format("{:>11.4g}  ", layer.number("dual_weight")) : "", mark,
        single_line(windows.empty() ? name : windows[i].text));
  }
  return text + fmt::format("{} of {} {}{}.\n", binding.size(), counted(layers.size(), "layer"),
                            binding.size() == 1 ? "binds" : "bind",
                            hidden > 0 ? fmt::format("; --json lists the {} not shown", hidden) : "");
}

std::string members_text(const Json& vertices) {
  Words words = vertex_list(vertices, most_members);
  words.insert(words.begin(), "members:");
  return wrapped(words);
}

std::string sets_text(const MultilayerGraph& graph, const Distribution& sets) {
  constexpr std::size_t most_vertices_of_a_set = 12;
  if (sets.size() == 1) return '\n' + members_text(names_of(graph, sets[0].vertices));
  std::string text = fmt::format("\n{:>14}  {:>8}  vertices (--json lists all)\n", "probability", "size");
  for (const auto& [probability, vertices] : sets) {
    // One more, by which the list knows that it is cut short.
    VertexSet first(std::min(vertices.size(), most_vertices_of_a_set + 1));
    std::ranges::partial_sort_copy(vertices, first, [&](Vertex a, Vertex b) {
      return natural_less(graph.vertex_names()[a], graph.vertex_names()[b]);
    });
    text += fmt::format("{:>14.6g}  {:>8}  {}\n", probability, vertices.size(),
                        join(vertex_list(names_of(graph, first), most_vertices_of_a_set), " "));
  }
  return text;
}

std::string later_groups_text(const Json& solution, std::span<const WindowLabel> windows) {
  const Json groups = solution.value("groups", Json::array());
  std::string text;
  for (std::size_t g = 1; g < groups.size(); ++g) {
    const Json& group = groups[g];
    text += '\n' +
            paragraph(fmt::format(
                "Group {}, of {}, has {}. {}", g + 1, counted(group.at("vertices").size(), "member"),
                achievement(solution, group), assurance(group, rivals_of_group(solution, false)))) +
            '\n' + members_text(group.at("vertices")) + layer_table(solution, group, windows);
  }
  return text;
}

/// How to get from a distribution to one group.
std::string subset_text(const Json& solution) {
  const std::size_t set_count = solution.at("distribution").size();
  if (!solution.contains("subset"))
    return set_count > 1 ? "For the best single group, add --method best-set.\n" : "";
  const Json& subset = solution.at("subset");
  const auto rule = subset.at("rule").get<std::string>();
  std::string text =
      fmt::format("\nsubset by the rule '{}': {}, value {:.10g}\n{}\n", rule,
                  counted(subset.at("vertices").size(), "vertex", "vertices"),
                  subset.at("value").get<double>(), join(vertex_list(subset.at("vertices"), SIZE_MAX), " "));
  if (set_count == 1) return text;
  return text +
         paragraph(fmt::format("This is only {} of those {} groups, and the status above is not about it. "
                               "Another group may do much better: --method best-set finds the best of all.",
                               rule == "best" ? "the best" : "one", set_count));
}

std::string significance_text(const Json& solution) {
  if (!solution.contains("significance")) return {};
  const Values test = values_from_json(solution.at("significance"));
  const bool is_shuffle = test.text("null_model") == "shuffle";
  std::string text = fmt::format(
      "p = {:.3g}: of {} in which each layer's {}, and that were searched in the same way, {} scored as well "
      "or better",
      test.number("p_value"), counted(test.count("trials"), "random network"),
      is_shuffle ? "vertices were renamed" : "edges were rewired", test.count("at_least"));
  if (test.count("undecided") > 0)
    text += fmt::format(", and {} stopped undecided, which counts the same", test.count("undecided"));
  if (test.count("at_least") + test.count("undecided") == 0)
    text += ". Only more trials could give a smaller p";
  text += is_shuffle ? ". This tests whether the layers agree more than by chance. It does not test whether "
                       "the vertices' degrees explain that"
                     : ". This tests whether the vertices' degrees in each layer explain the value. It does "
                       "not test other causes, such as triangles";
  return '\n' + paragraph(text + (solution.contains("groups") ? ", nor any group but the first."
                                                              : ", nor any one member."));
}

std::string stability_text(const Json& solution, const MultilayerGraph& graph, const Answer& answer) {
  // A vertex outside the answer is worth naming from this share on.
  constexpr double least_share_of_others = 0.1;
  constexpr std::size_t most_named = 100;
  if (!solution.contains("resampling")) return {};
  const Values how = values_from_json(solution.at("resampling"));
  std::set<std::string> members;
  const std::vector<double> held = membership_of(answer, graph.vertex_count());
  for (std::size_t vertex = 0; vertex < held.size(); ++vertex) {
    if (held[vertex] > 0) members.insert(graph.vertex_names()[vertex]);
  }
  std::vector<std::pair<double, std::string>> shares;
  for (const auto& [name, share] : solution.at("stability").items())
    shares.emplace_back(share.get<double>(), name);
  std::ranges::stable_sort(shares, std::greater(), &std::pair<double, std::string>::first);
  std::array<Words, 2> lists{Words{"members:"},
                             Words{fmt::format("others from {:.0f}% up:", 100 * least_share_of_others)}};
  for (const auto& [share, name] : shares) {
    if (members.contains(name) || share >= least_share_of_others)
      lists.at(members.contains(name) ? 0 : 1)
          .push_back(fmt::format("{} {:.0f}%", vertex_list(Json::array({name}), 1).front(), 100 * share));
  }
  std::string text =
      '\n' + paragraph(fmt::format("How often each vertex is in the answer, over {} in which the {} were "
                                   "drawn again with replacement{}:",
                                   counted(how.count("trials"), "trial"), how.text("resample"),
                                   how.count("stopped") > 0
                                       ? fmt::format(" ({} of them stopped early, and count as they stood)",
                                                     how.count("stopped"))
                                       : ""));
  for (Words& list : lists) {
    if (list.size() == 1) list.emplace_back("none");
    if (const std::size_t count = list.size() - 1; count > most_named) {
      list.resize(most_named + 1);
      list.push_back(fmt::format("and {} more, which --json lists", count - most_named));
    }
    text += wrapped(list);
  }
  return text;
}

}  // namespace

std::string solution_text(const PreparedNetwork& network, const Answer& answer, const Json& solution) {
  const std::span<const WindowLabel> windows = network.windows;
  const Distribution& sets = answer.solution.distribution;
  const Values seconds = values_from_json(solution.at("seconds"));
  std::string text =
      headline(solution, sets) + significance_text(solution) +
      fmt::format(
          "\nmetric       {}\nmethod       {}\nstatus       {}\nvalue        {:.10g}\nupper bound  {:.10g}\n",
          solution.at("metric").get<std::string>(), solution.at("method").get<std::string>(),
          solution.at("status").get<std::string>(), solution.at("value").get<double>(),
          solution.at("upper_bound").get<double>());
  for (const auto& [name, value] : answer.details.entries())
    text += fmt::format("{:<12} {}\n", replace_all(name, "_", " "), value.text());
  text += fmt::format("seconds      {:.3g} to load, {:.3g} for the layers' optima, {:.3g} to solve\n",
                      seconds.number("load"), seconds.number("layer_optima"), seconds.number("solve"));
  for (const Json& taken : solution.value("routes", Json::array()))
    text += fmt::format("route        {}, {:.3g} seconds\n", taken.at("route").get<std::string>(),
                        taken.at("seconds").get<double>());
  return text + sets_text(network.graph, sets) + layer_table(solution, solution, windows) +
         partial_windows_text(windows) + later_groups_text(solution, windows) +
         stability_text(solution, network.graph, answer) + '\n' +
         paragraph(
             "Density is the weight of a group's edges for each member. A layer's own optimum is the "
             "greatest density of any group in it. A layer binds if the value is set there.") +
         subset_text(solution);
}

}  // namespace mldense
