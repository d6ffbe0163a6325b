#include "scene/parts.h"

#include <gmock/gmock.h>

#include <cmath>
#include <glm/geometric.hpp>

#include "scene/geometry.h"
#include "scene/profile.h"
#include "scene/scene_file.h"
#include "support/refusal.h"

namespace farwave {
namespace {

using testing::HasSubstr;

// It faces +y, so what lies to its left lies towards −x.
constexpr Pose upwards{{1, 2}, 90};

TEST(Parts, SlitsAreOpenOverExactlyTheirWidth) {
  for (const double thickness : {0.0, 0.7}) {
    const Scene pieces = piecesOf(SlitWall{upwards, 4, 3, 0.2, 0.5, thickness}, {});
    ASSERT_EQ(pieces.obstacles.size(), 4U);
    for (double x = -2.495; x < 2.5; x += 0.01) {
      const bool closed = std::ranges::any_of(pieces.obstacles, [&](const Obstacle& piece) {
        return signedDistance(piece.shape, {1 + x, 2 + 0.49 * thickness}) < 1e-12;
      });
      const bool inSlit = std::abs(x) < 0.1 || std::abs(std::abs(x) - 0.5) < 0.1;
      EXPECT_EQ(closed, std::abs(x) < 2 && !inSlit) << x;
    }
  }
}

// Fermat: from a plane front, the way to the focus takes as long by every point of the face.
TEST(Parts, EveryRayThroughALensTakesAsLong) {
  for (const double focal : {1.5, -1.5}) {
    const Lens lens{upwards, 2, focal, 1.6};
    const Medium glass = piecesOf(lens, {.waveSpeed = 340}).media.at(0);
    const double index = 340 / plainSpeed(glass, 0).value();
    const Path& outline = std::get<Polygon>(glass.shape).points;
    EXPECT_EQ(focusOf(lens), Vec2(1, 2 + focal));
    EXPECT_EQ(bounds(glass.shape).size().x, 2);
    EXPECT_EQ(outline[0].y, outline[1].y);
    for (std::size_t i = 2; i < outline.size(); ++i) {
      const double beyond = std::copysign(glm::distance(outline[i], {1, 2 + focal}), focal);
      EXPECT_NEAR(index * (outline[i].y - 2) + beyond, focal, 1e-12);
      EXPECT_GT(outline[i].y, outline[0].y);
    }
  }
}

TEST(Parts, AMirrorHasItsCurveOnItsFaceWhateverItsThickness) {
  for (const double focal : {0.6, -0.6}) {
    Mirror mirror{upwards, 2, focal, Mirror::Curve::Parabolic, 0.2};
    const Shape parabola = piecesOf(mirror, {}).obstacles.at(0).shape;
    mirror.curve = Mirror::Curve::Circular;
    const Shape arc = piecesOf(mirror, {}).obstacles.at(0).shape;
    for (double x = -1; x <= 1; x += 0.125) {
      EXPECT_NEAR(signedDistance(parabola, {1 + x, 2 + x * x / (4 * focal)}), 0, 5e-4);
      const double sag = 2 * focal - std::copysign(std::sqrt(4 * focal * focal - x * x), focal);
      EXPECT_NEAR(signedDistance(arc, {1 + x, 2 + sag}), 0, 5e-4);
    }
    EXPECT_TRUE(contains(parabola, {1, 1.9}));
    EXPECT_TRUE(contains(arc, {1, 1.9}));
  }
}

TEST(Parts, TheTonesOfAnArrayArriveTogether) {
  const Vec2 beam{-0.5, std::sqrt(0.75)};
  for (const double focal : {0.0, 3.0}) {
    const Scene pieces =
        piecesOf(ToneArray{upwards, 5, 0.3, 30, focal, 0.05, 1, {4, 6, 0, 1}}, {.waveSpeed = 2});
    const Vec2 target = upwards.center + beam * (focal == 0 ? 1e7 : focal);
    std::vector<double> delays;
    std::vector<double> arrivals;
    for (const Source& source : pieces.sources) {
      delays.push_back(burstOf(source)->delay);
      arrivals.push_back(delays.back() + glm::distance(footprint(source).from, target) / 2);
    }
    ASSERT_EQ(arrivals.size(), 5U);
    EXPECT_THAT(arrivals, testing::Each(testing::DoubleNear(arrivals[0], 1e-7)));
    EXPECT_EQ(std::ranges::min(delays), 1);
  }
}

TEST(Parts, PiecesFollowTheirPartsAndKnowThem) {
  Scene scene = withPieces({.obstacles = {{Circle{{5, 5}, 1}}},
                            .parts = {SlitWall{{}, 4, 2, 0.2, 0.5}, Mirror{upwards, 1, 1}}});
  std::get<SlitWall>(scene.parts[0]).count = 3;
  scene = withPieces(scene);
  ASSERT_EQ(scene.obstacles.size(), 6U);
  EXPECT_EQ(ownerOf(scene, &PieceCounts::obstacles, 0), std::nullopt);
  EXPECT_EQ(ownerOf(scene, &PieceCounts::obstacles, 4), 0U);
  EXPECT_EQ(ownerOf(scene, &PieceCounts::obstacles, 5), 1U);
}

TEST(Parts, ThatAreNotValidCanStillBeDrawn) {
  for (const Compound& part : std::vector<Compound>{Lens{{}, 1, 0}, Lens{{}, 1, 1, 0.5},
                                                    Mirror{{}, 1, 0, Mirror::Curve::Circular},
                                                    Mirror{{}, 9, 1, Mirror::Curve::Circular}}) {
    const Scene pieces = piecesOf(part, {});
    const Path points = pieces.media.empty() ? std::get<Wall>(pieces.obstacles.at(0).shape).points
                                             : std::get<Polygon>(pieces.media[0].shape).points;
    for (const Vec2 point : points) ASSERT_LT(glm::length(point), 10);
  }
}

TEST(Parts, AreSavedAsPiecesOnceAProgramHasChangedThose) {
  Scene scene = withPieces({.parts = {SlitWall{{}, 4, 2, 0.2, 0.5}}});
  scene.obstacles.push_back({Circle{{5, 5}, 1}});
  const Scene read = parseScene(formatScene(scene), "s.json", SceneCheck::Parts);
  EXPECT_EQ(read.obstacles, scene.obstacles);
  EXPECT_TRUE(read.parts.empty());
}

TEST(Parts, AreRefusedByLineFieldAndCause) {
  const std::string slits = R"("kind": "slits", "length": 2, "width": 0.2, )";
  const std::string array = R"("kind": "array", "spacing": 1, "sigma": 0.1, "frequency": 1, )";
  const std::vector<std::pair<std::string, std::string>> cases{
      {R"("kind": "prism")", "parts[0].kind: expected one of slits, mirror, lens, array"},
      {slits + R"("count": 2.5, "spacing": 1)", "parts[0].count: must be a whole number"},
      {slits + R"("count": 1e30, "spacing": 1)", "from 1 to 1000"},
      {slits + R"("count": 2)", "\"spacing\" is missing"},
      {slits + "\"count\": 2,\n\"spacing\": 0.2", "line 3: parts[0].spacing: must be more than"},
      {slits + R"("count": 3, "spacing": 1)", "parts[0].length: must be more than 2.2"},
      {R"("kind": "lens", "aperture": 1, "focal_length": 0)", "focal_length: must not be 0"},
      {R"("kind": "lens", "aperture": 1, "focal_length": 1, "index": 1)", "index: must be more"},
      {R"("kind": "mirror", "aperture": 5, "focal_length": 1, "curve": "circular")",
       "parts[0].aperture: a circular mirror is at most 4 wide"},
      {array + R"("count": 2, "steering": 100)", "parts[0].steering: must lie between"},
      {array + R"("count": 2, "cycles": -1)", "parts[0].cycles: must be positive"},
      {array + R"("count": 1)", "line 2: parts[0]: the source lies wholly inside an obstacle"},
  };
  for (const auto& each : cases) {
    const std::string text =
        R"({"obstacles": [{"shape": "circle", "center": [0, 0], "radius": 1}], "parts": [)"
        "\n{\"center\": [0, 0], " +
        each.first + "}]}";
    EXPECT_THAT(refusal([&] { parseScene(text, "s.json"); }), HasSubstr(each.second));
  }
  std::string many = R"({"parts": [)";
  for (int part = 0; part < 300; ++part)
    many += R"({"center": [0, 0], "count": 1000, )" + array + "},";
  EXPECT_THAT(refusal([&] { parseScene(many + "]}", "s.json", SceneCheck::Nothing); }),
              HasSubstr("parts: they have over"));
  EXPECT_THAT(refusal([] { parseScene(R"({"screen": [[1, 1], [1, 1]]})", "s.json"); }),
              HasSubstr("screen: its two ends must differ"));
}

}  // namespace
}  // namespace farwave
