#include "requests/answer_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "mldense/support/text.hpp"
#include "requests/episode_answers.hpp"
#include "requests/member_text.hpp"
#include "requests/search.hpp"
#include "requests/solving_options.hpp"

namespace mldense {
namespace {

/// What a value means, to follow "has".
std::string achievement(const Request& request, const SingleSet& set) {
  if (request.layer_reward)
    return fmt::format("a score of {:.6g} on {}: {}^{} times its least {} there", set.value,
                       counted(set.layers.size(), "chosen layer"), set.layers.size(), *request.layer_reward,
                       request.metric ? request.metric_name() : "score");
  std::string layers = request.min_layers ? "its best layer" : "every layer";
  if (request.min_layers > 1U) layers = fmt::format("each of its {} best layers", set.layers.size());
  if (request.metric == Metric::ratio)
    return fmt::format("at least {:.4g}% of the greatest possible density in {}", 100 * set.value, layers);
  if (request.metric == Metric::regret)
    return fmt::format("a density within {:.6g} of the greatest possible in {}", std::abs(set.value), layers);
  return fmt::format("a {} of at least {:.6g} in {}", request.metric ? "density" : "score", set.value,
                     layers);
}

/// What its upper bound proves.
std::string assurance(const Answer& answer, const SingleSet& set, bool is_first) {
  const auto& [include, exclude, min_size, max_size] = answer.constraints;
  const bool is_free = include.empty() && exclude.empty() && min_size == 1 && max_size == SIZE_MAX;
  const std::string rivals =
      answer.groups.empty()
          ? "group or random choice of groups"
          : fmt::format("{}group{}", is_free ? "" : "allowed ", is_first ? "" : " of the remaining vertices");
  if (set.status == Status::optimal) return fmt::format("It is proven that no {} does better.", rivals);
  return fmt::format("{} is not proven best, but no {} has a value above {:.6g}.",
                     set.status == Status::time_limit ? "The search was stopped, so it" : "It", rivals,
                     set.upper_bound);
}

std::string headline(const Request& request, const Answer& answer, const SingleSet& head) {
  const Distribution& sets = answer.solution.distribution;
  const std::string subject =
      sets.size() == 1
          ? fmt::format("{} a group of {} that has", request.method == given_set_method ? "This is" : "Found",
                        counted(sets[0].vertices.size(), "member"))
          : fmt::format("Found {} groups; one drawn with the probabilities below has, on average,",
                        sets.size());
  return paragraph(
      fmt::format("{} {}. {}", subject, achievement(request, head), assurance(answer, head, true)));
}

/// Of many layers, only those that bind or have a dual weight are listed.
std::string layer_table(const PreparedNetwork& network, const Request& request, const Answer& answer,
                        const SingleSet& set) {
  constexpr std::size_t most_layers_in_full = 20;
  const std::size_t count = network.graph.layer_count();
  const std::vector<std::size_t> binding = answer.binding_layers(set);
  const bool has_duals = answer.groups.empty();
  std::string text = fmt::format("\n{:>14}  {:>16}  {}{:<8}  layer\n", "own optimum",
                                 answer.solution.distribution.size() > 1 ? "expected density" : "density",
                                 has_duals ? "dual weight  " : "", "");
  std::size_t hidden = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const bool binds = std::ranges::binary_search(binding, i);
    const bool is_chosen = request.chooses_layers() && std::ranges::binary_search(set.layers, i);
    const bool matters = binds || (has_duals && set.layer_weights[i] > 0) ||
                         (is_chosen && set.layers.size() <= most_layers_in_full);
    if (count > most_layers_in_full && !matters) {
      ++hidden;
      continue;
    }
    const char* mark = request.chooses_layers() ? "left out" : "";
    if (is_chosen) mark = "chosen";
    text += fmt::format(
        "{:>14.6g}  {:>16.6g}  {}{:<8}  {}\n", network.optima[i].density, set.densities[i],
        has_duals ? fmt::format("{:>11.4g}  ", set.layer_weights[i]) : "", binds ? "binds" : mark,
        single_line(network.windows.empty() ? network.graph.layers()[i].name : network.windows[i].text));
  }
  return text + fmt::format("{} of {} {}{}.\n", binding.size(), counted(count, "layer"),
                            binding.size() == 1 ? "binds" : "bind",
                            hidden > 0 ? fmt::format("; --json lists the {} not shown", hidden) : "");
}

std::string sets_text(const MultilayerGraph& graph, const Distribution& sets) {
  constexpr std::size_t most_vertices_of_a_set = 12;
  std::string text = fmt::format("\n{:>14}  {:>8}  vertices (--json lists all)\n", "probability", "size");
  for (const auto& [probability, vertices] : sets)
    text += fmt::format("{:>14.6g}  {:>8}  {}\n", probability, vertices.size(),
                        join(vertex_list(graph, vertices, most_vertices_of_a_set), " "));
  return text;
}

/// How to get from a distribution to one group.
std::string subset_text(const MultilayerGraph& graph, Selection rule, const Answer& answer) {
  const std::size_t set_count = answer.solution.distribution.size();
  if (!answer.subset) return set_count > 1 ? "For the best single group, add --method best-set.\n" : "";
  std::string text = fmt::format("\nsubset by the rule '{}': {}, value {:.10g}\n{}\n", name_of(rule),
                                 counted(answer.subset->size(), "vertex", "vertices"),
                                 answer.value_of(graph, *answer.subset),
                                 join(vertex_list(graph, *answer.subset, SIZE_MAX), " "));
  if (set_count == 1) return text;
  return text +
         paragraph(fmt::format("This is only {} of those {} groups, and the status above is not about it. "
                               "Another group may do much better: --method best-set finds the best of all.",
                               rule == Selection::best ? "the best" : "one", set_count));
}

std::string significance_text(const Request& request, const Significance& test) {
  const bool is_shuffle = request.null_model == NullModel::shuffle;
  const bool is_given = request.method == given_set_method;
  std::string text = fmt::format(
      "p = {:.3g}: of {} in which each layer's {}{}, and {} in the same way, {} scored as well or better",
      test.p_value(), counted(test.trials.size(), "random network"),
      is_shuffle ? "vertices were renamed" : "edges were rewired",
      test.keeps_sides ? " with the two sides of a two-mode network kept" : "",
      is_given ? "in which this set was scored" : "that were searched", test.count(TrialOutcome::at_least));
  if (const std::size_t undecided = test.count(TrialOutcome::undecided); undecided > 0)
    text += fmt::format(", and {} stopped undecided, which counts the same", undecided);
  if (test.count(TrialOutcome::below) == test.trials.size())
    text += ". Only more trials could give a smaller p";
  text += is_shuffle
              ? fmt::format(
                    ". This tests whether {}. It does not test whether the vertices' degrees explain that",
                    is_given ? "the set is denser than a random one of its size"
                             : "the layers agree more than by chance")
              : ". This tests whether the vertices' degrees in each layer explain the value. It does "
                "not test other causes, such as triangles";
  text += request.groups ? ", nor any group but the first." : ", nor any one member.";
  if (is_given) text += " It holds only for a set that was named without a look at this network.";
  return '\n' + paragraph(text);
}

std::string stability_text(const MultilayerGraph& graph, const Request& request, const Answer& answer) {
  // A vertex outside the answer is worth naming from this share on.
  constexpr double least_share_of_others = 0.1;
  constexpr std::size_t most_named = 100;
  if (!answer.stability || !request.resampling) return {};
  const Stability& stability = *answer.stability;
  const std::vector<double> held = answer.membership(graph.vertex_count());
  VertexSet order = stability.trials > 0 ? all_vertices(graph) : VertexSet();
  std::ranges::stable_sort(order, std::greater(), [&](Vertex vertex) { return stability.shares[vertex]; });
  std::array<Words, 2> lists{Words{"members:"},
                             Words{fmt::format("others from {:.0f}% up:", 100 * least_share_of_others)}};
  for (const Vertex vertex : order) {
    if (held[vertex] > 0 || stability.shares[vertex] >= least_share_of_others)
      lists.at(held[vertex] > 0 ? 0 : 1)
          .push_back(fmt::format("{} {:.0f}%", shown_name(graph, vertex), 100 * stability.shares[vertex]));
  }
  std::string text =
      '\n' + paragraph(fmt::format(
                 "How often each vertex is in the answer, over {} in which the {} were drawn again with "
                 "replacement{}:",
                 counted(stability.trials, "trial"), name_of(*request.resampling),
                 stability.stopped > 0
                     ? fmt::format(" ({} of them stopped early, and count as they stood)", stability.stopped)
                     : ""));
  for (Words& list : lists) {
    if (list.size() == 1) list.emplace_back("none");
    if (const std::size_t count = list.size() - 1; count > most_named) {
      list.resize(most_named + 1);
      list.push_back(fmt::format("and {} more, which --json lists", count - most_named));
    }
    text += wrapped_words(list);
  }
  return text;
}

/// The lines of names and numbers.
std::string facts_text(const PreparedNetwork& network, const Request& request, const Answer& answer) {
  const Solution& solution = answer.solution;
  std::string text = fmt::format(
      "\nmetric       {}\nmethod       {}\nstatus       {}\nvalue        {:.10g}\nupper bound  {:.10g}\n",
      request.metric_name(), request.method, status_name(solution.status), solution.value,
      solution.certificate.upper_bound);
  for (const auto& [name, value] : answer.details.entries())
    text += fmt::format("{:<12} {}\n", replace_all(name, "_", " "), value.text());
  text += fmt::format("seconds      {:.3g} to load, {:.3g} for the layers' optima, {:.3g} to solve\n",
                      network.load_seconds, network.layer_optima_seconds, answer.seconds);
  if (answer.significance || answer.stability)
    text +=
        fmt::format("trials       {:.3g} seconds in all, with {}\n", answer.trial_seconds,
                    request.time_limit < unlimited ? fmt::format("a limit of {} for each", request.time_limit)
                                                   : "no limit");
  for (const auto& [route, seconds] : answer.routes)
    text += fmt::format("route        {}, {:.3g} seconds\n", route, seconds);
  return text;
}

}  // namespace

