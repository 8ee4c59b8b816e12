#include "catalog/generators.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "mldense/generators/null_models.hpp"
#include "mldense/generators/random_layers.hpp"
#include "mldense/io/source/limits.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

const Words weight_laws{"unit", "uniform", "log-uniform"};

const Generator& generator_named(std::string_view name) {
  return generators()[choose("generator", name, names_in(generators()))];
}

decltype(PlantedSet::layers) parse_clique_layers(const std::string& text) {
  if (text == "all") return AllLayers{};
  if (text == "one") return OneRandomLayer{};
  std::set<std::size_t> layers;
  for (const std::string& name : split(text, ',')) {
    const std::uint64_t number = parse_count(name).value_or(0);
    if (number == 0)
      throw InputError("clique_layers must be all, one, or layer numbers from 1 such as 1,3; not " +
                       in_quotes(text));
    layers.insert(number - 1);
  }
  return ChosenLayers(layers.begin(), layers.end());
}

template <class Number>
Number middle_of(std::vector<Number> numbers) {
  const auto middle = numbers.begin() + std::ssize(numbers) / 2;
  std::ranges::nth_element(numbers, middle);
  return *middle;
}

std::string degrees_reached(const std::vector<Edge>& edges, std::size_t vertex_count) {
  std::vector<std::size_t> degrees(vertex_count);
  for (const Edge& edge : edges) {
    ++degrees[edge.u];
    ++degrees[edge.v];
  }
  return fmt::format("the degrees reached are from {} to {}, with a median of {} and a mean of {:.1f}",
                     std::ranges::min(degrees), std::ranges::max(degrees), middle_of(degrees),
                     2 * static_cast<double>(edges.size()) / static_cast<double>(vertex_count));
}

/// No pair can have a probability above 1. Where a few hubs hold most of the expected degrees, that cuts the
/// degree of every other vertex.
std::vector<Edge> draw_chung_lu(const Values& settings, RandomEngine& engine, std::string& shortfall) {
  // Nearer to 1, chance alone would often bring the warning at usual exponents.
  constexpr double least_share_reached = 0.8;
  const std::vector<double> asked = power_law_degrees(settings.count("vertices"), settings.number("exponent"),
                                                      settings.number("min_degree"), engine);
  std::vector<Edge> edges = chung_lu_layer(asked, engine);
  const double median = middle_of(asked);
  const double total = std::accumulate(asked.begin(), asked.end(), 0.0);
  double reached = 0;
  for (const double other : asked) reached += std::min(1.0, median * other / total);
  if (reached < least_share_reached * median)
    shortfall = fmt::format(
        "exponent {} and min_degree {} ask for a median degree of {:.1f}, which {} vertices cannot give: {}",
        settings.text("exponent"), settings.text("min_degree"), median, asked.size(),
        degrees_reached(edges, asked.size()));
  return edges;
}

std::vector<Edge> draw_erdos_renyi(const Values& settings, RandomEngine& engine, std::string& shortfall) {
  const std::size_t vertices = settings.count("vertices");
  std::vector<Edge> edges = erdos_renyi_layer(vertices, settings.number("mean_degree"), engine);
  if (settings.number("mean_degree") > static_cast<double>(vertices - 1))
    shortfall = fmt::format("mean_degree {} is more than {} can give: {}", settings.text("mean_degree"),
                            counted(vertices, "vertex", "vertices"), degrees_reached(edges, vertices));
  return edges;
}

/// Without its `layer_model`.
NetworkModel network_model(const Values& settings) {
  return {
      .vertices = settings.count("vertices"),
      .layers = settings.count("layers"),
      .layer_model = {},
      .correlation = settings.number("correlation"),
      .planted = planted_set_in(settings),
      .noise_layers = settings.count("noise_layers"),
      .weights = {static_cast<WeightLaw>(choose("weights", settings.text("weights"), weight_laws)),
                  settings.number("min_weight"), settings.number("max_weight")},
  };
}

}  // namespace

