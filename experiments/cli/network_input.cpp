#include "cli/network_input.hpp"

#include <iostream>

#include "mldense/io/collection/collect.hpp"
#include "mldense/support/error.hpp"
#include "requests/answer_json.hpp"
#include "requests/answer_text.hpp"
#include "requests/networks.hpp"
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
  if (path.empty()) return path;
  if (!fs::is_directory(fs::absolute(path).parent_path()))
    throw InputError(path, "its folder does not exist");
  if (fs::is_directory(path)) throw InputError(path, "this is a folder");
  for (const fs::path& input :
       list_files(std::vector<fs::path>(arguments.positional.begin(), arguments.positional.end()))) {
    std::error_code absent;
    if (fs::equivalent(path, input, absent))
      throw InputError(path, "this is an input, and is not overwritten");
  }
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
