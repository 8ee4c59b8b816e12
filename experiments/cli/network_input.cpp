#include "cli/network_input.hpp"

#include <iostream>

#include "mldense/support/error.hpp"
#include "requests/answer_json.hpp"
#include "requests/answer_text.hpp"
#include "requests/networks.hpp"
#include "store/output_path.hpp"
#include "system/heap.hpp"
#include "system/progress.hpp"

namespace mldense {

Command::Section input_section() {
  return {
      "Input (one file with all layers, - for standard input, or files, a folder or an archive with one a "
      "layer)",
      loading_parameters()};
}

Network load_input(const Arguments& arguments) {
  use_huge_pages();
  Network network = load_requested(arguments.positional, arguments);
  note("read " + network.summary);
  return network;
}

fs::path output_path(const Arguments& arguments, std::string_view option) {
  fs::path path = arguments.values.text(option);
  if (!path.empty()) check_output_path(path, {arguments.positional.begin(), arguments.positional.end()});
  return path;
}

void print_answer(const PreparedNetwork& network, const Request& request, const Answer& answer,
                  const Arguments& arguments, std::ostream& out) {
  if (arguments.values.flag("json")) {
    write_answer_json(network, request, answer, out);
  } else {
    out << answer_text(network, request, answer);
  }
  out.flush();
}

void write_output(const fs::path& path, const std::function<void(std::ostream&)>& write) {
  if (path.empty()) return write(std::cout);
  AtomicFile file(path);
  write(file.stream());
  file.commit();
}

}  // namespace mldense
