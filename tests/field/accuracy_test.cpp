#include <gmock/gmock.h>

#include "field/far_field.h"
#include "scene/geometry.h"
#include "support/signals.h"
#include "support/words.h"

// The solver against exact solutions.
namespace farwave {
namespace {

const Pulse pulse{{-0.6, 0}, 0.04};
const Circle disc{{0.1, 0.05}, 0.25};
const Receivers near{{{-0.65, 0.03}, {-0.18, 0}, {0.1, 0.33}, {0.4, 0.1}, {-0.3, -1.1}, {1.4, 0.2}},
                     evenlySpaced(0, 3, 121)};

Receivers ringAt(double radius) {
  return {{turned({radius, 0}, 7), turned({radius, 0}, 110), turned({radius, 0}, 200)},
          evenlySpaced(radius - 1.5, radius + 2.5, 121)};
}

Scene withDisc(Boundary boundary, double impedance = 1) {
  return {.sources = {pulse}, .obstacles = {{disc, boundary, impedance}}};
}

double errorOf(const Scene& scene, const Receivers& receivers, const SolveOptions& options = {}) {
  return relativeError(receivers.solved(scene, options), receivers.exact(scene));
}

TEST(FreeSpace, MatchesTheHankelIntegralNearAndFar) {
  for (const Pulse& source : {pulse, Pulse{{-0.6, 0}, 0.05, 0, 20}}) {
    for (const Receivers& receivers : {near, ringAt(1e3), ringAt(1e6)})
      EXPECT_LT(errorOf({.sources = {source}}, receivers), 1.5e-4);
  }
}

TEST(FreeSpace, ConvergesAtFifthOrderOrBetter) {
  const Scene scene{.sources = {pulse, Pulse{{0.6, 0.1}, 0.04}}};
  EXPECT_GT(errorOf(scene, near, {.cell = 0.024}) / errorOf(scene, near, {.cell = 0.012}), 32);
}

TEST(FreeSpace, ToneWithPhaseAndDelayMatches) {
  const Receivers outside{{{0.1, 0.33}, {1.4, 0.2}}, near.times};
  for (const double sigma : {0.03, 1e-4}) {  // the second is far below a cell
    const Scene scene{.sources = {Tone{{-0.6, 0}, sigma, 1 / sigma / sigma, {5, 4.5, 40, 0.2}}},
                      .obstacles = {{disc}}};
    EXPECT_LT(errorOf(scene, outside), 2e-3) << sigma;
  }
}

TEST(FreeSpace, FieldSourceMatchesTheSamePulse) {
  const FieldSource field{
      {-0.6, 0}, 0.3, "2*exp(-((x+0.6)^2+y^2)/0.005)", "-9*exp(-((x+0.6)^2+y^2)/0.005)"};
  EXPECT_LT(relativeError(near.solved({.sources = {field}}),
                          near.exact({.sources = {Pulse{{-0.6, 0}, 0.05, 2, -9}}})),
            2e-4);
}

TEST(FreeSpace, LineSourceSendsAStraightWave) {
  const Receivers ahead{{{0.3, 0}, {0.3, 0.15}}, evenlySpaced(0, 0.55, 56)};
  const Trace signal = ahead.solved({.sources = {LineSource{{0, -0.8}, {0, 0.8}, 0.05, 1, {}}}});
  for (std::size_t i = 0; i < signal.size(); ++i) {
    const double t = ahead.times[i % ahead.times.size()];
    EXPECT_NEAR(signal[i], std::exp(-std::pow((0.3 - t) / 0.05, 2) / 2) / 2, 5e-4);  // d'Alembert
  }
}

TEST(Disc, MatchesTheMultipoleSeries) {
  for (const Receivers& receivers : {near, ringAt(1e6)}) {
    EXPECT_LT(errorOf(withDisc(Boundary::Soft), receivers), 5e-4);
    EXPECT_LT(errorOf(withDisc(Boundary::Hard), receivers), 5e-4);
  }
}

TEST(Disc, MatchesForAnyImpedance) {
  for (const double impedance : {1e-6, 1e-3, 0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 1.0, 3.0, 1e6}) {
    EXPECT_LT(errorOf(withDisc(Boundary::Impedance, impedance), near), 1e-3) << impedance;
  }
}

TEST(Disc, ErrorFallsAtLeastAsTheSquareOfTheCell) {
  for (const Boundary boundary : {Boundary::Soft, Boundary::Hard, Boundary::Impedance}) {
    const Scene scene = withDisc(boundary, 0.7);
    EXPECT_GT(errorOf(scene, near, {.cell = 0.012}) / errorOf(scene, near, {.cell = 0.004}), 9)
        << static_cast<int>(boundary);
  }
}

TEST(Disc, OfAnySizeScattersTheRightAmount) {
  const Receivers around{{{-0.2, 0.1}, {0.15, 0.33}, {0.5, 0.1}}, evenlySpaced(0, 2, 81)};
  // A pulse of no strength keeps the grid, so that the free wave's own error cancels.
  const std::vector<Source> sources{pulse, Pulse{{0.3, 0}, 0.04, 0}};
  const Trace free = around.solved({1, sources}, {.cell = 0.009});
  for (const Boundary boundary : {Boundary::Soft, Boundary::Hard}) {
    for (const double radius : {1e-4, 1e-3, 0.003, 0.006, 0.012, 0.03, 0.05}) {
      if (boundary == Boundary::Hard && radius < 1e-3)
        continue;  // it scatters less than float resolves
      const std::vector<Obstacle> speck{{Circle{{0.13, 0.02}, radius}, boundary}};
      EXPECT_LT(relativeError(minus(around.solved({1, sources, speck}, {.cell = 0.009}), free),
                              minus(around.exact({1, {pulse}, speck}), around.exact({1, {pulse}}))),
                3e-2)
          << radius;
    }
  }
}

TEST(Disc, AReceiverOnItsSurfaceReadsTheSurface) {
  const Scene scene{.sources = {pulse}, .obstacles = {{Circle{{0, 0}, 0.25}, Boundary::Hard}}};
  const Samples samples = probe(
      makePlan(scene, {}),
      std::vector<ProbePoint>{{{-0.1767, 0.1767}, 0.44}, {{-0.17, 0.17}, 0.44}, {{0, 0}, 0.44}});
  EXPECT_NEAR(samples.values[0], 0.1776, 5e-4);
  EXPECT_EQ(samples.values[1], 0);
  EXPECT_THAT(wordsOf(samples.warnings),
              testing::ElementsAre(testing::HasSubstr("2 of the points lie inside")));
  for (const Boundary boundary : {Boundary::Hard, Boundary::Impedance}) {
    Receivers surface{{}, near.times};
    for (int degrees = 0; degrees < 360; degrees += 37)
      surface.places.push_back(disc.center + turned({disc.radius + 1e-9, 0}, degrees));
    EXPECT_LT(errorOf(withDisc(boundary), surface), 3e-3);
  }
}

TEST(Disc, RadiatesFromItsBoundaryData) {
  const auto data = [](double t) {
    return (t - 0.4) * std::exp(-std::pow((t - 0.4) / 0.06, 2) / 2);
  };
  for (const Boundary boundary : {Boundary::Soft, Boundary::Hard, Boundary::Impedance}) {
    const Obstacle speaker{disc, boundary, 0.7, "(t-0.4)*exp(-((t-0.4)/0.06)^2/2)"};
    for (const Vec2 place : {Vec2{0.4, 0.1}, {-0.3, -1.1}}) {
      const Trace truth = exactRadiation(speaker, data, 0.8, 0.06, place, near.times);
      EXPECT_LT(
          relativeError(Receivers{{place}, near.times}.solved({.obstacles = {speaker}}), truth),
          1e-3)
          << static_cast<int>(boundary);
    }
  }
}

TEST(Units, DoNotChangeTheField) {
  constexpr double length = 74;
  constexpr double speed = 343;
  constexpr double amplitude = 1e45;
  const Similarity map{.shift = {1000, -500}, .scale = length};
  const Scene small{
      .sources = {Pulse{{-0.6, 0}, 0.06, 1, 5}, Tone{{0, 0.6}, 0.03, 1, {3, 3, 0, 0.2}}},
      .obstacles = {{disc, Boundary::Impedance, 0.5}}};
  const Scene large{
      .waveSpeed = speed,
      .sources = {Pulse{map({-0.6, 0}), 0.06 * length, amplitude, 5 * amplitude * speed / length},
                  Tone{map({0, 0.6}),
                       0.03 * length,
                       amplitude,
                       {3 * speed / length, 3, 0, 0.2 * length / speed}}},
      .obstacles = {{transformed(disc, map), Boundary::Impedance, 0.5}}};
  Receivers moved = near;
  for (Vec2& place : moved.places) place = map(place);
  for (double& time : moved.times) time *= length / speed;
  Trace signal = moved.solved(large);
  for (double& value : signal) value /= amplitude;
  EXPECT_LT(relativeError(signal, near.solved(small)), 1e-4);
}

TEST(FarField, IsTheLimitOfTheScaledField) {
  const Scene scene = withDisc(Boundary::Soft);
  const Plan plan = makePlan(scene, {});
  const std::vector<double> angles{2.0};
  const FarField field = farField(plan, angles);
  constexpr double radius = 1e7;
  std::vector<double> times = field.times;
  for (double& time : times) time += radius;
  Trace truth =
      exactSignal(scene, plan.units.center + radius * Vec2(std::cos(2.0), std::sin(2.0)), times);
  for (double& value : truth) value *= std::sqrt(radius);
  EXPECT_LT(relativeError(field.samples.values, truth), 5e-4);
}

TEST(FarField, HasThePulsesSpectrum) {
  const std::vector<double> angles{0.3};
  const double k = 2 * std::numbers::pi * 4;
  const std::complex<double> value =
      farFieldAtFrequency(farField(makePlan({.sources = {pulse}}, {}), angles), 4)[0];
  EXPECT_NEAR(std::abs(value) / (0.04 * 0.04 * std::exp(-k * k * 0.04 * 0.04 / 2) *
                                 std::sqrt(std::numbers::pi * k / 2)),
              1, 5e-3);
  EXPECT_NEAR(std::arg(value), -std::numbers::pi / 4, 5e-3);
}

TEST(Estimate, IsWithinAFactorOfTwo) {
  for (const Scene& scene : {Scene{.sources = {pulse}}, withDisc(Boundary::Soft),
                             withDisc(Boundary::Hard), withDisc(Boundary::Impedance, 2)}) {
    const Trace signal = near.solved(scene);
    const double ratio = sizeOf(estimateErrors(makePlan(scene, {}), near.points(), signal)) /
                         sizeOf(minus(signal, near.exact(scene)));
    EXPECT_THAT(ratio, testing::AllOf(testing::Gt(0.5), testing::Lt(2)));
  }
}

TEST(SingleChart, SolvesFreeSpaceAndWarnsWhereItLosesAnObstacle) {
  const SolveOptions published{.charts = 1, .grid = 405};
  EXPECT_LT(errorOf({.sources = {pulse}}, near, published), 1e-3);
  const Scene scene = withDisc(Boundary::Soft);
  const Samples samples = probe(makePlan(scene, published), near.points());
  EXPECT_LT(relativeError(samples.values, near.exact(scene)), 3e-2);
  EXPECT_THAT(wordsOf(samples.warnings),
              testing::ElementsAre(testing::HasSubstr("does not resolve")));
  EXPECT_LT(errorOf(scene, near, {.charts = 3}), 5e-4);
}

}  // namespace
}  // namespace farwave
