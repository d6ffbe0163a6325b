#include "gallery/gallery.h"

#include <gmock/gmock.h>

#include <set>

#include "render/image.h"
#include "solver/plan.h"

namespace farwave {
namespace {

TEST(Gallery, HasDistinctScenesThatSolveAsDrawnEachWithWordsAndAPicture) {
  const std::vector<GalleryEntry> entries = galleryEntries();
  ASSERT_GE(entries.size(), 16);
  EXPECT_EQ(entries.front().scene, demoScene());
  std::set<std::string> titles;
  for (const GalleryEntry& entry : entries) {
    SCOPED_TRACE(entry.name);
    EXPECT_TRUE(titles.insert(entry.scene.title).second);
    EXPECT_THAT(entry.scene.description, testing::EndsWith("."));
    EXPECT_THAT(makePlan(entry.scene, {}).warnings, testing::IsEmpty());
    const Image thumbnail = imageFromPng(entry.thumbnail);
    EXPECT_EQ(thumbnail.size.x * 10, thumbnail.size.y * 16);
    EXPECT_GT(std::set(thumbnail.bytes.begin(), thumbnail.bytes.end()).size(), 100);
  }
}

}  // namespace
}  // namespace farwave
