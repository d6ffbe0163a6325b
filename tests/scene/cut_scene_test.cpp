#include "scene/cut_scene.h"

#include <gtest/gtest.h>

#include <random>

#include "scene/geometry.h"
#include "support/meshes.h"

namespace farwave {
namespace {

TEST(CutScene, HoldsJustThePointsThatAreInTheBody) {
  const TriangleList ring =
      lathed({{-0.2, 0.3}, {0.2, 0.3}, {0.2, 0.7}, {-0.2, 0.7}, {-0.2, 0.3}}, 24);
  const Body bodies[] = {
      Sphere{{0.1, -0.2, 0.1}, 0.6},
      Cuboid{{0, 0.1, 0}, {0.5, 1, 0.8}, {20, -30, 10}},
      HalfSpace{{0, 0, 0.1}, {0.3, -0.2, 1}},
      meshBody(ring),
      meshBody(joined(ballMesh(0.8, 12), ballMesh(0.4, 8), {0.1, 0, 0}, true)),
      meshBody(joined(ballMesh(0.6, 12), ballMesh(0.4, 8), {0.45, 0, 0}, false))};
  std::mt19937 random(5);
  std::uniform_real_distribution<double> anywhere(-0.9, 0.9);
  for (const Body& body : bodies) {
    int inside = 0;
    for (int cut = 0; cut < 12; ++cut) {
      // The first three pass through vertices.
      const Section section{cut % 3, cut < 3 ? 0 : anywhere(random) / 2};
      const std::vector<Shape> shapes = outlinesOf(body, section);
      for (int i = 0; i < 100; ++i) {
        const Vec2 point{anywhere(random), anywhere(random)};
        const bool isIn = signedDistance(body, section.placeOf(point), 1) < 0;
        inside += isIn ? 1 : 0;
        ASSERT_EQ(
            std::ranges::any_of(shapes, [&](const Shape& own) { return contains(own, point); }),
            isIn)
            << &body - bodies << ' ' << cut;
      }
    }
    EXPECT_GT(inside, 50);
  }
}

TEST(CutScene, CutsASheetIntoOneLine) {
  const std::vector<Shape> shapes = outlinesOf(meshBody(lathed({{0, 0}, {0, 0.5}}, 200)), {2, 0.3});
  ASSERT_EQ(shapes.size(), 1);
  const Path& points = std::get<Wall>(shapes[0]).points;
  EXPECT_TRUE(isSheet(shapes[0]));
  EXPECT_NEAR(glm::distance(points.front(), points.back()), 0.8, 1e-3);
}

TEST(CutScene, UsuallyStandsOnTheGroundAndHoldsTheSource) {
  Scene scene{.sources = {Pulse{.center = {-1, 0.2}, .sigma = 0.1, .z = 0.4}},
              .obstacles = {solid(Sphere{{0, 0.2, 0.4}, 0.3}, Boundary::Hard)},
              .space = Space::Full};
  EXPECT_EQ(usualSection(scene), (Section{2, 0.4}));
  scene.obstacles.push_back(solid(HalfSpace{}, Boundary::Hard));
  EXPECT_EQ(usualSection(scene), (Section{1, 0.2}));
  EXPECT_TRUE(isBuried(scene, {2, -0.1}));
  EXPECT_FALSE(isBuried(scene, {2, 0}));
  EXPECT_FALSE(isBuried(scene, {0, -5}));
}

}  // namespace
}  // namespace farwave
