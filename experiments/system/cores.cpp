#include "system/cores.hpp"

#include <fmt/format.h>
#include <sched.h>

#include <algorithm>
#include <fstream>
#include <set>

#include "mldense/support/parallel.hpp"

namespace mldense {
namespace {

std::vector<unsigned> affinity() {
  cpu_set_t allowed{};
  sched_getaffinity(0, sizeof allowed, &allowed);
  std::vector<unsigned> numbers;
  for (unsigned number = 0; number < CPU_SETSIZE; ++number) {
    if (CPU_ISSET(number, &allowed)) numbers.push_back(number);
  }
  return numbers;
}

/// Linux refuses an empty list, which so changes nothing.
void set_affinity(std::span<const unsigned> numbers) {
  cpu_set_t chosen{};
  for (const unsigned number : numbers) CPU_SET(number, &chosen);
  sched_setaffinity(0, sizeof chosen, &chosen);
}

}  // namespace

// The kernel starts a process on an idle core, so runs side by side seldom begin with the same one.
Processors Processors::allowed() { return among(affinity(), static_cast<unsigned>(sched_getcpu())); }

Processors Processors::among(std::vector<unsigned> numbers, unsigned first,
                             const std::filesystem::path& root) {
  std::rotate(numbers.begin(), std::ranges::find(numbers, first), numbers.end());
  Processors sorted;
  std::vector<unsigned> others;
  std::set<unsigned> cores;
  for (const unsigned number : numbers) {
    // Such as "2,66" or "2-3". A core goes by the first of its threads.
    unsigned core = 0;
    std::ifstream siblings(root /
                           fmt::format("sys/devices/system/cpu/cpu{}/topology/thread_siblings_list", number));
    (cores.insert(siblings >> core ? core : number).second ? sorted.numbers : others).push_back(number);
  }
  sorted.core_count = static_cast<unsigned>(sorted.numbers.size());
  sorted.numbers.insert(sorted.numbers.end(), others.begin(), others.end());
  return sorted;
}

unsigned whole_cores() {
  return std::clamp(Processors::allowed().core_count, 1U, Threads::available().count);
}

Pinning::Pinning(std::span<const unsigned> processors) : former_(affinity()) { set_affinity(processors); }

Pinning::~Pinning() { set_affinity(former_); }

}  // namespace mldense
