#include "export/export.h"

#include <gmock/gmock.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

#include "export/frames.h"
#include "render/desktop/headless_context.h"
#include "render/image.h"
#include "support/ordinary_user.h"
#include "support/refusal.h"
#include "support/small_scenes.h"
#include "support/temp_folder.h"

namespace farwave {
namespace {

using testing::ContainsRegex;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::UnorderedElementsAre;

constexpr SolveOptions draft{.quality = Quality::Draft};

class Export : public testing::Test {
 protected:
  Export() { static_cast<void>(std::signal(SIGPIPE, SIG_IGN)); }

  [[nodiscard]] ExportRequest request(const std::string& name, TimeRange times) const {
    ExportRequest result;
    result.file = folder / name;
    result.times = times;
    result.camera.halfWidth = 3;
    result.size = {161, 101};
    return result;
  }

  [[nodiscard]] Image image(const std::string& name) const {
    const std::string png = folder.read(name);
    return imageFromPng(std::vector<std::uint8_t>(png.begin(), png.end()));
  }

  HeadlessContext context;
  TempFolder folder;
  Plan plan = makePlan(pulseAndDisc(), draft);
};

TEST_F(Export, NumbersFramesThatEqualSingleOnes) {
  EXPECT_EQ(exportPictures(plan, request("a %d.png", {2, 0, 3})).fileCount, 3);
  exportPictures(plan, request("one.png", {1, 1}));
  EXPECT_THAT(folder.names(),
              UnorderedElementsAre("a %d_0000.png", "a %d_0001.png", "a %d_0002.png", "one.png"));
  EXPECT_EQ(folder.read("a %d_0001.png"), folder.read("one.png"));
  EXPECT_NE(folder.read("a %d_0000.png"), folder.read("one.png"));
  EXPECT_EQ(image("one.png").size, Size(161, 101));
}

TEST_F(Export, GivesTheSameBytesWithRoomForOnlyOneChart) {
  ExportRequest tight = request("tight.gif", {4, 0.5, 3});
  tight.budget.total = 1;
  exportPictures(plan, tight);
  exportPictures(plan, request("roomy.gif", {4, 0.5, 3}));
  EXPECT_EQ(folder.read("tight.gif"), folder.read("roomy.gif"));
}

TEST_F(Export, ASheetHoldsTheFramesOfItsTimes) {
  ExportRequest sheet = request("sheet.png", {});
  sheet.size = {600, 440};
  sheet.sheetTimes = {0.3, 0.8, 1.4, 2};
  exportPictures(plan, sheet);
  const Panel panel = panelsOfSheet(sheet.size, 4)[2];
  ASSERT_EQ(panel.corner.x, 0);
  ExportRequest single = request("single.png", {1.4, 1.4});
  single.size = panel.size;
  exportPictures(plan, single);

  const Image whole = image("sheet.png");
  const Image part = image("single.png");
  int unlike = 0;
  for (int y = 0; y < panel.size.y; ++y) {
    for (int i = 0; i < panel.size.x * Image::channels; ++i) {
      const int inWhole = whole.bytes[(panel.corner.y + y) * whole.size.x * Image::channels + i];
      unlike += std::abs(inWhole - part.bytes[y * part.size.x * Image::channels + i]) > 2 ? 1 : 0;
    }
  }
  EXPECT_LT(unlike, 50);
}

TEST_F(Export, AStopLeavesTheOldFileAndNothingElse) {
  for (const std::string name : {"old.npy", "old.mp4", "old.gif"}) {
    folder.write(name, "precious");
    std::stop_source stop;
    const auto stopHalfWay = [&](double fraction) {
      if (fraction > 0.4) stop.request_stop();
    };
    EXPECT_TRUE(
        exportPictures(plan, request(name, {0, 1, 10}), {stop.get_token(), stopHalfWay}).cancelled);
    EXPECT_EQ(folder.read(name), "precious");
    EXPECT_THAT(folder.names(), ElementsAre(name));
    std::filesystem::remove(folder / name);
  }
}

TEST_F(Export, FallsShortOnlyOfPicturesThatComeAfterTheWavesWereLost) {
  const Plan trapped = makePlan(pulseInBox(), {.quality = Quality::Draft, .effort = 1e-4});
  EXPECT_FALSE(exportPictures(trapped, request("a.png", {1, 1})).accuracy.shortfall);
  EXPECT_THAT(
      describe(exportPictures(trapped, request("a.png", {1e4, 1e4})).accuracy.shortfall.value()),
      HasSubstr("only until"));
}

TEST_F(Export, RefusesWhatCannotBeMade) {
  const auto refusalOf = [](const ExportRequest& bad) {
    return refusal([&] { checkExport(bad); });
  };
  EXPECT_THAT(refusalOf(request("a.jpg", {})), HasSubstr(".png"));
  EXPECT_THAT(refusalOf(request("a.png", {-1, 2, 5})), HasSubstr("negative"));
  EXPECT_THAT(refusalOf(request("a.gif", {0, 2, 0})), HasSubstr("frames"));
  EXPECT_THAT(refusalOf(request("absent/a.png", {})), HasSubstr("folder"));
  ExportRequest huge = request("a.png", {});
  huge.size.y = 8193;
  EXPECT_THAT(refusalOf(huge), HasSubstr("8192"));
  EXPECT_THAT(folder.names(), IsEmpty());
}

// Works in a read-only folder.
class LockedIn {
 public:
  explicit LockedIn(const std::filesystem::path& folder) {
    std::filesystem::permissions(folder, static_cast<std::filesystem::perms>(0555));
    std::filesystem::current_path(folder);
  }
  LockedIn(const LockedIn&) = delete;
  LockedIn& operator=(const LockedIn&) = delete;
  ~LockedIn() { EXPECT_EQ(chdir(before_.c_str()), 0); }

 private:
  std::filesystem::path before_ = std::filesystem::current_path();
};

TEST_F(Export, FromAReadOnlyFolderRefusesThatAndWritesElsewhere) {
  const TempFolder locked;
  std::filesystem::permissions(folder / "", std::filesystem::perms::all);
  const LockedIn visit(locked / "");
  const AsOrdinaryUser user;
  for (const std::string name : {"a.png", "a.npy", "a.mp4"}) {
    ExportRequest here = request(name, {1, 1});
    here.file = name;
    EXPECT_THAT(refusal([&] { checkExport(here); }), ContainsRegex(name + ".*Permission denied"));
  }
  for (const std::string name : {"a.png", "a.npy"}) exportPictures(plan, request(name, {1, 1}));
  EXPECT_THAT(folder.names(), UnorderedElementsAre("a.png", "a.npy"));
}

TEST(Frames, SliderSpacingSpendsMuchOfAFilmInTheScene) {
  const TimeRange times{0, 1e6, 101, Spacing::Slider};
  EXPECT_LT(timeOfFrame(times, 50, 1), 6);
  EXPECT_GT(timeOfFrame(times, 90, 1), 1e3);
  EXPECT_EQ(timeOfFrame(times, 100, 1), 1e6);
}

}  // namespace
}  // namespace farwave
