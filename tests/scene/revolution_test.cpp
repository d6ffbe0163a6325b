#include "scene/revolution.h"

#include <gmock/gmock.h>

#include <random>

#include "scene/body_geometry.h"
#include "scene/geometry.h"
#include "scene/scene_file.h"
#include "support/refusal.h"

namespace farwave {
namespace {

Scene spunFrom(const std::string& members) {
  return inThreeDimensions(
      parseScene(R"({"space": "axisymmetric", )" + members + "}", "a.json", SceneCheck::Parts));
}

TEST(Revolution, KeepsEveryPointAsFarFromItsShapeAsItWas) {
  const Path square{{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
  const std::vector<Shape> shapes{
      Circle{{0.2, 0}, 0.7},
      Circle{{0.2, 0.6}, 0.3},
      Polygon{square, {{{-0.5, -0.4}, {0, -0.4}, {0, 0.4}, {-0.5, 0.4}}}},
      Polygon{square, {{{0.2, 0.3}, {0.7, 0.3}, {0.7, 0.8}}}},
      Wall{{{-0.5, 0.3}, {0, 0.5}, {0.8, 0.9}}, 0.2},
      Wall{{{0, -1}, {0, 1}}},
      Wall{{{-1, 0}, {-1, 1}, {1, 1}, {1, 0}}},
      Wall{{{-1, 0}, {-1, 1}, {1, 1}, {1, 0.05}}}};
  std::mt19937 random(7);
  std::uniform_real_distribution<double> spread(-1.2, 1.2);
  for (const Shape& shape : shapes) {
    const Scene spun = inThreeDimensions({.obstacles = {{shape}}, .space = Space::Axisymmetric});
    EXPECT_TRUE(parseScene(formatScene(spun), "saved", SceneCheck::Parts) == spun);
    for (int i = 0; i < 200; ++i) {
      const Vec3 point = Vec3{spread(random), spread(random), spread(random)} / (1.0 + i % 2);
      ASSERT_NEAR(clearanceAt(spun, point, 9),
                  signedDistance(shape, {point.x, std::hypot(point.y, point.z)}), 1e-3)
          << "shape " << &shape - shapes.data();
    }
  }
}

TEST(Revolution, KeepsSpheresGroundsAndProbesAndDropsWhatIsBelowTheAxis) {
  const Scene spun = spunFrom(R"(
      "sources": [{"kind": "plane", "direction": 180, "frequency": 2},
                  {"kind": "pulse", "center": [1, -1], "sigma": 0.1}],
      "obstacles": [{"shape": "circle", "center": [1, 0], "radius": 0.2, "frequency": 2, "value": "2*y"},
                    {"shape": "circle", "center": [1, -1], "radius": 0.2},
                    {"shape": "half_plane", "through": [0, 5], "direction": 0}],
      "probes": [[2, 3]])");
  EXPECT_EQ(spun, parseScene(R"json({"space": "3d",
      "sources": [{"kind": "plane", "direction": [-1, 0, 0], "frequency": 2}],
      "obstacles": [{"shape": "sphere", "center": [1, 0, 0], "radius": 0.2, "frequency": 2,
                     "value": "2*sqrt(y^2 + z^2)"},
                    {"shape": "half_space", "direction": [1, 0, 0]}],
      "probes": [[2, 3, 0]]})json",
                             "b.json"));
}

TEST(Revolution, NamesWhatHasNoCounterpart) {
  const std::string below = R"({"shape": "circle", "center": [0, -2], "radius": 1}, )";
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"("sources": [{"kind": "pulse", "center": [0, 1], "sigma": 0.1}])",
       "sources[0]: off the axis"},
      {R"("sources": [{"kind": "beam", "center": [0, 0], "width": 1, "frequency": 3}])",
       "sources[0]: \"3d\" has no line, field or beam"},
      {R"("obstacles": [)" + below +
           R"({"shape": "circle", "center": [0, 0], "radius": 1, "value": "t"}])",
       "obstacles[1].value: "},
      {R"("parts": [{"kind": "slits", "center": [0, 0], "count": 1, "width": 1}])",
       "parts[0]: the only infinite wall"}};
  for (const auto& own : cases)
    EXPECT_THAT(refusal([&] { spunFrom(own.first); }), testing::HasSubstr(own.second));
  EXPECT_THAT(refusal([] { inThreeDimensions({}); }), testing::HasSubstr("has no axis"));
}

}  // namespace
}  // namespace farwave
