#include "cli/command.hpp"

#include <sstream>

#include "mldense/support/error.hpp"
#include "system/progress.hpp"

namespace mldense {

ExitStatus run_reporting(const std::function<ExitStatus()>& command) {
  try {
    return command();
  } catch (const InputError& error) {
    report_fault(error.what());
    return ExitStatus::bad_input;
  } catch (const std::bad_alloc&) {
    report_fault("out of memory");
  } catch (const std::exception& error) {
    report_fault(error.what());
  }
  return ExitStatus::failed;
}

Json quiet_reply(const std::function<ExitStatus(Reply&)>& command) {
  KeptRemarks remarks;
  std::ostringstream text;
  Reply reply{text};
  const ExitStatus status = run_reporting([&] { return command(reply); });
  return {{"status", status},
          {"text", text.str()},
          {"data", reply.data},
          {"warnings", remarks.warnings},
          {"faults", remarks.faults}};
}

Command with_json_reply(Command command) {
  command.switches.push_back({"json", "print only one JSON object, which tells how it went"});
  command.run = [run = command.run](const Arguments& arguments, Reply& reply) {
    if (!arguments.values.flag("json")) return run(arguments, reply);
    const Json json = quiet_reply([&](Reply& kept) { return run(arguments, kept); });
    reply.out << json_text(json) << '\n';
    return json["status"].get<ExitStatus>();
  };
  return command;
}

}  // namespace mldense
