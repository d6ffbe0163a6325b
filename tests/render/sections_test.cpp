#include <gtest/gtest.h>

#include <numbers>

#include "field/probe.h"
#include "field/steady.h"
#include "gallery/gallery.h"
#include "math/arithmetic.h"
#include "playback/eye.h"
#include "playback/surface_values.h"
#include "render/easel.h"
#include "support/meshes.h"

// Pictures of full three dimensions.
namespace farwave {
namespace {

using std::numbers::pi;
using Truth = std::function<double(Vec3 place, double time)>;

// The shader's values against the truth, as a root mean square over its own.
double errorOfPicture(Easel& easel, const Solution& solution, const Shot& shot,
                      const Truth& truth) {
  const std::vector<float> values = easel.renderer.readValues(solution, fetchFrom(solution), shot);
  const Projection projection(shot, solution.plan->units);
  Vec2 sums{0, 0};
  for (int i = 0; i < std::ssize(values); ++i) {
    const Vec2 point = *projection.pointAt(Vec2(Size(i % shot.size.x, i / shot.size.x)) + 0.5);
    const double exact = truth(solution.plan->options.section->placeOf(point), shot.time);
    if (!std::isnan(exact)) sums += Vec2(square(values[i] - exact), square(exact));
  }
  return std::sqrt(sums.x / sums.y);
}

TEST(Sections, ShowTwoPulsesFromNearAndFarAndForAllTime) {
  constexpr double sigma = 0.1;
  constexpr Vec3 centres[] = {{0.25, -0.1, 0.2}, {-0.1, 0.2, -0.1}};
  Scene scene{.space = Space::Full};
  for (const Vec3 centre : centres)
    scene.sources.emplace_back(Pulse{.center = centre, .sigma = sigma, .z = centre.z});
  const Truth truth = [&](Vec3 place, double time) {
    double sum = 0;
    for (const Vec3 centre : centres) {
      const double r = glm::distance(place, centre);
      for (const double lag : {r - time, r + time})
        sum += lag * std::exp(-square(lag / sigma) / 2) / (2 * r);
    }
    return sum;
  };
  Easel easel;
  for (const Section section : {Section{2, 0.1}, Section{1, -0.7}, Section{0, 2.5}}) {
    const auto solution = solved(scene, {.quality = Quality::Draft, .section = section});
    for (const double later : {0.15, 0.6, 1.5}) {
      const double time = std::abs(section.offset) + later;
      EXPECT_LT(
          errorOfPicture(easel, *solution, {{.halfWidth = time + 0.5}, time, {61, 61}}, truth),
          0.015)
          << section.axis << ' ' << later;
    }
    EXPECT_LT(errorOfPicture(easel, *solution, {{.center = {6e5, -8e5}}, 1e6, {41, 41}}, truth),
              0.015);
  }
}

TEST(Sections, ShowAPointAndAPlaneWaveOverATiltedGroundAsTheyStartAndSettle) {
  constexpr double frequency = 2;
  const Vec3 normal = glm::normalize(Vec3(0.2, -0.3, 1));
  const Vec3 source{0.1, 0.1, 0.3};
  const Vec3 heading = glm::normalize(Vec3(1, 0.5, -1));
  const Burst burst{frequency, Burst::endless};
  const Scene scene{.sources = {Tone{.center = source, .burst = burst, .z = source.z},
                                PlaneWave{.through = Vec2(0), .burst = burst, .heading = heading}},
                    .obstacles = {solid(HalfSpace{Vec3(0), normal}, Boundary::Hard)},
                    .space = Space::Full};
  Easel easel;
  for (const bool steady : {false, true}) {
    const Truth truth = [&](Vec3 place, double time) {
      if (glm::dot(place, normal) < 0.05) return double{NAN};
      double sum = 0;
      for (const Vec3 at : {place, glm::reflect(place, normal)}) {
        const double r = glm::distance(at, source);
        sum += signalOf(burst, frequency * (time - r), steady ? 0 : 1) / r +
               signalOf(burst, frequency * (time - glm::dot(at, heading)), steady ? 0 : 1);
      }
      return sum;
    };
    const auto solution =
        solved(scene, {.quality = Quality::Draft, .steady = steady, .section = Section{1, -0.3}});
    EXPECT_TRUE(std::isinf(solution->resolvedUntil));
    for (const double time : {0.9, 1000.1})
      EXPECT_LT(errorOfPicture(easel, *solution, {{.halfWidth = 2}, time, {61, 61}}, truth), 0.015)
          << steady << ' ' << time;
  }
}

Scene litBall() {
  return {.sources = {PlaneWave{.sigma = 0.12, .heading = {1, 0.4, -0.3}}},
          .obstacles = {solid(Sphere{{0, 0, 0}, 0.3}, Boundary::Hard)},
          .space = Space::Full};
}

TEST(Sections, AgreeWithProbesBesideABodyAndOnItsSurface) {
  const Scene scene = litBall();
  const Section section{2, 0.2};
  const auto solution = solved(scene, {.cell = 0.03, .section = section});
  Shot shot{{.halfWidth = 0.8}, 1.05, {25, 25}};
  std::vector<ProbePoint> points;
  const auto note = [&](Vec3 place, double time) {
    if (glm::length(place) > 0.299) points.push_back({place, time, place.z});
    return 1.0;
  };
  Easel easel;
  errorOfPicture(easel, *solution, shot, note);
  const std::ptrdiff_t onSection = std::ssize(points);

  const Shot orbiting{
      {.halfWidth = 0.4}, shot.time, {101, 101}, {}, false, Stage{{2, -1}, Orbit{-100, 20}}};
  const Eye eye(orbiting);
  std::vector<Size> pixels;
  for (int x = 25; x <= 75; x += 5) {
    const Vec3 across = eye.rayAt(Vec2(pixels.emplace_back(x, 45)) + 0.5).from;
    note(across + eye.axes()[2] * std::sqrt(0.09 - glm::dot(across, across)), shot.time);
  }
  const std::vector<double> heard = probe(makePlan(scene, {.cell = 0.03}), points).values;
  std::size_t next = 0;
  const Truth truth = [&](Vec3 place, double) {
    return glm::length(place) > 0.299 ? heard[next++] : NAN;
  };
  EXPECT_LT(errorOfPicture(easel, *solution, shot, truth), 0.01);

  // A crest is red and a trough blue, and the redder the higher.
  Look look = bare;
  look.range = 3;
  const Image image = easel.drawn(orbiting.size, [&](Placement placement) {
    return easel.renderer.drawPlane(solution, orbiting, look, placement, nullptr, &scene);
  });
  const auto rednessOf = [](Color color) {
    return (color.r - color.b) / (color.r + color.g + color.b);
  };
  const auto [least, most] = std::minmax_element(heard.begin() + onSection, heard.end());
  ASSERT_GT(*most - *least, 0.5);
  EXPECT_GT(rednessOf(colorAt(image, pixels[most - heard.begin() - onSection])),
            rednessOf(colorAt(image, pixels[least - heard.begin() - onSection])) + 0.1);
}

TEST(Sections, SolveASlabAgainAndWaitForALateSource) {
  Scene scene = litBall();
  scene.obstacles[0].boundary = Boundary::Impedance;
  scene.sources.emplace_back(Tone{.center = {0.4, 0}, .burst = {2, 2, 0, 500}});
  RecordCache cache(makePlan(scene, {.cell = 0.05, .section = Section{0, 0.1}}), {},
                    RecordCache::Slice::Without);
  while (!cache.solution().finished) cache.solveNext({});
  const Solution first = cache.solution();
  EXPECT_LT(first.slabs.size(), 50);
  EXPECT_TRUE(std::isinf(first.resolvedUntil));
  const auto valueAt = [&](double time) {
    return *first.sample(first.plan->units.eventFromUser({0.5, 0}, time));
  };
  EXPECT_EQ(valueAt(400), 0);
  const double late =
      probe(makePlan(scene, {.cell = 0.05}), std::array{ProbePoint{{0.1, 0.5}, 501.2}}).values[0];
  EXPECT_GT(std::abs(late), 0.3);
  EXPECT_NEAR(valueAt(501.2), late, 0.03);
  for (const int index : {2, 0, static_cast<int>(first.slabs.size()) - 3}) {
    cache.replay(index, {});
    const SlabVolumes& again = *cache.solution().slabs[index].detail;
    EXPECT_EQ(again.inner.texels, first.slabs[index].detail->inner.texels) << index;
    EXPECT_EQ(again.outer.texels, first.slabs[index].detail->outer.texels) << index;
  }
}

TEST(Sections, HaveTheBalloonOfTwoPoints) {
  const Vec3 half{0.1, 0.15, -0.2};
  Scene scene{.space = Space::Full};
  for (const Vec3 place : {half, -half})
    scene.sources.emplace_back(Tone{.center = place, .burst = {2, Burst::endless}, .z = place.z});
  const auto solution =
      solved(scene, {.quality = Quality::Draft, .steady = true, .section = Section{0, 0}});
  const Balloon& balloon = *solution->slabs.back().lasting.balloon;
  const double step = 2 * pi / balloon.columns;
  for (int i = 0; i < std::ssize(balloon.radii); ++i) {
    const Vec2 angles = (Vec2(Size(i % balloon.columns, i / balloon.columns)) + 0.5) * step;
    const Vec3 unit = Units{}.eventAtInfinity({angles.x, pi / 2 - angles.y}, 0).unit();
    ASSERT_NEAR(balloon.radii[i], std::abs(std::cos(4 * pi * glm::dot(unit, half))), 0.005);
  }
}

TEST(Sections, ShowAModeOfAClosedRoom) {
  const Vec3 sides{1, 0.8, 0.6};
  Scene scene{.space = Space::Full};
  for (int wall = 0; wall < 6; ++wall) {
    Cuboid slab{Vec3(0), sides + 0.2};
    slab.size[wall / 2] = 0.1;
    slab.center[wall / 2] = (sides[wall / 2] + 0.1) * (wall % 2 - 0.5);
    scene.obstacles.push_back(solid(slab, Boundary::Hard));
  }
  const double frequency = glm::length(Vec2(1 / sides.x, 1 / sides.y)) / 2;
  const auto solution = solved(
      scene, {.quality = Quality::Draft, .resonance = frequency, .section = Section{2, 0.1}});
  const double sign =
      *solution->sample(solution->plan->units.eventFromUser({0.4, 0.3}, 0)) > 0 ? 1 : -1;
  const Truth truth = [&](Vec3 place, double) {
    return sign * std::sin(pi * place.x / sides.x) * std::sin(pi * place.y / sides.y);
  };
  Easel easel;
  EXPECT_LT(errorOfPicture(easel, *solution, {{.halfWidth = 0.45}, 0, {45, 35}}, truth), 0.03);
}

TEST(Textbook, AVortexIsSilentOnItsAxisAndACornerCubeSendsAWaveBack) {
  const SolveOptions quick{.quality = Quality::Draft, .steady = true};
  const auto vortex = probeSteady(makePlan(galleryScene("vortex-beam"), quick),
                                  std::array{Vec3(0, 0, 1), Vec3(0.3, 0, 1), Vec3(0, 0.3, 1)})
                          .values;
  EXPECT_LT(std::abs(vortex[0]), 1e-3 * std::abs(vortex[1]));
  EXPECT_NEAR(std::arg(vortex[2] / vortex[1]), pi / 2, 1e-3);

  const Scene corner = galleryScene("corner-cube");
  const Vec3 back = -glm::normalize(std::get<PlaneWave>(corner.sources[0]).heading);
  std::vector<Direction> directions{Units{}.directionFromScene(back)};
  for (const Direction turn : {Direction{0.3, 0}, {-0.3, 0}, {0, 0.25}, {0, -0.25}})
    directions.push_back(
        {directions[0].angle + turn.angle, directions[0].elevation + turn.elevation});
  const auto echoes = steadyFarField(makePlan(corner, quick), directions).values;
  for (std::size_t i = 1; i < echoes.size(); ++i)
    EXPECT_LT(std::abs(echoes[i]), 0.7 * std::abs(echoes[0]));
}

}  // namespace
}  // namespace farwave
