#include "bundle/bundle.hpp"

#include "cli/commands.hpp"
#include "cli/report.hpp"
#include "store/output_path.hpp"
#include "store/owned_files.hpp"
#include "system/progress.hpp"
#include "system/tarball.hpp"

namespace mldense {
namespace {

ExitStatus bundle_run(const Arguments& arguments, Reply& reply) {
  const fs::path run = arguments.positional.front();
  const fs::path out = arguments.values.text("out");
  const fs::path name = out.extension() == ".tgz" ? out.stem() : out.stem().stem();
  if (!out.string().ends_with(".tar.gz") && out.extension() != ".tgz")
    throw InputError("give --out FILE.tar.gz");
  if (runs_in(run) != std::vector{run})
    throw InputError(run, "this holds other folders of runs; bundle each of those");
  check_output_path(out, Plan::stored_in(run).input_paths());
  const TemporaryFolder staging(fs::absolute(out).parent_path());
  const fs::path root = staging.path() / (name.string().starts_with('.') ? "bundle" : name);
  for (const std::string& warning : lay_out_bundle(run, root)) warn(warning);
  // The report says if a job or a claim has failed, and that is no fault of the bundle.
  quiet_reply([&](Reply& unheard) { return write_reports({root / "results"}, root / "results", unheard); });
  if (!fs::exists(root / "results/report.html"))
    throw InputError(run, "its report cannot be made; 'mldense report' says why");
  OwnedFiles(root / "results").unhide_list();
  write_tarball(root, out);
  reply.out << "Wrote " << out.string() << "; its README.md says how to check and repeat the run\n";
  return ExitStatus::done;
}

}  // namespace

Command bundle_command() {
  return with_json_reply({"bundle",
                          "DIR",
                          "Pack a run with its config, inputs and solvers' files, for anonymous review",
                          "mldense bundle results/study --out study.tar.gz",
                          {{"Options", {{"out", Parameter::Kind::text, "the .tar.gz file to write"}}}},
                          {},
                          bundle_run});
}

}  // namespace mldense
