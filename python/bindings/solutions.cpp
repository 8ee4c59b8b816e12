#include <set>
#include <sstream>

#include "bindings/bindings.hpp"
#include "bindings/waiting.hpp"
#include "catalog/names.hpp"
#include "drawing/network_drawing.hpp"
#include "mldense/graph/group_shape.hpp"
#include "mldense/support/error.hpp"
#include "requests/answer_json.hpp"
#include "requests/answer_text.hpp"
#include "requests/exporting.hpp"
#include "requests/networks.hpp"
#include "requests/solving.hpp"
#include "requests/solving_options.hpp"
#include "requests/verifying.hpp"
#include "system/progress.hpp"

namespace mldense {
namespace {

struct PythonSolution {
  SharedNetwork network;
  Request request;
  Answer answer;

  [[nodiscard]] std::string json() const {
    std::ostringstream text;
    write_answer_json(*network, request, answer, text);
    return std::move(text).str();
  }
  [[nodiscard]] std::string outline() const { return json_text(answer_json(*network, request, answer)); }

  [[nodiscard]] std::string text() const { return answer_text(*network, request, answer); }
  [[nodiscard]] std::vector<std::vector<Words>> pieces() const {
    std::vector<std::vector<Words>> names;
    for (const SingleSet& set : answer.sets_or_subset()) {
      std::vector<Words>& own = names.emplace_back();
      for (const VertexSet& piece : pieces_of(network->graph, set.vertices, set.layers))
        own.push_back(names_of(network->graph, piece));
    }
    return names;
  }

  [[nodiscard]] std::string proof() const {
    return request.keeps_proof ? proof_of(network->graph, answer.groups) : "";
  }
  [[nodiscard]] std::string svg() const {
    return interruptibly(
        [&](const std::atomic<bool>& /*stop*/) { return draw_answer(*network, answer, ".svg").content; });
  }
};

/// Those for loading are known here so that a misspelt one is matched with them too.
GivenOptions options_among(const Parameters& parameters, const Keywords& keywords) {
  return read_keywords(merged(parameters, loading_parameters()), keywords);
}

PythonSolution solved(const SharedNetwork& network, const Request& request, const GivenOptions& options) {
  const auto work = [&](const std::atomic<bool>& stop) {
    return PythonSolution{
        network, request,
        solve(*network, request,
              {options.threads(), options.values.count("seed"), Deadline(unlimited, stop)})};
  };
  // Starting a thread would take longer than scoring a set.
  return request.method == given_set_method && !request.null_model ? work(false) : interruptibly(work);
}

/// The LP's text, and any warnings.
std::pair<std::string, Words> exported(const SharedNetwork& network, const Keywords& keywords,
                                       bool preprocesses, const std::string& format,
                                       const std::string& path) {
  const Request request = objective_request(options_among(objective_parameters(), keywords));
  return interruptibly([&](const std::atomic<bool>& /*stop*/) {
    KeptRemarks remarks;
    std::ostringstream text;
    export_lp(*network, request, preprocesses, lp_format_for(format, path), text);
    return std::pair(std::move(text).str(), std::move(remarks.warnings));
  });
}

/// A proof's text or path, and whether it is a path. It is empty where there is none.
using ProofSource = std::pair<std::string, bool>;

Verification verify_with(const SharedNetwork& network, const std::function<SavedSolution()>& read,
                         const Keywords& keywords, const ProofSource& proof) {
  VerifyEffort effort = verify_effort_in(
      options_among({verify_time_parameter(), {"strict", Parameter::Kind::flag, ""}}, keywords));
  return interruptibly([&](const std::atomic<bool>& stop) {
    SavedSolution saved = read();
    if (const auto& [text, is_path] = proof; !text.empty())
      saved.attach_proof(is_path ? read_proof(text) : Document::from_string("the proof", text));
    effort.stop = &stop;
    return verify_saved(*network, saved, effort);
  });
}

}  // namespace

void bind_solutions(py::module_& module) {
  py::class_<PythonSolution>(module, "Solution")
      .def("json", &PythonSolution::json)
      .def("outline", &PythonSolution::outline)
      .def_property_readonly("shortfall", [](const PythonSolution& self) { return self.answer.shortfall; })
      .def("pieces", &PythonSolution::pieces)
      .def("text", &PythonSolution::text)
      .def("proof", &PythonSolution::proof)
      .def("svg", &PythonSolution::svg);
  module.def("check_solving", [](const Keywords& keywords) {
    solving_request(options_among(solving_parameters(), keywords));
  });
  module.def("solve", [](const SharedNetwork& network, const Keywords& keywords) {
    const GivenOptions options = options_among(solving_parameters(), keywords);
    return solved(network, solving_request(options), options);
  });
  module.def("export", exported);

  module.def("score",
             [](const SharedNetwork& network, const std::set<Vertex>& members, const Keywords& keywords) {
               static const Parameters parameters = merged(scoring_parameters(), loading_parameters());
               const GivenOptions options = read_keywords(parameters, keywords);
               if (members.empty()) throw InputError("the set is empty");
               if (*members.rbegin() >= network->graph.vertex_count()) throw py::index_error();
               return solved(network, scoring_request(options, {members.begin(), members.end()}), options);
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
        network, [&] { return SavedSolution::in_file(path); }, keywords, proof);
  });
  module.def("verify_json", [](const SharedNetwork& network, const std::string& json,
                               const Keywords& keywords, const ProofSource& proof) {
    return verify_with(
        network,
        [&] {
          return SavedSolution(parse_json(Document::from_string("the solution", json)), "the solution");
        },
        keywords, proof);
  });
}

}  // namespace mldense
