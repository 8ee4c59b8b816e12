#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "cli/arguments.hpp"
#include "cli/commands.hpp"
#include "mldense/io/source/advice.hpp"
#include "mldense/lp/linear_program.hpp"
#include "mldense/support/text.hpp"
#include "store/provenance.hpp"
#include "system/heap.hpp"
#include "system/signals.hpp"

namespace mldense {
namespace {

std::string overview(const std::vector<Command>& commands) {
  std::string text =
      "mldense finds dense subgraphs in multilayer networks, with a proof of optimality.\n\nUsage: mldense "
      "COMMAND [options]\n\n";
  for (const Command& command : commands) text += fmt::format("  {:<10}{}\n", command.name, command.summary);
  return text +
         "\n'mldense COMMAND --help' lists a command's options, and 'mldense --version' names the release.\n"
         "Exit status: 0 done; 1 a run or check failed; 2 bad usage or input.\n";
}

/// Each is the user's own, with the advice in place of any like option.
std::string with_whole_commands(const Advised& refusal, const Words& words) {
  std::string text = refusal.cause + (refusal.advice.size() > 1 ? "; give one of these:" : "; give:");
  for (const Advice& advice : refusal.advice) {
    const std::string flags = advice.flags();
    text += "\n  mldense " + words.front();
    std::string rest;
    for (std::size_t w = 1; w < words.size(); ++w) {
      const std::string name = words[w].substr(0, words[w].find('='));
      if (name.size() > 2 && name.starts_with("--") && flags.find(name + ' ') != std::string::npos) {
        w += name == words[w] ? 1 : 0;
      } else {
        (words[w] == "--" || !rest.empty() ? rest : text) += ' ' + shell_word(words[w]);
      }
    }
    text += fmt::format(" {}{}\n    {}{}{}", flags, rest, advice.purpose, advice.purpose.empty() ? "" : ": ",
                        advice.outcome);
  }
  return text;
}

ExitStatus dispatch(Words words) {
  const std::vector<Command> commands = all_commands();
  if (words.empty()) {
    std::cerr << overview(commands);
    return ExitStatus::bad_input;
  }
  if (words.size() == 2 && words[0] == "help") words = {words[1], "--help"};
  if (words[0] == "--version" || words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    std::cout << (words[0] == "--version" ? program_version() + '\n' : overview(commands));
    return ExitStatus::done;
  }
  const Command& command = commands[choose("command", words[0], names_in(commands))];
  Reply reply{std::cout};
  try {
    if (const std::optional<Arguments> arguments = parse_arguments(command, {words.begin() + 1, words.end()}))
      return command.run(*arguments, reply);
  } catch (const Advised& refusal) {
    throw InputError(with_whole_commands(refusal, words));
  }
  std::cout << command_help(command);
  return ExitStatus::done;
}

ExitStatus run_program(Words words) {
  keep_freed_memory();
  prepare_signals();
  allow_abandoning_glpk();
  return run_reporting([&] {
    const ExitStatus status = dispatch(std::move(words));
    if (!std::cout.flush()) throw std::runtime_error("cannot write to standard output");
    return status;
  });
}

}  // namespace
}  // namespace mldense

int main(int argc, char** argv) { return static_cast<int>(mldense::run_program({argv + 1, argv + argc})); }
