#include "system/job_clock.hpp"

#include <algorithm>

#include "mldense/support/text.hpp"

namespace mldense {

bool JobClock::follow(std::string_view output, std::string_view log) {
  if (telling_ == ClockTelling::none || (telling_ == ClockTelling::ready && has_started_)) return false;
  const std::string_view news = output.substr(read_, output.substr(read_).rfind('\n') + 1);
  read_ += news.size();
  if (telling_ == ClockTelling::ready) {
    const auto says_so = [](std::string_view text) { return text.find("# ready") != std::string_view::npos; };
    told_at_ = watch_.seconds();
    return has_started_ = is_running_ = says_so(news) || says_so(log);
  }
  const std::size_t start = news.rfind("\n@ ") + 1;
  const std::vector<std::string> words = split(news.substr(start, news.find('\n', start) - start), ' ');
  if (words.size() < 4 || words[0] != "@") return false;
  has_started_ = true;
  is_running_ = words[1] == "run";
  told_ = parse_number(words[2]).value_or(told_);
  told_at_ = watch_.seconds();
  idle_cpu_seconds = parse_number(words[3]).value_or(0);
  return false;
}

double JobClock::seconds() const {
  const double wall = watch_.seconds();
  return std::max(told_ + (is_running_ ? wall - told_at_ : 0), wall - set_up_);
}

}  // namespace mldense
