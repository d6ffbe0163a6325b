#include "scene/geometry.h"

#include <gtest/gtest.h>

#include <numbers>
#include <random>

#include "scene/profile.h"

namespace farwave {
namespace {

Polygon frame() { return {{{0, 0}, {6, 0}, {6, 6}, {0, 6}}, {{{2, 2}, {4, 2}, {4, 4}, {2, 4}}}}; }

TEST(Geometry, DistanceIsNegativeOnlyInTheSolid) {
  EXPECT_DOUBLE_EQ(signedDistance(Circle{{1, 0}, 2}, {1, 0.5}), -1.5);
  EXPECT_DOUBLE_EQ(signedDistance(Wall{{{0, 0}, {1, 0}}, 0.5}, {4, 4}), 4.75);
  EXPECT_DOUBLE_EQ(signedDistance(frame(), {0.5, 2}), -0.5);
  EXPECT_DOUBLE_EQ(signedDistance(frame(), {3, 3}), 1);
  EXPECT_DOUBLE_EQ(signedDistance(frame(), {-3, -4}), 5);
}

TEST(Geometry, BoundsHoldThicknessesAndFootprints) {
  const Bounds box = bounds(Scene{1, {Pulse{{-1, 0}, 0.5}}, {{Wall{{{0, 0}, {2, 3}}, 1}}}});
  EXPECT_EQ(box.min, Vec2(-2.5, -1.5));
  EXPECT_EQ(box.max, Vec2(2.5, 3.5));
  EXPECT_TRUE(bounds(Scene{}).empty());
  EXPECT_EQ(bounds(Scene{.media = {{Circle{{1, 2}, 3}}}}).max, Vec2(4, 5));
}

TEST(Media, SpanTheSpeedsThatTheyHaveInside) {
  const ValueSpan graded = ProfileReader::ofSpeed({frame(), "1 + x + y"}, 5).spanOver(frame());
  EXPECT_NEAR(graded.least, 1, 1e-4);
  EXPECT_NEAR(graded.most, 13, 1e-4);
  EXPECT_EQ(ProfileReader::ofSpeed({frame()}, 5).spanOver(frame()).least, 5);
}

TEST(Geometry, APositiveAngleTurnsCounterClockwiseAboutThePivot) {
  const Vec2 image = Similarity{{0, 10}, {1, 0}, 2, std::numbers::pi / 2}({2, 0});
  EXPECT_NEAR(image.x, 1, 1e-14);
  EXPECT_NEAR(image.y, 12, 1e-14);
}

TEST(Geometry, ASimilarityScalesEveryDistance) {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> any(-8, 8);
  const auto check = [&](const auto& part) {
    for (int trial = 0; trial < 100; ++trial) {
      const Similarity map{
          {any(random), any(random)}, {any(random), 1}, 9 + any(random), any(random)};
      const Vec2 point{any(random), any(random)};
      EXPECT_NEAR(signedDistance(transformed(part, map), map(point)),
                  map.scale * signedDistance(part, point), 1e-11);
    }
  };
  check(Shape{frame()});
  check(Shape{Circle{{1, 2}, 3}});
  check(Shape{Wall{{{0, 0}, {3, 1}, {3, 5}}, 1}});
  check(Source{Pulse{{1, 2}, 0.5}});
  check(Source{LineSource{{0, 0}, {2, 1}, 0.5, 1, {}}});
  check(Source{FieldSource{{1, 2}, 3}});
}

}  // namespace
}  // namespace farwave
