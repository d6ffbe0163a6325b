#include "gallery/gallery.h"

#include <gmock/gmock.h>

#include <set>

#include "render/image.h"
#include "scene/geometry.h"
#include "scene/validate.h"
#include "solver/plan.h"

namespace farwave {
namespace {

using testing::ElementsAre;

TEST(Gallery, HasDistinctScenesThatPlanWithNoWarningEachWithTwoSentencesAndAPicture) {
  const std::vector<GalleryEntry> entries = galleryEntries();
  ASSERT_GE(entries.size(), 75);
  std::set<std::string> titles;
  for (const GalleryEntry& entry : entries) {
    SCOPED_TRACE(entry.name);
    EXPECT_TRUE(titles.insert(entry.scene.title).second);
    EXPECT_FALSE(entry.chapter.empty());
    EXPECT_THAT(entry.scene.description, testing::MatchesRegex(R"(([A-Z]([^.]|\.[0-9])+\. ?){2})"));
    EXPECT_NO_THROW(validateScene(entry.scene));
    EXPECT_THAT(makePlan(entry.scene, {}).warnings, testing::IsEmpty());
    const Image thumbnail = imageFromPng(entry.thumbnail);
    EXPECT_EQ(thumbnail.size.x, View::usualAspect * thumbnail.size.y);
    EXPECT_GT(std::set(thumbnail.bytes.begin(), thumbnail.bytes.end()).size(), 50);
    EXPECT_LT(entry.thumbnail.size(), 24'000);
  }
}

TEST(Gallery, KeepsAWaveInEveryView) {
  for (const GalleryEntry& entry : galleryEntries()) {
    const View& view = entry.scene.view.value();
    EXPECT_TRUE(hasEndlessTone(entry.scene) ||
                (!view.settled && (view.loop || view.camera != CameraMode::Fixed)))
        << entry.name;
  }
}

TEST(Gallery, IsSearchedByEveryWordInAnyCaseAndOrder) {
  const auto found = [entries = galleryEntries()](std::string_view query) {
    std::vector<std::string> names;
    for (const GalleryEntry& entry : entries) {
      if (entry.matches(query)) names.push_back(entry.name);
    }
    return names;
  };
  EXPECT_THAT(found(" SLIT  double"), ElementsAre("double-slit"));
  EXPECT_THAT(found("seismic"), ElementsAre("head-wave"));
  EXPECT_THAT(found("dimensions horn"), ElementsAre("round-horn"));
  EXPECT_THAT(found("slit seismic"), testing::IsEmpty());
}

}  // namespace
}  // namespace farwave
