#include "requests/networks.hpp"

#include <deque>

#include <pybind11/functional.h>

#include "bindings/bindings.hpp"
#include "bindings/waiting.hpp"
#include "catalog/input.hpp"
#include "catalog/names.hpp"
#include "mldense/io/memory_input.hpp"
#include "mldense/io/table/role_words.hpp"
#include "mldense/solver/problem.hpp"
#include "mldense/support/clock.hpp"
#include "mldense/support/error.hpp"

namespace mldense {
namespace {

/// The fields of EdgeArrays.
using PythonEdges =
    std::tuple<py::buffer, py::buffer, py::buffer, py::buffer, Words, py::buffer, py::buffer, Words>;
/// For each attribute, its name and a value or none for each edge.
using AttributeColumns = std::vector<std::pair<std::string, std::vector<std::optional<std::string>>>>;

/// `held` keeps the memory from moving.
template <class Number>
std::span<const Number> numbers_of(const py::buffer& buffer, std::deque<py::buffer_info>& held) {
  const py::buffer_info& info = held.emplace_back(buffer.request());
  const bool is_fraction = info.format.ends_with('d');
  if (info.ndim != 1 || info.itemsize != sizeof(Number) || is_fraction != std::is_floating_point_v<Number> ||
      (info.size > 1 && info.strides[0] != info.itemsize))
    throw py::type_error("an array has the wrong type or layout");
  return {static_cast<const Number*>(info.ptr), static_cast<std::size_t>(info.size)};
}

class NetworkBuilder {
 public:
  NetworkBuilder(std::string name, const Keywords& keywords, bool has_several)
      : options_(read_keywords(loading_parameters(), keywords)),
        input_(std::move(name), read_options_from(loading_settings(options_), options_.threads()),
               has_several) {
    if (options_.was_given("dataset")) throw InputError("give either a network or a dataset, but not both");
  }

  /// The columns' roles, and the names of the layers that are columns.
  std::pair<std::string, Words> describe_table(std::string sample, bool has_header,
                                               const std::function<std::string()>& whole) {
    const TableLayout layout = input_.describe_table(std::move(sample), has_header, whole);
    return {Columns{layout.columns.roles}.text(), layout.names_of_layer_columns()};
  }

  std::array<std::string, 4> describe_graph(std::string title, std::size_t edge_count,
                                            const AttributeColumns& attributes) {
    AttributedGraph sample;
    for (std::size_t e = 0; e < edge_count; ++e) {
      sample.edges.emplace_back();
      for (const auto& [name, values] : attributes) {
        if (const std::optional<std::string>& value = values.at(e)) sample.set_on_edge(name, *value);
      }
    }
    return input_.describe_graph(sample, std::move(title));
  }

  void describe_matrix() { input_.describe_matrix(); }

  SharedNetwork finish(const std::vector<PythonEdges>& parts, std::size_t vertex_count, Words names) {
    std::deque<py::buffer_info> held;
    std::vector<EdgeArrays> arrays;
    arrays.reserve(parts.size());
    for (const auto& [u, v, weights, layers, layer_names, times, ends, time_names] : parts)
      arrays.push_back({numbers_of<std::int64_t>(u, held), numbers_of<std::int64_t>(v, held),
                        numbers_of<double>(weights, held), numbers_of<std::int64_t>(layers, held),
                        layer_names, numbers_of<std::int64_t>(times, held),
                        numbers_of<std::int64_t>(ends, held), time_names});
    return interruptibly([&](const std::atomic<bool>& /*stop*/) {
      Network network =
          network_from(input_.finish(arrays, {vertex_count, std::move(names)}), options_.values, {});
      network.load_seconds = watch_.seconds();
      return std::make_shared<PreparedNetwork>(std::move(network), options_.threads());
    });
  }

 private:
  Stopwatch watch_;
  GivenOptions options_;
  MemoryInput input_;
};

py::list edge_lists(const PreparedNetwork& network) {
  py::list edges;
  for (std::size_t i = 0; i < network.graph.layer_count(); ++i) {
    for (const Edge& edge : network.graph.layers()[i].edges)
      edges.append(py::make_tuple(edge.u, edge.v, edge.weight, i));
  }
  return edges;
}

}  // namespace

void bind_networks(py::module_& module) {
  using Self = const PreparedNetwork&;
  py::class_<PreparedNetwork, SharedNetwork>(module, "Network")
      .def_property_readonly("summary", [](Self self) { return python_text(self.summary); })
      .def_property_readonly("shortfall", [](Self self) { return self.shortfall; })
      .def_property_readonly("vertex_count", [](Self self) { return self.graph.vertex_count(); })
      .def_property_readonly("edge_count", [](Self self) { return self.graph.edge_count(); })
      .def("vertex_names", [](Self self) { return self.graph.vertex_names(); })
      .def("layer_names", [](Self self) { return names_in(self.graph.layers()); })
      .def("layer_optima", [](Self self) { return optimal_densities(self.optima); })
      .def("planted", [](Self self) { return names_of(self.graph, self.planted); })
      .def("edges", edge_lists)
      .def("find_vertices",
           [](Self self, const Words& names) {
             return find_names(names, self.graph.vertex_names(), "the set", "vertex");
           })
      .def("find_layer", [](Self self, const std::string& name, std::string_view option) {
        return find_layers({name}, self.graph, self.windows, option).at(0);
      });
  py::class_<NetworkBuilder>(module, "NetworkBuilder")
      .def(py::init<std::string, const Keywords&, bool>())
      .def("describe_table", &NetworkBuilder::describe_table)
      .def("describe_graph", &NetworkBuilder::describe_graph)
      .def("describe_matrix", &NetworkBuilder::describe_matrix)
      .def("finish", &NetworkBuilder::finish);
  module.def("names_a_role", [](std::string_view name) {
    return role_named(name).value_or(NamedRole{}).role != Role::skip || hinted_role(name) != Role::skip;
  });
  module.def("names_a_layer", [](std::string_view name) { return has_role(name, Role::layer); });
  module.def("names_both_ends", names_both_ends);
  module.def("load", [](const Words& paths, const Keywords& keywords) {
    const GivenOptions options = read_keywords(loading_parameters(), keywords);
    return interruptibly([&](const std::atomic<bool>& /*stop*/) {
      return std::make_shared<PreparedNetwork>(load_requested(paths, options), options.threads());
    });
  });
  module.def("generate", [](const Keywords& keywords) {
    const GivenOptions options = read_keywords(generating_parameters(), keywords);
    return interruptibly([&](const std::atomic<bool>& /*stop*/) {
      return std::make_shared<PreparedNetwork>(generate_requested(options), options.threads());
    });
  });
}

}  // namespace mldense
