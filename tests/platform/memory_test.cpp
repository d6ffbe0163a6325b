#include "platform/memory.h"

#include <gtest/gtest.h>

#include "support/temp_folder.h"

namespace farwave {
namespace {

std::size_t limitWith(std::initializer_list<std::pair<std::filesystem::path, const char*>> files) {
  const TempFolder root;
  for (const auto& [path, text] : files) {
    create_directories(root / path.parent_path());
    root.write(path, text);
  }
  return limitOfControlGroups(root / "");
}

TEST(ControlGroups, TheLeastLimitOnThePathHolds) {
  EXPECT_EQ(limitWith({{"proc/self/cgroup", "0::/slurm/job_7/step_0\n"},
                       {"sys/fs/cgroup/slurm/memory.max", "9000\n"},
                       {"sys/fs/cgroup/slurm/job_7/memory.max", "4000\n"},
                       {"sys/fs/cgroup/slurm/job_7/step_0/memory.max", "max\n"},
                       {"sys/fs/cgroup/slurm/job_8/memory.max", "10\n"}}),
            4000);
}

TEST(ControlGroups, VersionOneCountsToo) {
  EXPECT_EQ(limitWith({{"proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/slurm/job\n0::/\n"},
                       {"sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n"},
                       {"sys/fs/cgroup/memory/slurm/job/memory.limit_in_bytes", "2000\n"}}),
            2000);
}

TEST(ControlGroups, AContainerSeesItsOwnGroupAtTheRoot) {
  EXPECT_EQ(
      limitWith({{"proc/self/cgroup", "0::/docker/1f\n"}, {"sys/fs/cgroup/memory.max", "3000"}}),
      3000);
  EXPECT_EQ(limitWith({}), SIZE_MAX);
}

}  // namespace
}  // namespace farwave
