#include "app/storage/link.h"

#include <gmock/gmock.h>

#include "gallery/gallery.h"
#include "scene/scene_file.h"
#include "support/refusal.h"

namespace farwave {
namespace {

using testing::HasSubstr;

const std::string site = "https://example.org/tank/";

TEST(Link, CarriesEverySceneOfTheGalleryWithItsView) {
  for (const GalleryEntry& entry : galleryEntries()) {
    const Scene scene = sceneOfLink(linkTo(site, entry.scene)).value().scene;
    EXPECT_EQ(formatScene(scene), formatScene(entry.scene)) << entry.name;
    EXPECT_EQ(scene.view, entry.scene.view.value());
  }
}

TEST(Link, OfTheFirstFormatStillOpens) {
  const SharedScene shared = sceneOfLink(
                                 "#embed&scene="
                                 "eJyrVipLLSrOzM9TsjLSUSrJLMlJVbJSOtyZnJGvVAsAmFIKRQ")
                                 .value();
  EXPECT_EQ(shared.scene.title, "Écho");
  EXPECT_TRUE(shared.embedded);
}

TEST(Link, SurvivesAMailThatWrapsIt) {
  std::string link = linkTo(site, demoScene());
  for (std::size_t at = 70; at < link.size(); at += 74) link.insert(at, "\r\n> ");
  EXPECT_EQ(formatScene(sceneOfLink(" " + link + ".\n").value().scene), formatScene(demoScene()));
}

TEST(Link, ThatIsCutAnywhereIsRefused) {
  const std::string link = linkTo(site, {.sources = {Pulse{{0, 0}, 0.1}}});
  for (std::size_t size = link.find('='); size < link.size(); ++size)
    EXPECT_THAT(refusal([&] { sceneOfLink(link.substr(0, size)); }), HasSubstr("cut short"));
}

TEST(Link, NamesWhatIsWrong) {
  EXPECT_THAT(refusal([] { sceneOfLink("#gallery=nothing"); }), HasSubstr("no scene named"));
  EXPECT_THAT(refusal([] { sceneOfLink("#gallery=demo&time=nan"); }), HasSubstr("its time"));
  for (const char* other : {"", "#", "my#gallery=demo.json", R"({"title": "http://a#scene=b"})"})
    EXPECT_FALSE(sceneOfLink(other)) << other;
}

}  // namespace
}  // namespace farwave
