#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <random>

#include "field/far_field.h"
#include "field/recording.h"
#include "field/volume_overview.h"
#include "io/input_error.h"
#include "math/instruction_set.h"
#include "scene/geometry.h"
#include "support/exact_floor.h"
#include "support/exact_wedge.h"
#include "support/signals.h"
#include "support/words.h"

namespace farwave {
namespace {

using std::numbers::pi;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

const Pulse pulse{{-0.6, 0}, 0.05, 1, 4};
const Obstacle disc{Circle{{0.1, 0.05}, 0.25}};
const Scene withDisc{.sources = {pulse}, .obstacles = {disc}};
// The second is a fraction of a cell from the disc.
const Receivers near{{{-0.5, 0.3}, {-0.155, 0.05}, {0.5, 0}, {0.1, -0.9}},
                     evenlySpaced(0, 1.6, 65)};
const Receivers far{{{-6e5, 8e5}, {1e6, 0}}, evenlySpaced(1e6 - 1, 1e6 + 1, 81)};

Polygon box(Vec2 low, Vec2 high) { return {{low, {high.x, low.y}, high, {low.x, high.y}}}; }

Plan planOf(const Scene& scene, int grid = 405, int threads = 0) {
  return makePlan(scene, {.charts = 1, .grid = grid, .threads = threads});
}

Trace solved(const Scene& scene, const Receivers& at, int grid = 405) {
  const Plan plan = planOf(scene, grid);
  EXPECT_EQ(plan.method, Method::SingleChart);
  return probe(plan, at.points()).values;
}

double orderOf(const Scene& scene, const Receivers& at, const Trace& exact, int coarse) {
  return std::log2(relativeError(solved(scene, at, coarse), exact) /
                   relativeError(solved(scene, at, 2 * coarse - 1), exact));
}

TEST(Published, TakesOnlyWhatOneChartCanHold) {
  const auto takes = [](const std::vector<Obstacle>& obstacles, int grid = 405) {
    return planOf({.sources = {pulse}, .obstacles = obstacles}, grid).method == Method::SingleChart;
  };
  EXPECT_TRUE(takes({}));
  EXPECT_TRUE(takes({disc}));
  EXPECT_TRUE(takes({{Polygon{{{0, -0.3}, {0.5, 0}, {0, 0.3}}}}}));
  EXPECT_TRUE(takes({{box({0, -0.3}, {0.3, 0})}, {box({0, 0}, {0.3, 0.3})}}));
  EXPECT_FALSE(takes({{disc.shape, Boundary::Hard}}));
  EXPECT_FALSE(takes({{disc.shape, Boundary::Soft, 1, "exp(-(t-1)^2*30)"}}));
  EXPECT_EQ(makePlan(withDisc, {.charts = 2}).method, Method::Matching);
  EXPECT_EQ(makePlan(withDisc, {}).method, Method::Matching);

  const Obstacle wall{Wall{{{0, -0.3}, {0, 0.3}}, 0.06}};
  EXPECT_FALSE(takes({wall}));
  EXPECT_TRUE(takes({wall}, 1001));
  EXPECT_FALSE(takes({disc, {Circle{{0, 0.4}, 0.02}}}));
  const Polygon withFin{
      {{0, -0.3}, {0.4, -0.3}, {0.4, 0.3}, {0, 0.3}, {0, 0.02}, {-0.2, 0.02}, {-0.2, 0}, {0, 0}}};
  EXPECT_FALSE(takes({{withFin}}));
  EXPECT_FALSE(takes({{box({0, -0.3}, {0.3, -0.01})}, {box({0, 0.01}, {0.3, 0.3})}}));
}

TEST(Published, PlansItsGridAndItsMemory) {
  const Plan plan = planOf(withDisc);
  EXPECT_EQ(plan.cost.grid, 405);
  EXPECT_EQ(plan.slabLimit, 1);
  EXPECT_EQ(plan.scene, withDisc);
  EXPECT_EQ(makePlan(withDisc, {.cell = plan.cell, .charts = 1}).cost.grid, 405);
  const double bytes = Recording(plan, 0).solveNext().value().volumes.outer.bytes();
  EXPECT_THAT(plan.cost.recordBytes / bytes, testing::AllOf(testing::Ge(1), testing::Lt(1.3)));
  EXPECT_THROW(planOf(withDisc, 120), InputError);
  EXPECT_THROW(planOf(withDisc, 100'000), InputError);
}

TEST(Published, FreeSpaceIsExactToRounding) {
  const Scene scene{.sources = {pulse}};
  const Receivers at{{{-0.6, 0}, {-0.5, 0.1}, {0.3, 0.4}}, evenlySpaced(0, 1.4, 57)};
  EXPECT_LT(relativeError(solved(scene, at), at.exact(scene)), 1e-5);
  EXPECT_LT(relativeError(solved(scene, far), far.exact(scene)), 2e-5);
  EXPECT_THAT(probe(planOf(scene), at.points()).warnings, IsEmpty());
}

// The stencil is of sixth order, and the step from V to Y and back of fourth.
TEST(Published, FreeSpaceConvergesAtBetterThanFourthOrder) {
  const Scene scene{.sources = {pulse, Pulse{{0.5, 0.2}, 0.06, -1}}};
  EXPECT_GT(orderOf(scene, near, near.exact(scene), 201), 4.5);
}

TEST(Published, ADiscConvergesAtSecondOrder) {
  const Trace exact = near.exact(withDisc);
  EXPECT_LT(relativeError(solved(withDisc, near), exact), 4e-3);
  EXPECT_LT(relativeError(solved(withDisc, far), far.exact(withDisc)), 2e-3);
  EXPECT_GT(orderOf(withDisc, near, exact, 405), 1.8);
}

// The field goes as r^(2/3) at a right angle, which allows an order of 4/3.
TEST(Published, ACornerConvergesToTheWedge) {
  const Pulse above{{-0.15, 0.3}, 0.05};
  const Scene scene{.sources = {above}, .obstacles = {{box({0, -0.7}, {0.7, 0})}}};
  const Receivers at{{{-0.1, -0.15}, {0.15, 0.1}, {-0.2, 0.1}}, evenlySpaced(0, 0.9, 46)};
  const Trace exact = exactWedge({{0, 0}, 0, 1.5 * pi}, above, at.places, at.times);
  EXPECT_LT(relativeError(solved(scene, at), exact), 2.5e-2);
  EXPECT_GT(orderOf(scene, at, exact, 405), 1);
}

TEST(Published, SolvesEveryKindOfSource) {
  const Scene tone{.sources = {Tone{{-0.6, 0}, 0.04, 1, {3, 2.5, 30, 0.05}}}, .obstacles = {disc}};
  EXPECT_LT(relativeError(solved(tone, near), near.exact(tone)), 3e-3);

  const std::string gaussian = "exp(-((x+0.6)^2+y^2)/0.005)";
  const Scene field{.sources = {FieldSource{{-0.6, 0}, 0.3, gaussian, "4*" + gaussian}}};
  EXPECT_LT(relativeError(solved(field, near), near.exact({.sources = {pulse}})), 1e-4);

  // Until their ends are heard, lines give d'Alembert's solution and its integral in time.
  const Receivers beside{{{0.2, 0}}, evenlySpaced(0, 0.5, 26)};
  const Trace ridge = solved({.sources = {LineSource{{0, -0.8}, {0, 0.8}, 0.05, 1, {}}}}, beside);
  for (std::size_t i = 0; i < ridge.size(); ++i) {
    EXPECT_NEAR(ridge[i], std::exp(-std::pow((0.2 - beside.times[i]) / 0.05, 2) / 2) / 2, 1e-3);
  }
  const Trace wave = solved({.sources = {LineSource{{0, -1}, {0, 1}, 0.03, 1, {4, 3}}}},
                            {{{0.2, 0}}, {0.2 + 1.5 / 4, 0.2 + 1.25 / 4}});
  const double strength =
      8 * pi * std::sqrt(2 * pi) * 0.03 / 2 * std::exp(-std::pow(8 * pi * 0.03, 2) / 2);
  EXPECT_NEAR(wave[0] - wave[1], strength, 0.02 * strength);
}

TEST(Published, AnObstacleCutsASource) {
  const Receivers at{{{0.1, 0.3}, {-0.2, 0.15}}, evenlySpaced(0, 0.6, 31)};
  const Tone tone{{0, 0.04}, 0.05, 1, {3, 2}};
  EXPECT_LT(
      relativeError(solved({.sources = {tone}, .obstacles = {{box({-0.6, -0.4}, {0.6, 0})}}}, at),
                    exactOverFloor(Boundary::Soft, tone, at.places, at.times)),
      2e-2);
  const Scene hemmed{1, {Pulse{{0, 0.12}, 0.05}}, {{box({-0.6, -0.4}, {0.6, 0})}}};
  EXPECT_EQ(makePlan(hemmed, {.charts = 1}).method, Method::Matching);
}

TEST(Published, TheThinnestWallThatItTakesDoesNotLeak) {
  const auto boxed = [](double thickness) {
    Polygon component = box({-0.7, -0.7}, {0.7, 0.7});
    component.holes = {box(Vec2(thickness - 0.7), Vec2(0.7 - thickness)).points};
    return Scene{.sources = {Pulse{{0.05, 0}, 0.06}}, .obstacles = {{component}}};
  };
  double thickness = 0.1;
  while (planOf(boxed(thickness)).method != Method::SingleChart) thickness += 0.005;
  const Receivers outside{{{0.75, 0}, {0.5, -0.75}}, evenlySpaced(0, 2.7, 55)};
  EXPECT_LT(thickness, 0.25);
  EXPECT_LT(peakOf(solved(boxed(thickness), outside)), 1e-7);
  EXPECT_GT(peakOf(solved(boxed(thickness), {{{0.1, 0.1}}, evenlySpaced(2, 2.7, 15)})), 1e-2);
}

TEST(Published, RandomScenesStayBoundedToTheTip) {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> unit;
  Receivers at{{{0, 0}, {0.1, 0.1}, {3, 0}}, {}};
  for (int i = 0; i < 100; ++i) at.times.push_back(std::pow(1.06, i));
  int taken = 0;
  for (int trial = 0; trial < 40; ++trial) {
    Scene scene{.sources = {Pulse{{0, 0}, 0.05}}};
    for (int i = 0; i < 3; ++i) {
      const Vec2 centre = turned({0.65, 0}, 120 * i + 30 * unit(random));
      const double size = 0.18 + 0.12 * unit(random);
      const Similarity axialWeight{.pivot = centre, .angle = trial % 4 == 0 ? 0 : 7 * unit(random)};
      scene.obstacles.push_back({transformed(
          unit(random) < 0.3 ? Shape(Circle{centre, size}) : box(centre - size, centre + size),
          axialWeight)});
    }
    const Plan plan = planOf(scene, 405 + trial);
    if (plan.method != Method::SingleChart) continue;
    ++taken;
    EXPECT_LT(peakOf(probe(plan, at.points()).values), 0.15) << trial;
  }
  EXPECT_GT(taken, 25);
}

TEST(Published, WarnsOnlyOfValuesAfterItHasLostTheScene) {
  const Plan plan = planOf(withDisc);
  EXPECT_THAT(probe(plan, near.points()).warnings, IsEmpty());
  const Samples late = probe(plan, std::vector<ProbePoint>{{{0, 1}, 1}, {{0, 1}, 5}, {{0, 9}, 9}});
  EXPECT_THAT(wordsOf(late.warnings), ElementsAre(HasSubstr("and 1 values depend on later times")));
  EXPECT_NEAR(late.resolvedUntil / plan.units.duration(), 2.83, 0.01);
}

TEST(Published, IsZeroInObstaclesAndAheadOfTheWaves) {
  const std::vector<ProbePoint> points{{{0.1, 0}, 0.7}, {{-0.6, 0}, -1}, {{5, 0}, 1}};
  EXPECT_THAT(probe(planOf(withDisc), points).values, ElementsAre(0, 0, 0));
}

TEST(Published, TheFarFieldIsTheLimitOfDistantProbes) {
  const Plan plan = planOf(withDisc);
  const FarField field = farField(plan, std::vector{pi});
  Receivers distant{{plan.units.center - Vec2(1e8, 0)}, field.times};
  for (double& t : distant.times) t += 1e8;
  Trace scaled = solved(withDisc, distant);
  for (double& value : scaled) value *= 1e4;
  EXPECT_LT(relativeError(field.samples.values, scaled), 1e-5);
  EXPECT_GT(field.times.back(), 2);
}

TEST(Published, ItsRecordAgreesWithItsProbes) {
  const Plan plan = planOf(withDisc);
  Recording recording(plan, 0);
  const SlabRecord record = recording.solveNext().value();
  EXPECT_TRUE(recording.finished());
  EXPECT_TRUE(record.volumes.inner.empty());
  for (const Receivers& at : {near, far}) {
    Trace pictured;
    for (const ProbePoint& point : at.points()) {
      const Event event = plan.units.eventFromUser(point.x, point.t);
      pictured.push_back(record.span.hasStartedAt(event) ? record.volumes.sample(event) : 0);
    }
    EXPECT_LT(relativeError(pictured, solved(withDisc, at)), 4e-2);
  }
  const Event centre = plan.units.eventFromUser(pulse.center, 0);
  // The overview blurs the peak.
  EXPECT_NEAR(overviewOf(record.volumes, plan).sample(centre) / record.volumes.sample(centre), 0.8,
              0.2);
  EXPECT_NEAR(record.scenePeak, 1, 0.1);
  EXPECT_NEAR(record.farPeak / peakOf(solved(withDisc, far)) * std::sqrt(plan.units.radius / 1e6),
              1, 0.2);
  EXPECT_EQ(recording.replay(0).value().volumes.outer.texels, record.volumes.outer.texels);
}

TEST(Published, DependsOnNeitherThreadsNorInstructions) {
  const Scene scene{.sources = {pulse, Tone{{0, 0.5}, 0.04, 1, {3, 2}}}, .obstacles = {disc}};
  const Trace values = solved(scene, near);
  EXPECT_EQ(probe(planOf(scene, 405, 1), near.points()).values, values);
  for (const auto set : {InstructionSet::Baseline, InstructionSet::Sse4, InstructionSet::Avx2}) {
    limitInstructionSet(set);
    EXPECT_LT(relativeError(solved(scene, near), values), 1e-4) << static_cast<int>(set);
  }
  limitInstructionSet(InstructionSet::Avx512);
}

TEST(Published, StopsWhenAsked) {
  const std::stop_source stop;
  const SolveControl control{stop.get_token(), [&](double done) {
                               if (done > 0.5) stop.request_stop();
                             }};
  EXPECT_THAT(probe(planOf(withDisc), near.points(), control).values, IsEmpty());
  EXPECT_FALSE(Recording(planOf(withDisc), 0).solveNext(stop.get_token()));
}

}  // namespace
}  // namespace farwave
