#include "system/cores.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include <fstream>
#include <string>

namespace mldense {

TEST(Processors, ListOneThreadOfEachCoreFirst) {
  const std::filesystem::path root = testing::TempDir() + "mldense-cores-" + std::to_string(getpid());
  int number = 0;
  for (const char* siblings : {"0-1", "0-1", "2,4", "3", "2,4"}) {
    const auto folder = root / ("sys/devices/system/cpu/cpu" + std::to_string(number++)) / "topology";
    std::filesystem::create_directories(folder);
    std::ofstream(folder / "thread_siblings_list") << siblings << '\n';
  }
  const Processors all = Processors::among({0, 1, 2, 3, 4}, 3, root);
  EXPECT_THAT(all.numbers, testing::ElementsAre(3, 4, 0, 1, 2));
  EXPECT_EQ(all.core_count, 3);
  EXPECT_EQ(Processors::among({0, 1}, 0, root).core_count, 1);
  std::filesystem::remove_all(root);
  EXPECT_EQ(Processors::among({0, 1}, 0, root).core_count, 2);
}

}  // namespace mldense
