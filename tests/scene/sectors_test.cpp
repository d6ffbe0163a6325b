#include "scene/sectors.h"

#include <gmock/gmock.h>

#include <glm/trigonometric.hpp>

#include "scene/scene_file.h"
#include "support/refusal.h"

namespace farwave {
namespace {

using testing::AllOf;
using testing::HasSubstr;

Scene sceneWith(
    const std::string& members,
    const std::string& source = R"({"kind": "pulse", "center": [0.3, 2], "sigma": 0.1})") {
  return parseScene(R"({"sources": [)" + source + "], " + members + "}", "walls.json");
}

std::string refusalOf(
    const std::string& obstacles,
    const std::string& source = R"({"kind": "pulse", "center": [0.3, 2], "sigma": 0.1})") {
  return refusal([&] { sceneWith(R"("obstacles": [)" + obstacles + "]", source); });
}

std::string ray(const std::string& points, const std::string& boundary = "soft") {
  return R"({"shape": "wall", "infinite": "end", "boundary": ")" + boundary + R"(", "points": )" +
         points + "}";
}

const std::string ground = R"({"shape": "half_plane", "through": [5, 0], "direction": 90})";

TEST(InfiniteWalls, AndBeamsAndMarksAreSavedAsTheyWereRead) {
  const Scene scene = sceneWith(
      R"("obstacles": [)" + ground + "," + ray("[[0, 1], [0, 2]]") + R"(],
         "parts": [{"kind": "slits", "center": [0, 0.5], "count": 1, "width": 0.2}],
         "rulers": [[[0, 0], [1, 0]], [[0, 0], [1, 1]]], "arrows": [[[2, 2], [1, 1]]],
         "labels": [{"at": [2, 2], "text": "\"λ\" <b>"}])",
      R"({"kind": "beam", "center": [2, 2], "direction": 30, "width": 0.4, "frequency": 5})");
  EXPECT_EQ(scene.obstacles[0].shape, Shape(HalfPlane{{5, 0}, 90}));
  EXPECT_EQ(scene.sources[0], Source(Beam{{2, 2}, 30, 0.4, 1, {5, Burst::endless}}));
  EXPECT_EQ(scene.labels[0].text, "\"λ\" <b>");
  EXPECT_EQ(parseScene(formatScene(scene), "again"), scene);
}

TEST(Sectors, LeaveOutTheSolidAndTakeTheLaterBoundary) {
  const Scene scene = sceneWith(R"("obstacles": [)" + ground + "," + ray("[[1, 1], [2, 2]]") + "," +
                                ray("[[-3, 0], [-4, 0]]", "hard") + "]");
  const Sectors sectors = sectorsOf(scene);
  ASSERT_EQ(sectors.size(), 2);
  EXPECT_NEAR(glm::degrees(sectors[0].span), 45, 1e-9);
  EXPECT_NEAR(glm::degrees(sectors[1].span), 135, 1e-9);
  EXPECT_EQ(sectors[1].first, Boundary::Soft);
  EXPECT_EQ(sectors[1].last, Boundary::Hard);
  EXPECT_EQ(hubOf(scene).value().point, Vec2(0));
}

TEST(InfiniteWalls, ThatCannotGoTogetherAreRefusedByName) {
  EXPECT_THAT(refusalOf(ground + "," + ray("[[0, 1], [1, 1]]")),
              AllOf(HasSubstr("obstacles[1]: "), HasSubstr("beside that of obstacles[0]")));
  EXPECT_THAT(
      refusalOf(ground + "," + ray("[[0, 1], [0, 2]]") + "," + ray("[[1, 0], [2, 1]]")),
      AllOf(HasSubstr("obstacles[2]: "),
            HasSubstr("misses (0, 0), where the lines of obstacles[0], obstacles[1] meet")));
  EXPECT_THAT(refusalOf(ground + "," + ray("[[1, 0.01], [2, 0.02]]")),
              HasSubstr("0.57 degrees from that of obstacles[0]"));
  EXPECT_THAT(refusalOf(ground + R"(, {"shape": "half_plane", "direction": -90})"),
              HasSubstr("no way out"));
  EXPECT_THAT(
      refusal([] { sceneWith(R"("space": "axisymmetric", "obstacles": [)" + ground + "]"); }),
      HasSubstr("square to the axis"));
}

TEST(InfiniteWalls, AreSoftOrHardSheetsWithNoValue) {
  EXPECT_THAT(refusalOf(R"({"shape": "half_plane", "boundary": "impedance", "impedance": 1})"),
              HasSubstr("obstacles[0].boundary: "));
  EXPECT_THAT(refusalOf(R"({"shape": "half_plane", "value": "t"})"),
              HasSubstr("obstacles[0].value: "));
  EXPECT_THAT(
      refusalOf(
          R"({"shape": "wall", "points": [[0, 0], [1, 0]], "thickness": 0.1, "infinite": "both"})"),
      HasSubstr("obstacles[0].thickness: "));
  EXPECT_THAT(refusal([] { sceneWith(R"("media": [)" + ground + "]"); }),
              HasSubstr("media[0].shape: "));
  EXPECT_THAT(refusalOf(ground, R"({"kind": "pulse", "center": [90, -5], "sigma": 0.1})"),
              HasSubstr("wholly inside"));
}

TEST(PlaneWaves, MeetOneLineOrOneRayFromItsOpenSide) {
  const auto towards = [](int degrees) {
    return R"({"kind": "plane", "sigma": 0.1, "through": [0, 0], "direction": )" +
           std::to_string(degrees) + "}";
  };
  EXPECT_EQ(refusalOf(ground, towards(-30)), "accepted");
  EXPECT_EQ(refusalOf(ray("[[1, 0], [1, -9]]"), towards(20)), "accepted");
  EXPECT_THAT(refusalOf(ray("[[0.2, 0], [0.2, -9]]"), towards(0)), HasSubstr("already reached"));
  EXPECT_THAT(refusalOf(ground, towards(30)), HasSubstr("out of the solid"));
  EXPECT_THAT(refusalOf(ground, towards(0)), HasSubstr("along a soft infinite wall"));
  EXPECT_THAT(refusalOf(ground + "," + ray("[[3, 1], [3, 2]]"), towards(-30)),
              HasSubstr("one infinite line"));
}

TEST(Beams, AreAtLeastHalfAWaveWide) {
  EXPECT_THAT(refusalOf("", R"({"kind": "beam", "center": [0, 0], "width": 0.09, "frequency": 5})"),
              HasSubstr("sources[0].width: must be at least 0.1"));
}

}  // namespace
}  // namespace farwave
