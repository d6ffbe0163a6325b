#include <gmock/gmock.h>

#include "app/storage/folder_listing.h"
#include "app/storage/recovery.h"
#include "app/storage/settings.h"
#include "io/input_error.h"
#include "io/text.h"
#include "support/temp_folder.h"

namespace farwave {
namespace {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::Field;

TEST(Settings, ComeBackAsTheyWereWritten) {
  const TempFolder folder;
  Settings settings{Theme::Light, ColorMap::Paper, false, false, false, true, 150, 1234};
  settings.noteRecent(folder / pathFromUtf8("волна \"1\".json"));
  writeSettings(folder / "new" / "farwave", settings);
  EXPECT_EQ(readSettings(folder / "new" / "farwave"), settings);
}

TEST(Settings, DamageCostsOnlyWhatIsDamaged) {
  const TempFolder folder;
  folder.write("settings.json", R"({"theme": "light", "axes": 7, "memory_megabytes": -1})");
  EXPECT_EQ(readSettings(folder / ""), Settings{.theme = Theme::Light});
  folder.write("settings.json", R"({"theme": "li)");
  EXPECT_EQ(readSettings(folder / ""), Settings{});
}

TEST(Settings, RecentFilesAreFewDistinctAndLatestFirst) {
  Settings settings;
  for (int index = 0; index < 30; ++index) settings.noteRecent(std::to_string(index % 15));
  settings.noteRecent("./12");
  ASSERT_EQ(settings.recentFiles.size(), Settings::mostRecentFiles);
  EXPECT_EQ(settings.recentFiles[0], fs::current_path() / "12");
  EXPECT_EQ(settings.recentFiles[3], fs::current_path() / "11");
}

TEST(Recovery, OffersOnlyWhatNoRunningWindowHolds) {
  const TempFolder folder;
  const UnsavedWork work{{.obstacles = {{Circle{{0.1, 0.2}, 0.3}}}}, folder / "mine.json"};
  {
    Recovery crashes(folder / "recovery");
    crashes.keep(work);
    EXPECT_EQ(AbandonedWork::find(folder / "recovery"), nullptr);
  }
  {
    const auto putOff = AbandonedWork::find(folder / "recovery");
    ASSERT_NE(putOff, nullptr);
    EXPECT_EQ(AbandonedWork::find(folder / "recovery"), nullptr);
  }
  const auto found = AbandonedWork::find(folder / "recovery");
  ASSERT_NE(found, nullptr);
  EXPECT_EQ(found->work().scene, work.scene);
  EXPECT_EQ(found->work().path, work.path);
  found->discard();
  EXPECT_TRUE(fs::is_empty(folder / "recovery"));
}

TEST(FolderListing, ShowsFoldersThenTheFilesAskedFor) {
  const TempFolder folder;
  for (const char* name : {"b.JSON", "A.json", ".hidden.json", "c.txt"}) folder.write(name, "");
  fs::create_directory(folder / "z");
  const auto named = [](const char* name) { return Field(&FolderEntry::name, name); };
  EXPECT_THAT(listFolder(folder / "", {".json"}),
              ElementsAre(named("z"), named("A.json"), named("b.JSON")));
  EXPECT_THROW(listFolder(folder / "missing", {}), InputError);
}

TEST(FolderListing, TypedNamesMeanWhatAShellWouldMakeOfThem) {
  EXPECT_EQ(resolveTyped("/a/b", "../c/"), "/a/c");
  EXPECT_EQ(resolveTyped("/a/b", "/d/e.json"), "/d/e.json");
  EXPECT_EQ(withExtension("run 1.5", {".mp4"}), "run 1.5.mp4");
  EXPECT_EQ(withExtension("a.PNG", {".svg", ".png"}), "a.PNG");
}

}  // namespace
}  // namespace farwave
