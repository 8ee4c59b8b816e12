#include "mldense/io/tried_advice.hpp"

#include "mldense/io/source/dates.hpp"
#include "mldense/support/text.hpp"

namespace mldense {
namespace {

ReadOptions following(const Advice& advice, ReadOptions options) {
  if (!advice.columns.empty()) options.columns = advice.columns;
  if (advice.header) options.header = advice.header;
  if (!advice.format.empty()) options.format = advice.format;
  if (advice.drops_negative_weights) options.threshold = options.threshold.value_or(0);
  if (advice.window.empty()) return options;
  options.window = parse_duration(advice.window);
  options.window_is_in_seconds = !parse_number(advice.window);
  return options;
}

}  // namespace

void refuse_with_tried_advice(const Undecided& refusal, const ReadOptions& options, const Trial& trial) {
  std::vector<Advice> working;
  std::string first_failure;
  for (const Advice& advice : refusal.advice()) {
    try {
      trial(following(advice, options));
      working.push_back(advice);
    } catch (const InputError& error) {
      const auto* undecided = dynamic_cast<const Undecided*>(&error);
      if (first_failure.empty() && !advice.columns.empty())
        first_failure = " (as " + advice.columns + ": " +
                        (undecided != nullptr ? undecided->cause() : error.what()) + ")";
    }
  }
  if (!working.empty()) throw InputError(refusal.cause() + "; give " + advice_text(working));
  throw InputError(refusal.cause() + "; no other reading that was tried gives a plausible network" +
                   first_failure + ". If each row is an edge, say what its fields hold with --columns");
}

}  // namespace mldense