std::string answer_text(const PreparedNetwork& network, const Request& request, const Answer& answer) {
  if (!answer.episodes.empty())
    return episodes_headline(answer) + facts_text(network, request, answer) + episodes_table(network, answer);
  const MultilayerGraph& graph = network.graph;
  const Problem problem = make_problem(network, request);
  const SetScore score(problem, request.layer_reward, request.min_layers);
  const auto group_text = [&](const SingleSet& group) {
    return members_text(network, score, group, answer.binding_layers(group)) +
           layer_table(network, request, answer, group);
  };
  const SingleSet head = answer.head();
  const std::vector<SingleSet> groups = answer.single_sets();
  std::string text = headline(request, answer, head);
  if (answer.significance) text += significance_text(request, *answer.significance);
  text += facts_text(network, request, answer);
  text += groups.empty()
              ? sets_text(graph, answer.solution.distribution) + layer_table(network, request, answer, head)
              : group_text(groups.front());
  for (const WindowLabel& window : network.windows) {
    if (window.is_partial) text += "The window " + window.text + " is partial.\n";
  }
  for (std::size_t g = 1; g < groups.size(); ++g) {
    const SingleSet& group = groups[g];
    text +=
        '\n' +
        paragraph(fmt::format("Group {}, of {}, has {}. {}", g + 1, counted(group.vertices.size(), "member"),
                              achievement(request, group), assurance(answer, group, false))) +
        group_text(group);
  }
  if (!answer.shortfall.empty())
    text += '\n' + paragraph("Fewer groups than were asked for: " + answer.shortfall + '.');
  return text + stability_text(graph, request, answer) + '\n' +
         paragraph(
             "Density is the weight of a group's edges for each member. A layer's own optimum is the "
             "greatest density of any group in it. A layer binds if the value is set there.") +
         subset_text(graph, request.selection, answer);
}

}  // namespace mldense
