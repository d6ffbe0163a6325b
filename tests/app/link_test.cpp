#include "app/storage/link.h"

#include <gmock/gmock.h>

#include "scene/scene_file.h"
#include "support/refusal.h"

namespace farwave {
namespace {

using testing::HasSubstr;

const std::string site = "https://example.org/tank/";

TEST(Link, CarriesEverySceneOfTheGalleryWithItsView) {
  for (GalleryEntry& entry : galleryEntries()) {
    entry.opening.time = 1e30 / 3;
    const std::string link = linkTo(site, entry.scene, entry.opening);
    const SharedScene shared = sceneOfLink(link).value();
    EXPECT_EQ(formatScene(shared.scene), formatScene(entry.scene)) << entry.name;
    EXPECT_EQ(shared.opening->camera, entry.opening.camera);
    EXPECT_EQ(shared.opening->time, entry.opening.time);
    EXPECT_EQ(linkTo(site, shared.scene, *shared.opening), link);
  }
}

TEST(Link, OfTheFirstFormatStillOpens) {
  const SharedScene shared = sceneOfLink(
                                 "#view=1,2,3,1.5&camera=plane&time=4&intensity&embed&scene="
                                 "eJyrVipLLSrOzM9TsjLSUSrJLMlJVbJSOtyZnJGvVAsAmFIKRQ")
                                 .value();
  EXPECT_EQ(shared.scene.title, "Écho");
  EXPECT_EQ(shared.opening->camera, (Camera{CameraMode::WholePlane, {1, 2}, 3}));
  EXPECT_EQ(shared.opening->quantity, Quantity::Intensity);
  EXPECT_TRUE(shared.embedded);
}

TEST(Link, SurvivesAMailThatWrapsIt) {
  std::string link = linkTo(site, demoScene(), {});
  for (std::size_t at = 70; at < link.size(); at += 74) link.insert(at, "\r\n> ");
  EXPECT_EQ(formatScene(sceneOfLink(" " + link + ".\n").value().scene), formatScene(demoScene()));
}

TEST(Link, ThatIsCutAnywhereIsRefused) {
  const std::string link = linkTo(site, {.sources = {Pulse{{0, 0}, 0.1}}}, {});
  for (std::size_t size = link.find('='); size < link.size(); ++size)
    EXPECT_THAT(refusal([&] { sceneOfLink(link.substr(0, size)); }), HasSubstr("cut short"));
}

TEST(Link, NamesWhatIsWrong) {
  EXPECT_THAT(refusal([] { sceneOfLink("#gallery=nothing"); }), HasSubstr("no scene named"));
  EXPECT_THAT(refusal([] { sceneOfLink("#gallery=demo&view=0,0,0,1"); }), HasSubstr("its view"));
  EXPECT_THAT(refusal([] { sceneOfLink("#gallery=demo&time=nan"); }), HasSubstr("its time"));
  for (const char* other : {"", "#", "my#gallery=demo.json", R"({"title": "http://a#scene=b"})"})
    EXPECT_FALSE(sceneOfLink(other)) << other;
}

}  // namespace
}  // namespace farwave
