#include <gmock/gmock.h>

#include <stdexcept>
#include <thread>

#include "platform/parallel.h"

namespace farwave {
namespace {

// Each round reads what the one before wrote from another task.
std::vector<int> passRound(int rounds) {
  std::vector<int> now(7);
  std::vector<int> next(7);
  for (int round = 0; round < rounds; ++round) {
    parallelFor(7, [&](int i) { next[i] = now[(i + 3) % 7] + 1; });
    now.swap(next);
  }
  return now;
}

TEST(Threads, DoEveryTaskOnceWithOrWithoutATeam) {
  EXPECT_THAT(passRound(2000), testing::Each(2000));
  withTeam([] { EXPECT_THAT(passRound(2000), testing::Each(2000)); });
}

TEST(Threads, SeveralLeadersShareThePool) {
  std::vector<std::jthread> leaders(4);
  for (std::jthread& leader : leaders) {
    leader = std::jthread([] {
      std::vector<int> aside;
      SideJob job([&] { aside = passRound(100); });
      withTeam([] { EXPECT_THAT(passRound(500), testing::Each(500)); });
      job.finish();
      EXPECT_THAT(aside, testing::Each(100));
    });
  }
}

TEST(Threads, HandAFailureToTheCaller) {
  const auto fail = [] {
    parallelFor(4, [](int i) {
      if (i == 3) throw std::range_error("the last task");
    });
  };
  EXPECT_THROW(fail(), std::range_error);
  EXPECT_THROW(withTeam(fail), std::range_error);
  withTeam([] { EXPECT_THAT(passRound(10), testing::Each(10)); });
}

}  // namespace
}  // namespace farwave
