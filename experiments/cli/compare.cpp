#include <fmt/format.h>

#include "audit/run_differences.hpp"
#include "cli/commands.hpp"
#include "mldense/support/error.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

void print_section(std::string_view heading, const Words& lines, std::size_t most, Reply& reply) {
  if (lines.empty()) return;
  reply.out << heading << '\n';
  for (const std::string& line : std::span(lines).first(std::min(most, lines.size())))
    reply.out << "  " << single_line(line) << '\n';
  if (lines.size() > most)
    reply.out << fmt::format("  and {} more, which --all lists\n", lines.size() - most);
}

ExitStatus compare_runs(const Arguments& arguments, Reply& reply) {
  if (arguments.positional.size() != 2) throw InputError("give the folders of two runs");
  const std::size_t most = arguments.values.flag("all") ? SIZE_MAX : 20;
  const RunDifferences differences = differences_between(arguments.positional[0], arguments.positional[1],
                                                         arguments.values.number("tolerance"));
  print_section("How they were run, first -> second:", differences.circumstances, most, reply);
  print_section("Jobs that only one has:", differences.unmatched, most, reply);
  print_section("Results that differ, first -> second:", differences.changed_jobs, most, reply);
  print_section("Much slower in the second:", differences.slower_jobs, most, reply);
  print_section("By algorithm:", differences.algorithms, most, reply);
  reply.out << fmt::format("The runs share {}, and {} in status or answer.\n",
                           counted(differences.shared_jobs, "job"),
                           counted(differences.changed_jobs.size(), "differs", "differ"));
  reply.data = {{"shared_jobs", differences.shared_jobs},
                {"changed_jobs", differences.changed_jobs},
                {"slower_jobs", differences.slower_jobs},
                {"unmatched", differences.unmatched},
                {"circumstances", differences.circumstances}};
  return differences.are_results_the_same() ? ExitStatus::done : ExitStatus::failed;
}

}  // namespace

Command compare_command() {
  return {"compare",
          "DIR...",
          "Show what differs between two runs; exit 1 if their jobs or answers do",
          "mldense compare results/before results/after",
          {{"Options",
            {number_parameter("tolerance", "the share by which two scores may differ and count as equal", 0.0,
                              0, 1)}}},
          {{"all", "list every difference, not only the first 20 of each kind"}},
          compare_runs};
}

}  // namespace mldense
