#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <random>

#include "field/volume_overview.h"
#include "playback/cone_slice.h"
#include "playback/number_labels.h"
#include "playback/projection.h"
#include "playback/time_scale.h"
#include "scene/geometry.h"
#include "support/small_scenes.h"

namespace farwave {
namespace {

constexpr Size size{640, 400};
constexpr Units metres{{1000, -500}, 37, 343};

TEST(Projection, PutsPixelsWhereTheContractSays) {
  const Projection projection({{.center = {3, -2}, .halfWidth = 5}, 1, size}, metres);
  const double pixel = 10.0 / size.x;
  const Vec2 point = projection.pointAt({7.5, 11.5}).value();
  EXPECT_NEAR(point.x, 3 + (7.5 - 320) * pixel, 1e-12);
  EXPECT_NEAR(point.y, -2 - (11.5 - 200) * pixel, 1e-12);
}

TEST(Projection, AgreesWithTheUnitsAndReturnsToThePixelForEveryCamera) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> share(0.3, 0.7);
  for (const CameraMode mode : {CameraMode::Fixed, CameraMode::Follow, CameraMode::WholePlane}) {
    for (const double time : {0.0, 0.1, 3.0, 500.0}) {
      const Projection projection({{mode, {1020, -510}, 60, 2.0, 0.05}, time, size}, metres);
      for (int trial = 0; trial < 50; ++trial) {
        const Vec2 pixel = Vec2(size) * Vec2{share(random), share(random)};
        const Vec2 point = projection.pointAt(pixel).value();
        const Event event = projection.eventAt(pixel).value();
        const Event truth = metres.eventFromUser(point, time);
        EXPECT_LT(glm::distance(projection.pixelOf(point), pixel), 1e-6);
        EXPECT_NEAR(event.retardedTime, truth.retardedTime, 1e-9);
        EXPECT_LT(glm::distance(event.position(), truth.position()), 1e-9);
      }
    }
  }
}

TEST(Projection, AFollowingCameraKeepsTheFrontStillForEver) {
  const Plan plan = makePlan(pulseAndDisc(), {});
  const Camera camera = cameraFollowing(plan, cameraFitting(plan.units, size), size, 0.7);
  const auto lagAt = [&](double time) {
    return Projection({camera, time, size}, plan.units).eventAt({400, 150}).value().retardedTime;
  };
  EXPECT_LT(std::abs(lagAt(1e9)), 2);
  for (const double time : {1e12, 1e30, 1e300}) EXPECT_NEAR(lagAt(time), lagAt(1e9), 1e-8);
}

TEST(Camera, ZoomKeepsThePointUnderTheCursorAndPanFollowsTheHand) {
  const Camera camera{.center = {4, 5}, .halfWidth = 3};
  const auto pointAt = [](const Camera& any, Vec2 pixel) {
    return Projection({any, 0, size}, {}).pointAt(pixel).value();
  };
  const Vec2 cursor{100, 320};
  const Vec2 point = pointAt(camera, cursor);
  EXPECT_LT(glm::distance(pointAt(zoomed(camera, size, cursor, 7), cursor), point), 1e-12);
  EXPECT_LT(glm::distance(pointAt(panned(camera, size, {30, -9}), cursor + Vec2{30, -9}), point),
            1e-12);
  EXPECT_GT(zoomed(camera, size, cursor, 1e300).halfWidth, 0);
}

TEST(DiscMap, KeepsTheOrderOfRadiiAndTheWaveWideAtAnyTime) {
  for (const double time : {0.0, 2.0, 10.0, 1e6, 1e30}) {
    const DiscMap map(time);
    int nearFront = 0;
    Event last = map.eventAt(0);
    EXPECT_EQ(last.radius, 0);
    for (int i = 1; i < 1000; ++i) {
      const Event event = map.eventAt(i / 1000.0);
      EXPECT_GE(event.radius, last.radius);
      EXPECT_LE(event.retardedTime, last.retardedTime);
      nearFront += std::abs(event.retardedTime) < 1 ? 1 : 0;
      last = event;
    }
    EXPECT_GT(nearFront, 100) << time;
  }
}

TEST(Cone, TheDomeIsTheImageOfOneTime) {
  const Cone cone(makePlan(pulseAndDisc(), {}));
  for (const double time : {0.5, 4.0, 1e3}) {
    const double rho = 0.6 * cone.domeRadius(time);
    const Event event = cone.eventOnDome(time, rho);
    const glm::dvec3 point = cone.pointOf(event).value();
    EXPECT_NEAR(event.time(), time, 1e-9);
    EXPECT_NEAR(point.x, rho, 1e-9);
    EXPECT_NEAR(point.z, Cone::domeTau(cone.domeDepth(time), rho), 1e-9);
    EXPECT_NEAR(cone.eventOf(point).value().retardedTime, event.retardedTime, 1e-9);
  }
}

TEST(Cone, TheSliceCutsAnObstacle) {
  const Source pulse = Pulse{{-1, 0}, 0.1};
  const Shape above = Circle{{0.4, 0.9}, 0.2};
  const Shape below = Polygon{{{0.3, -0.7}, {0.9, -0.7}, {0.5, -1}}};
  const Shape pipe = Wall{{{-1, 0.5}, {1, 0.5}}, 0.1};
  for (const Scene& scene :
       {Scene{1, {pulse}, {{above}, {below}}},
        Scene{1, {PlaneWave{0, {}, 0.1}}, {{above}, {below}}},
        Scene{.sources = {pulse}, .obstacles = {{pipe}}, .space = Space::Axisymmetric}}) {
    const Plan plan = makePlan(scene, {});
    const Vec2 along = Cone(plan).sliceDirection();
    int solid = 0;
    for (int step = -100; step <= 100; ++step) {
      for (const Obstacle& obstacle : plan.scene.obstacles)
        solid += contains(obstacle.shape, plan.units.userFromScene(along * (step / 100.0))) ? 1 : 0;
    }
    EXPECT_GT(solid, 10);
  }
  // A slice that meets an obstacle on its way from the source stays there.
  const Plan inLine = makePlan({1, {Pulse{{-1, -1}, 0.1}}, {{Circle{{1, 1}, 0.2}}}}, {});
  EXPECT_NEAR(Cone(inLine).sliceDirection().y, std::sqrt(0.5), 1e-3);
}

TEST(Overview, KeepsLongWavesAndDropsThoseThatWouldAlias) {
  const Plan plan = makePlan({.sources = {Pulse{{0, 0}, 0.1}}}, {});
  const auto gainOf = [&](VolumeMap::Kind kind, int axis, double texelsPerWave) {
    Volume volume{{kind}, {97, 97, 97}, {0, 0, 0}, glm::dvec3(2 * std::numbers::pi / 96), 1};
    for (int i = 0; i < 97 * 97 * 97; ++i) {
      const glm::ivec3 texel{i % 97, i / 97 % 97, i / 97 / 97};
      volume.texels.push_back(static_cast<std::int16_t>(
          INT16_MAX * std::cos(2 * std::numbers::pi * texel[axis] / texelsPerWave)));
    }
    const Volume overview = overviewOf(volume, plan);
    EXPECT_LT(overview.bytes(), volume.bytes() / 40);
    double largest = 0;
    for (int step = 20; step < 76; ++step)
      largest = std::max(largest, std::abs(overview.valueAt(volume.step * (1.0 * step))));
    return largest;
  };
  using Kind = VolumeMap::Kind;
  for (const auto& [kind, axis] :
       {std::pair{Kind::Core, 0}, {Kind::Core, 1}, {Kind::Polar, 0}, {Kind::Polar, 2}}) {
    EXPECT_GT(gainOf(kind, axis, 48), 0.95);
    EXPECT_LT(gainOf(kind, axis, 4.8), 0.03);
    EXPECT_LT(gainOf(kind, axis, 4), 0.03);
  }
}

TEST(TimeScale, CoversAllTimeInOrderAndBack) {
  const TimeScale scale(0.1, 0.9);
  double last = -1;
  for (int i = 0; i <= 995; i += 5) {
    const double time = scale.timeAt(i / 1000.0);
    EXPECT_GT(time, last);
    EXPECT_NEAR(scale.positionOf(time), i / 1000.0, 1e-12);
    last = time;
  }
  EXPECT_EQ(scale.timeAt(0), 0);
  EXPECT_NEAR(scale.timeAt(0.4), 2 * scale.timeAt(0.2), 1e-12);
  EXPECT_NEAR(scale.positionOf(1e5) - scale.positionOf(1e4),
              scale.positionOf(1e4) - scale.positionOf(1e3), 1e-4);
  EXPECT_EQ(scale.positionOf(scale.timeAt(1)), 1);
}

TEST(TimeScale, PlaysEvenlyThenFasterAndInReverse) {
  const TimeScale scale(2, 12);
  EXPECT_NEAR(scale.advance(1, 3), 1 + 3 * 2 * TimeScale::radiiPerSecond, 1e-12);
  EXPECT_GT(scale.advance(12, 20), 1e6);
  EXPECT_NEAR(scale.advance(scale.advance(5, 25), -25), 5, 1e-9);
  EXPECT_EQ(scale.advance(1, -100), 0);
  EXPECT_EQ(scale.advance(1, 1e6), scale.lastTime());
}

TEST(TimeScale, LabelsKeepApart) {
  const TimeScale scale;
  double last = -1;
  for (const TimeTick& tick : scale.ticks(0.07)) {
    if (tick.label.empty()) continue;
    EXPECT_GE(scale.positionOf(tick.time) - last, 0.07) << tick.label;
    last = scale.positionOf(tick.time);
  }
  EXPECT_EQ(scale.ticks(0.07).back().label, "∞");
}

TEST(NumberLabels, ReadAsInPrint) {
  EXPECT_EQ(numberLabel(0), "0");
  EXPECT_EQ(numberLabel(-0.25), "−0.25");
  EXPECT_EQ(numberLabel(1e6), "10⁶");
  EXPECT_EQ(numberLabel(2.5e-14), "2.5×10⁻¹⁴");
  EXPECT_EQ(numberLabel(9999.9), "10⁴");
  EXPECT_EQ(steadyLabel(1.2), "1.20");
  EXPECT_EQ(tickLabel(999999.5, 0.5), "999999.5");
  EXPECT_EQ(tickLabel(1e-17, 0.1), "0");
  EXPECT_DOUBLE_EQ(roundStep(0.021), 0.05);
}

}  // namespace
}  // namespace farwave
