#include "mldense/support/parallel.hpp"

#include <gmock/gmock.h>

#include <latch>
#include <set>
#include <stdexcept>
#include <thread>
#include <vector>

#include "mldense/support/kept_threads.hpp"

namespace mldense {

TEST(ParallelFor, RunsEachTaskOnce) {
  std::vector<int> calls(1000);
  parallel_for(calls.size(), {4}, [&](std::size_t task) { ++calls[task]; });
  EXPECT_THAT(calls, testing::Each(1));
}

TEST(ParallelFor, RethrowsTheEarliestFailure) {
  const auto fail_from_seven = [](std::size_t task) {
    if (task >= 7) throw std::runtime_error(std::to_string(task));
  };
  EXPECT_THAT([&] { parallel_for(100, {4}, fail_from_seven); },
              testing::ThrowsMessage<std::runtime_error>(testing::StrEq("7")));
}

TEST(KeptThreads, ServeManyCallsAndNestedOnesWithinEachLimit) {
  const KeptThreads kept;
  for (unsigned call = 0; call < 400; ++call) {
    const unsigned limit = 1 + call % 4;
    std::vector<std::thread::id> workers(16);
    std::vector<std::vector<int>> calls(workers.size(), std::vector<int>(call % 50 == 0 ? 3 : 1));
    parallel_for(workers.size(), {limit}, [&](std::size_t task) {
      workers[task] = std::this_thread::get_id();
      parallel_for(calls[task].size(), {2}, [&](std::size_t inner) { ++calls[task][inner]; });
      std::this_thread::yield();
    });
    ASSERT_THAT(calls, testing::Each(testing::Each(1)));
    ASSERT_LE(std::set(workers.begin(), workers.end()).size(), limit);
  }
}

TEST(KeptThreads, WakeAfterAPauseAndOutliveAFailure) {
  const KeptThreads kept;
  EXPECT_THROW(parallel_for(9, {2}, [](std::size_t /*task*/) { throw std::runtime_error(""); }),
               std::runtime_error);
  std::this_thread::sleep_for(std::chrono::milliseconds(20));
  // Neither task ends before the other has begun.
  std::latch both(2);
  parallel_for(2, {2}, [&](std::size_t /*task*/) { both.arrive_and_wait(); });
  EXPECT_TRUE(both.try_wait());
}

}  // namespace mldense
