#include "solver/plan.h"

#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "io/input_error.h"
#include "scene/geometry.h"
#include "solver/boundary/harmonic.h"
#include "solver/planning/enclosing_circle.h"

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
      scene.obstacles.push_back({discs.back()});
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

TEST(Harmonic, MatchesClosedForms) {
  const auto around = [](const std::vector<Obstacle>& obstacles) {
    return Harmonic::around(Solids(obstacles, {}, 0.01)).value();
  };
  EXPECT_NEAR(std::exp(around({{box({-0.5, -0.5}, {0.5, 0.5})}}).logCapacity()), 0.59017,
              1e-3);  // Γ(¼)²/4π^(3/2)
  // A hard strip along a mirror line changes nothing.
  const Obstacle disc{Circle{{-0.5, 0}, 0.2}};
  const Harmonic withStrip = around({disc, {box({0, -0.004}, {0.8, 0.004}), Boundary::Hard}});
  EXPECT_NEAR(withStrip.at({0.4, 0.3}), std::log(std::hypot(0.9, 0.3) / 0.2), 1e-2);
  // A hard disc of radius a adds the image ln(|x − x*|/|x − c|), where x* is the inverse point.
  const Harmonic withDisc =
      around({{Circle{{-0.6, 0}, 1e-4}}, {Circle{{0, 0}, 0.3}, Boundary::Hard}});
  const auto exact = [](Vec2 x) {
    return std::log(glm::distance(x, {-0.6, 0}) * glm::distance(x, {-0.15, 0}) / glm::length(x));
  };
  EXPECT_NEAR(withDisc.at({0.4, 0}) - withDisc.at({-0.3, 0.3}),
              exact({0.4, 0}) - exact({-0.3, 0.3}), 2e-2);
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

TEST(Plan, ShrinksTheCellForNarrowFeatures) {
  const double plain = makePlan(pulseWith({{box({0, -0.4}, {0.3, 0.4})}}), {}).cell;
  const std::vector<std::vector<Obstacle>> narrow{
      {{Wall{{{0, -0.4}, {0, 0.4}}, 0.025}}},
      {{box({0, -0.4}, {0.05, 0.4}), Boundary::Hard}},
      {{box({0, -0.4}, {0.3, -0.01})}, {box({0, 0.01}, {0.3, 0.4})}},
      {{Circle{{0.3, 0}, 0.018}, Boundary::Hard}}};
  for (const std::vector<Obstacle>& obstacles : narrow) {
    const Plan plan = makePlan(pulseWith(obstacles), {});
    EXPECT_LT(plan.cell, 0.9 * plain);
    EXPECT_THAT(plan.warnings, IsEmpty());
    EXPECT_EQ(plan.scene.obstacles, obstacles);
  }
}

TEST(Plan, NamesWhatItCannotResolve) {
  const auto warningsFor = [](const Obstacle& obstacle) {
    return makePlan(pulseWith({{Circle{{0.4, 0}, 0.1}}, obstacle}), {}).warnings;
  };
  EXPECT_THAT(warningsFor({Wall{{{0, -0.4}, {0, 0.4}}, 0.001}}),
              ElementsAre(HasSubstr("obstacles[1]: thickened")));
  EXPECT_THAT(warningsFor({box({0, -0.4}, {0.001, 0.4})}),
              ElementsAre(HasSubstr("obstacles[1]: thickened")));
  EXPECT_THAT(warningsFor({Circle{{0, 0}, 0.001}, Boundary::Hard}),
              ElementsAre(HasSubstr("obstacles[1]: smaller")));
  EXPECT_THAT(warningsFor({Circle{{0.199, 0}, 0.1}}), ElementsAre(HasSubstr("a gap")));
  EXPECT_THAT(warningsFor({Circle{{-0.45, 0}, 0.1}}),
              ElementsAre(HasSubstr("sources[0]: overlaps")));
  EXPECT_THAT(makePlan(pulseWith({{Circle{{0.4, 0}, 0.1}}}), {.cell = 0.08}).warnings,
              ElementsAre(HasSubstr("sources[0]: its wave")));
  EXPECT_THAT(makePlan({.sources = {FieldSource{{0, 0}, 1, "1"}}}, {}).warnings,
              ElementsAre(HasSubstr("jumps")));
}

TEST(Plan, FillsACombOfThousandsOfTeeth) {
  Polygon star;
  for (int i = 0; i < 20'000; ++i)
    star.points.push_back((i % 2 == 0 ? 0.3 : 0.1) *
                          Vec2(std::cos(i * 3.14159e-4), std::sin(i * 3.14159e-4)));
  const Plan plan = makePlan(pulseWith({{star}}), {});
  EXPECT_THAT(plan.warnings, Contains(HasSubstr("obstacles[0]: its outline")));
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
  EXPECT_EQ(plan.grid, 405);
  EXPECT_EQ(plan.chartLimit, 1);
}

}  // namespace
}  // namespace farwave
