#include "solver/plan.h"

#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "io/input_error.h"
#include "scene/geometry.h"
#include "solver/planning/enclosing_circle.h"
#include "support/words.h"

namespace farwave {
namespace {

using testing::AllOf;
using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::ThrowsMessage;

Scene pulseWith(std::vector<Obstacle> obstacles) {
  return {.sources = {Pulse{{-0.6, 0}, 0.04}}, .obstacles = std::move(obstacles)};
}

Polygon box(Vec2 low, Vec2 high) { return {{low, {high.x, low.y}, high, {low.x, high.y}}}; }

TEST(EnclosingCircle, HoldsEverythingAndCannotShrink) {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> unit;
  for (int trial = 0; trial < 20; ++trial) {
    Scene scene = pulseWith({});
    std::vector<Circle> discs{{{-0.6, 0}, 0.2}};
    for (int i = 0; i < trial; ++i) {
      discs.push_back({{3 * unit(random), unit(random)}, 0.3 * unit(random)});
      if (i % 2 == 0) scene.obstacles.push_back({discs.back()});
      if (i % 2 == 1) scene.media.push_back({discs.back()});
    }
    const auto radiusAbout = [&](Vec2 centre) {
      double radius = 0;
      for (const Circle& disc : discs)
        radius = std::max(radius, glm::distance(centre, disc.center) + disc.radius);
      return radius;
    };
    const Circle circle = enclosingCircle(scene);
    EXPECT_NEAR(circle.radius, radiusAbout(circle.center), 1e-12);
    for (int angle = 0; angle < 44; ++angle) {
      EXPECT_GT(radiusAbout(circle.center + 1e-3 * Vec2(std::cos(angle), std::sin(angle))),
                circle.radius);
    }
  }
}

TEST(Plan, IsTheSameInAnyUnits) {
  const Scene small = pulseWith({{Circle{{0.1, 0}, 0.25}}, {Wall{{{0, 0.4}, {0.3, 0.5}}, 0.025}}});
  const Similarity map{.shift = {1000, -500}, .scale = 74};
  Scene large{.waveSpeed = 343, .sources = {transformed(small.sources[0], map)}};
  for (const Obstacle& obstacle : small.obstacles)
    large.obstacles.push_back({transformed(obstacle.shape, map)});
  EXPECT_NEAR(makePlan(large, {}).cell / makePlan(small, {}).cell, 74, 1e-6);
}

TEST(Plan, ShrinksTheCellForShortWavesOfEveryKind) {
  const auto cellFor = [](const Source& source, const std::string& value = "") {
    return makePlan({.sources = {source},
                     .obstacles = {{Circle{{1, 0}, 0.3}, Boundary::Soft, 1, value}}},
                    {})
        .cell;
  };
  const double pulse = cellFor(Pulse{{0, 0}, 0.02});
  EXPECT_NEAR(cellFor(Pulse{{0, 0}, 0.04}) / pulse, 2, 1e-9);
  EXPECT_NEAR(cellFor(Tone{{0, 0}, 0.02, 1, {6, 8}}) / cellFor(Tone{{0, 0}, 0.02, 1, {12, 8}}), 2,
              1e-9);
  EXPECT_NEAR(cellFor(FieldSource{{0, 0}, 0.3, "exp(-(x^2+y^2)/0.0008)"}) / pulse, 1, 0.05);
  EXPECT_NEAR(
      cellFor(Pulse{{0, 0}, 0.1}, "exp(-(t-0.3)^2/0.0008)") / cellFor(Pulse{{0, 0}, 0.02}, "0"), 1,
      0.1);
}

TEST(Plan, LeavesNarrowFeaturesAsTheyAre) {
  const double plain = makePlan(pulseWith({{box({0, -0.4}, {0.3, 0.4})}}), {}).cell;
  const std::vector<std::vector<Obstacle>> narrow{
      {{Wall{{{0, -0.4}, {0, 0.4}}, 0}}},
      {{box({0, -0.4}, {0.001, 0.4}), Boundary::Hard}},
      {{box({0, -0.4}, {0.3, -0.001})}, {box({0, 0.001}, {0.3, 0.4})}},
      {{Circle{{0.3, 0}, 0.001}, Boundary::Hard}}};
  for (const std::vector<Obstacle>& obstacles : narrow) {
    const Plan plan = makePlan(pulseWith(obstacles), {});
    EXPECT_EQ(plan.cell, plain);
    EXPECT_THAT(plan.warnings, IsEmpty());
    EXPECT_EQ(plan.scene.obstacles, obstacles);
  }
}

TEST(Plan, TheCellFollowsTheSlowestMediumAndTheStepTheFastest) {
  const auto planFor = [](const std::string& speed, Vec2 center = {0.3, 0}) {
    Scene scene = pulseWith({{Circle{{0.3, 0.4}, 0.1}}});
    scene.media = {{Circle{center, 0.2}, speed}};
    return makePlan(scene, {});
  };
  const Plan plain = planFor("1");
  EXPECT_NEAR(planFor("0.5").cell / plain.cell, 0.5, 1e-12);
  EXPECT_EQ(planFor("3").cell, plain.cell);
  EXPECT_EQ(planFor("3").cost.stepsPerSlab, 3 * plain.cost.stepsPerSlab);
  // A pulse that starts in a fast medium is narrower once it is out.
  EXPECT_NEAR(planFor("2", {-0.6, 0}).cell / plain.cell, 0.5, 1e-12);
  EXPECT_THAT([&] { planFor("1e4"); }, ThrowsMessage<InputError>(HasSubstr("media[0].speed")));
}

TEST(Plan, MakesThePiecesOfPartsThatHaveNone) {
  SlitWall slit;
  slit.length = 1;
  slit.count = 1;
  slit.width = 0.2;
  const Plan plan = makePlan({.sources = {Pulse{{-0.5, 0}, 0.1}}, .parts = {slit}}, {});
  EXPECT_EQ(plan.scene.obstacles.size(), 2);
  EXPECT_EQ(makePlan(plan.scene, {}).scene.obstacles.size(), 2);
}

TEST(Plan, CanBeStopped) {
  std::stop_source stop;
  const Scene scene = pulseWith({{Circle{{0.3, 0}, 0.1}, Boundary::Soft, 1, "sin(t^2)"}});
  stop.request_stop();
  EXPECT_FALSE(makePlan(scene, {}, stop.get_token()));
}

TEST(Plan, NamesWhatItCannotResolve) {
  const auto warningsFor = [](const Obstacle& obstacle) {
    return makePlan(pulseWith({{Circle{{0.4, 0}, 0.1}}, obstacle}), {}).warnings;
  };
  EXPECT_THAT(warningsFor({Circle{{-0.45, 0}, 0.1}}), testing::IsEmpty());
  EXPECT_THAT(wordsOf(warningsFor({Circle{{-0.52, 0}, 0.1}})),
              ElementsAre(HasSubstr("sources[0]: its centre is inside")));
  EXPECT_THAT(wordsOf(makePlan(pulseWith({{Circle{{0.4, 0}, 0.1}}}), {.cell = 0.08}).warnings),
              ElementsAre(HasSubstr("sources[0]: its wave")));
  EXPECT_THAT(wordsOf(makePlan({.sources = {FieldSource{{0, 0}, 1, "1"}}}, {}).warnings),
              ElementsAre(HasSubstr("jumps")));
}

TEST(Plan, FillsACombOfThousandsOfTeeth) {
  Polygon star;
  for (int i = 0; i < 20'000; ++i)
    star.points.push_back((i % 2 == 0 ? 0.3 : 0.1) *
                          Vec2(std::cos(i * 3.14159e-4), std::sin(i * 3.14159e-4)));
  const Plan plan = makePlan(pulseWith({{star}}), {});
  EXPECT_THAT(wordsOf(plan.warnings), Contains(HasSubstr("obstacles[0]: its outline")));
  EXPECT_NEAR(signedDistance(plan.scene.obstacles[0].shape, {0, 0}), -0.3, plan.cell);
}

TEST(Plan, RefusesWhatCannotFitAndNamesAWayOut) {
  const Scene wide = pulseWith({{Circle{{1e6, 0}, 1}}});
  EXPECT_THAT([&] { makePlan(wide, {}); },
              ThrowsMessage<InputError>(AllOf(HasSubstr("limit"), HasSubstr("sources[0]"))));
  EXPECT_THAT([] { makePlan(pulseWith({}), {.cell = 1e-3, .memoryLimit = 1 << 20}); },
              ThrowsMessage<InputError>(AllOf(HasSubstr("memory"), HasSubstr("--cell"))));
}

TEST(Plan, GivesThePublishedMethodItsGrid) {
  const Plan plan = makePlan(pulseWith({{Circle{{0.1, 0}, 0.25}}}), {.charts = 1, .grid = 405});
  EXPECT_EQ(plan.cost.grid, 405);
  EXPECT_EQ(plan.slabLimit, 1);
  const Plan hard = makePlan(pulseWith({{Circle{{0.1, 0}, 0.25}, Boundary::Hard}}), plan.options);
  EXPECT_NEAR(hard.cost.grid, 405, 8);
  EXPECT_THAT(wordsOf(hard.warnings), ElementsAre(HasSubstr("paper's method cannot take")));
}

}  // namespace
}  // namespace farwave