const std::vector<Generator>& generators() {
  static const std::vector<Generator> all{
      {"chung-lu",
       {number_parameter("exponent", "of the power law of expected degrees", 2.3, 1.01, 100),
        number_parameter("min_degree", "the least expected degree", 1.0, 0, 1e6)},
       draw_chung_lu},
      {"erdos-renyi",
       {number_parameter("mean_degree", "the expected degree of every vertex", 4.0, 0, 1e6)},
       draw_erdos_renyi},
  };
  return all;
}

Parameters generator_parameters(std::string_view name) {
  constexpr double most_layers = limits::layers / 2.0;
  const Parameters shared{
      choice_parameter("generator", "the model of each layer", "chung-lu", names_in(generators())),
      count_parameter("vertices", "the number of vertices", 1000.0, 1, 1e9),
      count_parameter("layers", "the number of layers", 1.0, 1, most_layers),
      count_parameter("clique", "the size of the planted set", 0.0, 0, 1e5),
      {"clique_layers", Parameter::Kind::text,
       "where it is planted: all, one (at random), or layers such as 1,3", "all"},
      number_parameter("clique_density",
                       "the probability of adding each pair of the planted set to the layer's own edges", 1.0,
                       0, 1),
      count_parameter("noise_layers", "further independent layers without the planted set", 0.0, 0,
                      most_layers),
      number_parameter("correlation", "the share of each later layer that is copied from the first", 0.0, 0,
                       1),
      choice_parameter("weights", "the law of the edges' weights", "unit", weight_laws),
      number_parameter("min_weight", "the least random weight", 0.1, limits::least_weight,
                       limits::greatest_weight),
      number_parameter("max_weight", "the greatest random weight", 10.0, limits::least_weight,
                       limits::greatest_weight),
      null_model_parameter(),
  };
  return merged(shared, generator_named(name).parameters);
}

const Parameter& null_model_parameter() {
  static const Parameter parameter = choice_parameter(
      "null_model", "then make the network random in this way", "none", {"none", "shuffle", "rewire"});
  return parameter;
}

Parameters planting_parameters() {
  Parameters parameters = generator_parameters(generators().front().name);
  std::erase_if(parameters, [](const Parameter& parameter) { return !parameter.name.starts_with("clique"); });
  for (Parameter& parameter : parameters) parameter.fallback = {};
  return parameters;
}

bool is_drawn(const Values& settings) {
  return settings.has("generator") || settings.count("clique") > 0 ||
         (settings.has("null_model") && settings["null_model"] != "none");
}

PlantedSet planted_set_in(const Values& settings) {
  return {settings.count("clique"), settings.number("clique_density", 1),
          settings.has("clique_layers") ? parse_clique_layers(settings.text("clique_layers")) : AllLayers{}};
}

MultilayerGraph under_null_model(MultilayerGraph graph, const Values& settings, std::uint64_t seed) {
  const std::string model = settings.text("null_model");
  if (model.empty() || model == "none") return graph;
  TrialEngine engine = trial_engine(seed, 0);
  return model == "shuffle" ? shuffled(graph, engine) : rewired(graph, engine);
}

void check_generator_settings(const Values& settings) { check_model(network_model(settings)); }

GeneratedNetwork generate(const Values& settings, std::uint64_t seed) {
  const Generator& generator = generator_named(settings.text("generator"));
  std::string first_shortfall;
  std::size_t layer = 0;
  NetworkModel model = network_model(settings);
  model.layer_model = [&](std::size_t /*vertex_count*/, RandomEngine& engine) {
    std::string shortfall;
    std::vector<Edge> edges = generator.draw_layer(settings, engine, shortfall);
    ++layer;
    if (first_shortfall.empty() && !shortfall.empty())
      first_shortfall = fmt::format("in layer {}, {}", layer, shortfall);
    return edges;
  };
  RandomEngine engine(seed);
  PlantedNetwork network = generate_network(model, engine);
  network.graph = under_null_model(std::move(network.graph), settings, seed);
  return {std::move(network), std::move(first_shortfall)};
}

}  // namespace mldense
