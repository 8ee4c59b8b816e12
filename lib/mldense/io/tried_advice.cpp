#include "mldense/io/tried_advice.hpp"

#include "mldense/io/source/dates.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

ReadOptions following(const Advice& advice, ReadOptions options) {
  if (!advice.columns.empty()) options.columns = advice.columns;
  if (advice.header) options.header = advice.header;
  if (!advice.format.empty()) options.format = advice.format;
  if (!advice.negative.empty())
    options.negative = advice.negative == "drop" ? Negative::drop : Negative::absolute;
  if (!advice.missing.empty()) options.missing = advice.missing == "skip" ? Missing::skip : Missing::name;
  if (advice.window.empty()) return options;
  options.window = parse_duration(advice.window);
  options.window_is_in_seconds = !parse_number(advice.window);
  return options;
}

/// With its outcome, and with what the values turn out to need besides.
Advice tried(Advice advice, const ReadOptions& options, const Trial& trial) {
  try {
    advice.outcome = trial(following(advice, options));
    return advice;
  } catch (const Undecided& further) {
    const std::string before = advice.flags();
    for (const Advice& more : further.advice()) {
      if (advice.negative.empty()) advice.negative = more.negative;
      if (advice.missing.empty()) advice.missing = more.missing;
    }
    if (advice.flags() == before) throw;
  }
  return tried(std::move(advice), options, trial);
}

}  // namespace

void refuse_with_tried_advice(const Undecided& refusal, const ReadOptions& options, const Trial& trial) {
  std::vector<Advice> working;
  std::string first_failure;
  for (const Advice& advice : refusal.advice()) {
    try {
      working.push_back(tried(advice, options, trial));
    } catch (const InputError& error) {
      const auto* undecided = dynamic_cast<const Undecided*>(&error);
      if (first_failure.empty() && !advice.columns.empty())
        first_failure = " (as " + advice.columns + ": " +
                        (undecided != nullptr ? undecided->cause() : error.what()) + ")";
    }
  }
  if (!working.empty()) throw Advised(refusal.cause(), std::move(working));
  // Such a fault is in one value, and no other columns would help.
  if (!refusal.advice().empty() &&
      !(refusal.advice().front().negative + refusal.advice().front().missing).empty())
    throw InputError(refusal.what());
  throw InputError(refusal.cause() + "; no other reading that was tried gives a plausible network" +
                   first_failure + ". If each row is an edge, say what its fields hold with --columns");
}

}  // namespace mldense
