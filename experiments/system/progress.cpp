#include "system/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <utility>

#include "mldense/support/text.hpp"

namespace mldense {
namespace {

constexpr const char* erase_line = "\r\033[K";

thread_local KeptRemarks* kept_remarks = nullptr;

std::string duration_text(double seconds) {
  if (seconds < 90) return fmt::format("{:.0f} s", std::ceil(seconds));
  return seconds < 5400 ? fmt::format("{:.0f} min", seconds / 60) : fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

ProgressBar::ProgressBar(std::string label)
    : label_(std::move(label)), is_terminal_(isatty(STDERR_FILENO) != 0) {}

ProgressBar::~ProgressBar() {
  if (last_shown_ >= 0) std::cerr << erase_line;
}

void ProgressBar::show(double done, double total) {
  constexpr std::size_t width = 24;
  if (!is_due()) return;
  std::string line = fmt::format("{:.0f} {}", done, label_);
  if (total > 0) {
    const std::string filled(static_cast<std::size_t>(std::min(done / total, 1.0) * width), '#');
    line = fmt::format("[{:<{}}] {:.0f}/{:.0f} {}", filled, width, done, total, label_);
    if (done > 0) line += ", " + duration_text(watch_.seconds() * (total - done) / done) + " left";
  }
  print(std::move(line));
}

void ProgressBar::show_bounds(double value, double upper_bound) {
  if (!is_due()) return;
  print(fmt::format("{:.0f} s: best {}, bound {:.7g}; {}", watch_.seconds(),
                    value > -unlimited ? fmt::format("{:.7g}", value) : "none yet", upper_bound, label_));
}

void ProgressBar::print(std::string line) {
  last_shown_ = watch_.seconds();
  winsize window{};
  if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0)
    line = line.substr(0, window.ws_col - 1U);
  std::cerr << erase_line << line << std::flush;
}

KeptRemarks::KeptRemarks() { kept_remarks = this; }
KeptRemarks::~KeptRemarks() { kept_remarks = nullptr; }

void note(const std::string& text) {
  if (kept_remarks == nullptr) std::cerr << text + '\n';
}

void warn(const std::string& text) {
  if (kept_remarks != nullptr) kept_remarks->warnings.push_back(single_line(text));
  note("mldense: warning: " + single_line(text));
}

void report_fault(const std::string& text) {
  if (kept_remarks != nullptr) kept_remarks->faults.push_back(text);
  note("mldense: " + text);
}

}  // namespace mldense
