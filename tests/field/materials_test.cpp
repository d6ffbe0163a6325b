#include <gmock/gmock.h>

#include <random>

#include "math/arithmetic.h"
#include "support/expect_within.h"
#include "support/responses.h"

namespace farwave {
namespace {

using std::numbers::pi;

Scene lossyBall(Space space) {
  return {.sources = {waveAlongX(endless(2))},
          .media = {{.shape = Circle{{0, 0}, 0.4},
                     .speed = "0.8",
                     .density = 1.5,
                     .attenuation = {"1.2"},
                     .lossLaw = {2, 1.3}}},
          .space = space};
}

TEST(Loss, ADiscAndASphereScatterAsTheirSeries) {
  const Path places{{0.6, 0}, {0.5, 0.3}, {0.9, 0.1}, {-0.5, 0.2}, {0, 0.6}, {-2, 3}};
  for (const Space space : {Space::Plane, Space::Axisymmetric}) {
    PhasorList truths;
    for (const Vec2 place : places)
      truths.push_back(exactResponse({0.4, {1.25, 1.2 / (4 * pi)}, 1.5, space}, {place, 2}));
    const Scene scene = lossyBall(space);
    expectWithin(worstOfRows(responseOf(scene, atEachFrequency(places, {2})), truths, 3), 3e-3);
    expectWithin(worstOfRows(steppedPhasors(scene, places, 2, 20), truths, 3), 3e-3);
  }
}

// A hard duct 0.1 wide from x = 0 to 2, which is driven at its left end.
Scene ductEndingIn(const Obstacle& end, const Burst& burst) {
  return {.obstacles = {{Wall{{{2, 0}, {0, 0}, {0, 0.1}, {2, 0.1}}}, Boundary::Hard},
                        {Polygon{{{-0.1, 0}, {0, 0}, {0, 0.1}, {-0.1, 0.1}}}, Boundary::Impedance,
                         1, "1", burst},
                        end}};
}

Polygon plug() { return {{{2, 0}, {2.1, 0}, {2.1, 0.1}, {2, 0.1}}}; }

// The spectra at some places of what a short burst sends down the duct, frequency by frequency.
PhasorList spectraIn(const Scene& scene, const Path& places, const Trace& frequencies,
                     const SolveOptions& options = {}) {
  validateScene(scene);
  const Receivers receivers{places, evenlySpaced(0, 13, 900)};
  const Trace heard = receivers.answered(scene, options).values;
  PhasorList spectra;
  for (const double frequency : frequencies) {
    for (std::size_t i = 0; i < heard.size(); ++i) {
      const std::size_t step = i % receivers.times.size();
      if (step == 0) spectra.emplace_back();
      // The record fades out, since what is left at its end would leak into every frequency.
      const double time = receivers.times[step];
      spectra.back() +=
          heard[i] * std::polar(std::erfc((time - 9) / 1.4), -2 * pi * frequency * time);
    }
  }
  return spectra;
}

// For any wave in the duct, u(x − d) + u(x + d) = 2·cos(kd)·u(x).
TEST(Loss, FollowsItsPowerLawOverADecade) {
  const Path places{{0.625, 0.05}, {1, 0.05}, {1.375, 0.05}};
  const Trace frequencies{0.3, 0.6, 1, 2, 3};
  for (const double power : {0.0, 0.6, 1.0, 1.5, 2.0}) {
    Scene scene = ductEndingIn({plug(), Boundary::Impedance}, endless(1));
    scene.media = {{.shape = Polygon{{{0, 0}, {2, 0}, {2, 0.1}, {0, 0.1}}},
                    .attenuation = {"0.05"},
                    .lossLaw = {1, power}}};
    const PhasorList settled = responseOf(scene, atEachFrequency(places, frequencies));
    scene.obstacles[1].burst = {2, 2};
    for (const PhasorList& values :
         {settled, spectraIn(scene, places, frequencies, {.cell = 0.012})}) {
      Trace errors;
      for (std::size_t i = 0; i < values.size(); i += 3) {
        const std::complex<double> k =
            std::acos((values[i] + values[i + 2]) / (2.0 * values[i + 1])) / 0.375;
        errors.push_back(std::abs(k.imag()) / (0.05 * std::pow(frequencies[i / 3], power)) - 1);
      }
      expectWithin(peakOf(errors), 0.02);
    }
  }
}

// A porous layer on a hard back, by Miki's law (1990), is what people measure.
std::complex<double> porousLayer(double frequency) {
  const double x = std::pow(frequency / 15, -0.632);
  const double y = std::pow(frequency / 15, -0.618);
  const std::complex<double> k = 2 * pi * frequency * std::complex(1 + 0.109 * y, -0.160 * y);
  return std::complex(1 + 0.070 * x, -0.107 * x) / (std::complex(0.0, 1.0) * std::tan(k * 0.06));
}

TEST(MeasuredWall, ReflectsAsItsTableSaysAtTheEndOfADuct) {
  std::vector<MeasuredImpedance::Row> rows;
  for (int third = -10; third <= 9; ++third)
    rows.push_back({std::pow(10, third / 10.0), porousLayer(std::pow(10, third / 10.0))});
  Scene scene = ductEndingIn({.shape = plug(),
                              .boundary = Boundary::Impedance,
                              .measured = Shared<MeasuredImpedance>::make(rows)},
                             endless(1));
  const Path places{{1.5, 0.05}, {1.6, 0.05}};
  const Trace frequencies{0.35, 0.7, 1.1, 1.8, 2.9};
  const PhasorList settled = responseOf(scene, atEachFrequency(places, frequencies));
  scene.obstacles[1].burst = {2, 2};
  for (const PhasorList& values : {settled, spectraIn(scene, places, frequencies)}) {
    Trace errors;
    for (std::size_t i = 0; i < frequencies.size(); ++i) {
      // u = e^(ikd) + R·e^(−ikd) at the distance d from the wall.
      const std::complex<double> far = std::polar(1.0, pi * frequencies[i]);
      const std::complex<double> near = std::polar(1.0, 0.8 * pi * frequencies[i]);
      const std::complex<double> ratio = values[2 * i] / values[2 * i + 1];
      const std::complex<double> z = porousLayer(frequencies[i]);
      errors.push_back(std::abs(
          (ratio * near - far) / (1.0 / far - ratio / near) / ((z - 1.0) / (z + 1.0)) - 1.0));
    }
    expectWithin(peakOf(errors), 0.01);
  }
}

template <class Function>
Shared<ValueMap> mapOf(Function function) {
  constexpr std::size_t side = 512;
  ValueMap map{{-0.6, -0.5}, {0.6, 0.5}, side};
  for (std::size_t i = 0; i < side * side; ++i) {
    const std::size_t row = i / side;
    map.values.push_back(static_cast<float>(
        function(-0.6 + 1.2 * (i % side + 0.5) / side, 0.5 - (row + 0.5) / side)));
  }
  return Shared<ValueMap>::make(map);
}

TEST(Maps, ActAsTheFormulasThatTheySample) {
  const Scene written{
      .sources = {Pulse{{-0.8, 0.1}, 0.07}},
      .media = {{.shape = Polygon{{{-0.6, -0.5}, {0.6, -0.5}, {0.6, 0.5}, {-0.6, 0.5}}},
                 .speed = "0.9 + 0.2*sin(5*x)*cos(3*y + 1)",
                 .densityProfile = {"1.5 + y + x*y"},
                 .attenuation = {"0.5 + 0.5*x"},
                 .lossLaw = {2, 1}}}};
  Scene mapped = written;
  Medium& medium = mapped.media[0];
  medium.speed.clear();
  medium.speedMap =
      mapOf([](double x, double y) { return 0.9 + 0.2 * std::sin(5 * x) * std::cos(3 * y + 1); });
  medium.densityProfile = {.map = mapOf([](double x, double y) { return 1.5 + y + x * y; })};
  medium.attenuation = {.map = mapOf([](double x, double) { return 0.5 + 0.5 * x; })};
  validateScene(mapped);
  const Receivers receivers{{{0.2, 0.3}, {0.9, -0.2}, {-1, -1}}, evenlySpaced(0, 3, 150)};
  expectWithin(relativeError(receivers.answered(mapped).values, receivers.answered(written).values),
               3e-3);
}

// With ρ = e^(2ax) in a duct, u = e^(ax)·w, and w has the wavenumber √(k² − a²).
TEST(Maps, AGradedDensityActsAsAnExponentialHorn) {
  Scene scene = ductEndingIn({plug(), Boundary::Impedance}, endless(0.5));
  scene.media = {{.shape = Polygon{{{0, 0}, {2, 0}, {2, 0.1}, {0, 0.1}}},
                  .densityProfile = {"exp(1.6*(x - 1))"}}};
  const Path places{{0.8, 0.05}, {1, 0.05}, {1.2, 0.05}};
  for (const PhasorList& u : {responseOf(scene, atEachFrequency(places, {0.5})),
                              steppedPhasors(scene, places, 0.5, 12)}) {
    const std::complex<double> k =
        std::acos((u[0] * std::exp(0.16) + u[2] * std::exp(-0.16)) / (2.0 * u[1])) / 0.2;
    expectWithin(std::abs(k / std::sqrt(pi * pi - 0.64) - 1.0), 3e-3);
  }
}

// The table jumps about as no material does, but it is passive.
Scene passiveScene(unsigned seed) {
  std::mt19937 random(seed);
  const auto pick = [&](std::initializer_list<double> values) {
    return values.begin()[random() % values.size()];
  };
  std::vector<MeasuredImpedance::Row> rows;
  for (const double frequency : {0.2, 0.5, 1.0, 2.0, 4.0, 8.0})
    rows.push_back({frequency, {pick({0, 0.01, 1, 3, 100}), pick({-50, -2, -0.1, 0.3, 5})}});
  const double edge = pick({-0.2, 0, 0.2, 0.3});
  return {.sources = {Pulse{{-0.25, 0}, 0.08}},
          .obstacles = {{.shape = Wall{{{-0.5, 0}, {-0.5, 0.4}, {0.5, 0.4}, {0.5, pick({0, 0.1})}},
                                       pick({0, 0.1})},
                         .boundary = Boundary::Impedance,
                         .measured = Shared<MeasuredImpedance>::make(rows)}},
          .media = {{.shape = Polygon{{{edge, 0}, {0.5, 0}, {0.5, 0.4}, {edge + 0.1, 0.3}}},
                     .speed = std::to_string(pick({0.5, 1, 2})),
                     .density = pick({0.1, 1, 2, 800}),
                     .attenuation = {std::to_string(pick({0.01, 0.5, 3, 20}))},
                     .lossLaw = {pick({2, 5, 50}), pick({0, 0.5, 1, 1.5, 2})}}},
          .space = seed % 3 == 0 ? Space::Axisymmetric : Space::Plane};
}

TEST(PassiveMaterials, NeverMakeAWaveGrow) {
  const Receivers receivers{{{-0.3, 0.1}, {0.4, 0.2}}, evenlySpaced(10, 30, 100)};
  for (unsigned seed = 0; seed < 24; ++seed) {
    const Scene scene = passiveScene(seed);
    validateScene(scene);
    SCOPED_TRACE(seed);
    const Samples heard = receivers.answered(scene, {.quality = Quality::Draft});
    EXPECT_FALSE(heard.accuracy.shortfall);
    EXPECT_LT(peakOf(heard.values), 1);
  }
}

}  // namespace
}  // namespace farwave
