#include <set>
#include <sstream>

#include "bindings/bindings.hpp"
#include "bindings/waiting.hpp"
#include "catalog/names.hpp"
#include "mldense/support/error.hpp"
#include "requests/networks.hpp"
#include "requests/solving.hpp"
#include "requests/verifying.hpp"

namespace mldense {
namespace {

struct PythonSolution {
  SharedNetwork network;
  Solved solved;
};

/// Those for loading are known here so that a misspelt one is matched with them too.
GivenOptions solving_options(const Keywords& keywords) {
  return read_keywords(merged(solving_parameters(), loading_parameters()), keywords);
}

std::string printed(const PythonSolution& solution, bool as_json) {
  std::ostringstream text;
  write_solved(*solution.network, solution.solved, as_json, text);
  return std::move(text).str();
}

std::string svg_of(const PythonSolution& solution) {
  return interruptibly([&](const std::atomic<bool>& /*stop*/) {
    return draw_answer(solution.network->graph, solution.solved, ".svg").content;
  });
}

/// A proof's text or path, and whether it is a path. It is empty where there is none.
using ProofSource = std::pair<std::string, bool>;

Verification verify_with(const SharedNetwork& network, const std::function<SavedSolution()>& read,
                         const Keywords& keywords, const ProofSource& proof) {
  const Threads threads = read_keywords(loading_parameters(), keywords).threads();
  return interruptibly([&](const std::atomic<bool>& /*stop*/) {
    SavedSolution saved = read();
    if (const auto& [text, is_path] = proof; !text.empty())
      attach_proof(saved, is_path ? read_proof(text) : Document::from_string("the proof", text));
    return verify_saved(network->graph, saved, {threads});
  });
}

}  // namespace

void bind_solutions(py::module_& module) {
  py::class_<PythonSolution>(module, "Solution")
      .def("json", [](const PythonSolution& self) { return printed(self, true); })
      .def("text", [](const PythonSolution& self) { return printed(self, false); })
      .def("proof", [](const PythonSolution& self) { return self.solved.proof; })
      .def("svg", svg_of);
  module.def("check_solving", [](const Keywords& keywords) { checked_method(solving_options(keywords)); });
  module.def("solve", [](const SharedNetwork& network, const Keywords& keywords) {
    const GivenOptions options = solving_options(keywords);
    return interruptibly([&](const std::atomic<bool>& stop) {
      Solved solved = solve_requested(*network, options, stop);
      add_trials(solved, *network, options, stop);
      return PythonSolution{network, std::move(solved)};
    });
  });

  module.def("score", [](const SharedNetwork& network, const Words& listed, const Keywords& keywords) {
    const GivenOptions options = read_keywords(merged(scoring_parameters(), loading_parameters()), keywords);
    const Words& vertices = network->graph.vertex_names();
    std::set<std::string> names;
    for (const std::size_t vertex : find_names(listed, vertices, "the set", "vertex"))
      names.insert(vertices[vertex]);
    if (names.empty()) throw InputError("the set is empty");
    return PythonSolution{network, score_requested(*network, {names.begin(), names.end()}, options)};
  });

  py::class_<Verification>(module, "Verification")
      .def_readonly("faults", &Verification::faults)
      .def_readonly("unchecked", &Verification::unchecked)
      .def_readonly("proves_optimality", &Verification::proves_optimality)
      .def_readonly("text", &Verification::text)
      .def_property_readonly("bounds", [](const Verification& self) {
        return self.proven ? std::optional(std::pair{self.proven->value, self.proven->upper_bound})
                           : std::nullopt;
      });
  module.def("verify_file", [](const SharedNetwork& network, const std::string& path,
                               const Keywords& keywords, const ProofSource& proof) {
    return verify_with(
        network, [&] { return read_saved_solution(path); }, keywords, proof);
  });
  module.def("verify_json", [](const SharedNetwork& network, const std::string& json,
                               const Keywords& keywords, const ProofSource& proof) {
    return verify_with(
        network, [&] { return parse_saved_solution(Document::from_string("the solution", json)); }, keywords,
        proof);
  });
}

}  // namespace mldense
