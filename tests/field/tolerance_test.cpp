#include "field/tolerance.h"

#include <gmock/gmock.h>

#include "field/cross_section.h"
#include "field/steady.h"
#include "support/exact_media.h"
#include "support/signals.h"
#include "support/small_scenes.h"

namespace farwave {
namespace {

using testing::HasSubstr;

const Receivers roundDisc{{{-0.1, 0.2}, {0.8, 0.1}, {2, -1}}, evenlySpaced(0, 3.5, 71)};

double worstErrorOf(const Receivers& receivers, const Trace& signal, const Trace& truth) {
  const std::size_t count = receivers.times.size();
  const Trace errors = minus(signal, truth);
  double worst = 0;
  for (std::size_t i = 0; i < signal.size(); i += count) {
    worst = std::max(worst, sizeOf(std::span(errors).subspan(i, count)) /
                                sizeOf(std::span(truth).subspan(i, count)));
  }
  return worst;
}

TEST(Tolerance, IsMetAtEachPlaceAndTheErrorIsNotUnderstated) {
  const Trace truth = roundDisc.exact(pulseAndDisc());
  double cell = 1;
  for (const double tolerance : {3e-2, 1e-3, 2e-4}) {
    const Samples samples =
        roundDisc.answered(pulseAndDisc(), {.quality = Quality::Draft, .tolerance = tolerance});
    EXPECT_LE(samples.accuracy.error, tolerance);
    EXPECT_LT(worstErrorOf(roundDisc, samples.values, truth), 1.3 * samples.accuracy.error);
    EXPECT_LT(samples.accuracy.cell, cell);
    cell = samples.accuracy.cell;
    EXPECT_FALSE(samples.accuracy.shortfall);
  }
}

TEST(Tolerance, ADraftOrAGivenCellIsOneSolve) {
  for (const SolveOptions& options :
       {SolveOptions{.quality = Quality::Draft}, SolveOptions{.cell = 0.03}})
    EXPECT_TRUE(std::isnan(roundDisc.answered(pulseAndDisc(), options).accuracy.error));
}

TEST(Tolerance, ASilenceANodeAndAZeroCrossingForceNoFinerSolve) {
  const Scene dipole{1,
                     {Pulse{{0, 0.3}, 0.08}, Pulse{{0, -0.3}, 0.08, -1}},
                     {{Circle{{0.5, 0}, 0.1}, Boundary::Hard}}};
  const Plan plan = makePlan(dipole, {});
  for (const ProbePoint point : {ProbePoint{{-0.2, 0}, 0.4}, {{3, 1}, 1}, {{0.8, 0.6}, 0.3}})
    EXPECT_EQ(probe(plan, {&point, 1}).accuracy.cell, plan.cell) << point.t;
  const ProbePoint crossing{{0, 0.3}, 0.08 * 1.307};
  const Samples samples = probe(plan, {&crossing, 1});
  EXPECT_LT(std::abs(samples.values[0]), 1e-3);
  EXPECT_EQ(samples.accuracy.cell, plan.cell);
}

TEST(Tolerance, ThatIsOutOfReachSaysHowFarItGot) {
  const Samples samples = roundDisc.answered(pulseAndDisc(), {.effort = 1e-3, .tolerance = 1e-6});
  EXPECT_THAT(describe(samples.accuracy.shortfall.value()), HasSubstr("--effort"));
  EXPECT_LT(worstErrorOf(roundDisc, samples.values, roundDisc.exact(pulseAndDisc())),
            1.3 * samples.accuracy.error);
  EXPECT_EQ(samples.errors.size(), samples.values.size());
}

TEST(Tolerance, NamesTheMemoryIfThatIsWhatItLacks) {
  const std::size_t bytes = makePlan(pulseAndDisc(), {}).cost.solveBytes;
  const Samples samples =
      roundDisc.answered(pulseAndDisc(), {.memoryLimit = bytes, .tolerance = 1e-6});
  EXPECT_EQ(samples.accuracy.shortfall.value().advice, Advice::MoreMemory);
}

TEST(Tolerance, RescuesDetailsThatAreFinerThanACell) {
  const Scene sourceByTip{
      1, {Tone{{0.005, 0.002}, 0.001, 1, {2, 3}}}, {{Wall{{{0, 0}, {0.5, 0}}, 0}, Boundary::Hard}}};
  const Scene rodOnAxis{.sources = {Pulse{{-0.6, 0}, 0.06}},
                        .obstacles = {{Wall{{{-0.3, 0}, {0.1, 0}}, 0.02}}},
                        .space = Space::Axisymmetric};
  const Scene denseCorners{
      .sources = {Pulse{{-0.6, 0}, 0.06}},
      .media = {{Polygon{{{-0.2, -0.1}, {0.2, -0.1}, {0.2, 0.1}, {-0.2, 0.1}}}, "1", 1000}}};
  const Scene hardMeetsImpedance{
      .sources = {Pulse{{-0.7, 0}, 0.1}},
      .obstacles = {{Wall{{{-0.2, 0.3}, {0.2, 0.3}}, 0.05}, Boundary::Hard},
                    {Wall{{{-0.3, 0.3}, {-0.1, 0.3}}, 0.05}, Boundary::Impedance, 0.1}},
      .space = Space::Axisymmetric};
  for (const auto& [scene, place] : {std::pair{sourceByTip, Vec2{0.2, -0.3}},
                                     {rodOnAxis, {0.3, 0.05}},
                                     {denseCorners, {0, 0}},
                                     {hardMeetsImpedance, {0.05, 0}}}) {
    const Receivers at{{place}, evenlySpaced(0, 2, 61)};
    const Trace truth = at.solved(scene, {.cell = makePlan(scene, {}).cell / 5});
    EXPECT_LT(relativeError(at.answered(scene).values, truth), 3e-3) << place.x;
  }
}

// Bouwkamp (1950): a thin hard disc that is small against the wave scatters 16·k⁴a⁶/27π.
TEST(Extinction, OfASmallLosslessBodyIsWhatItScatters) {
  constexpr double k = 0.1;
  const Scene scene{.sources = {PlaneWave{.burst = {k / (2 * std::numbers::pi), Burst::endless}}},
                    .obstacles = {{Wall{{{0, 0}, {0, 1}}, 0}, Boundary::Hard}},
                    .space = Space::Axisymmetric};
  const double truth = 16 * std::pow(k, 4) / (27 * std::numbers::pi) * (1 + 8 * k * k / 25);
  EXPECT_NEAR(crossSections(makePlan(scene, {}), {}).value().extinction / truth, 1, 5e-3);
}

}  // namespace
}  // namespace farwave
