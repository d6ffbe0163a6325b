#include "field/response.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "field/bands.h"
#include "field/resonances.h"
#include "field/steady.h"
#include "math/arithmetic.h"
#include "support/expect_within.h"
#include "support/refusal.h"
#include "support/responses.h"

namespace farwave {
namespace {

using std::numbers::pi;

Scene pointInTheOpen(Space space) {
  return {.sources = {Tone{{0.1, 0}, 0, 2, endless(1)}}, .space = space};
}

TEST(Response, FollowsTheSeriesOfALensThatRings) {
  const Scene scene{.sources = {waveAlongX(endless(1))}, .media = {{Circle{{0, 0}, 0.5}, "0.5"}}};
  const auto points =
      atEachFrequency({{0.6, 0.1}, {-0.3, 0.5}, {3, -1}}, evenlySpaced(0.2, 2, 200));
  PhasorList truths;
  for (const ResponsePoint& point : points) truths.push_back(exactResponse({0.5, 2}, point));
  expectWithin(worstOfRows(responseOf(scene, points), truths, 3), 5e-3);
}

// In the second, the faster side has too little slowness for its mass to take all the sharpening.
TEST(Response, OfALensConvergesFasterThanTheFourthPowerOfTheCell) {
  for (const auto& [index, frequency] : {std::pair{1 / 0.7, 10.0}, {3.0, 3.1}}) {
    const Scene scene{.sources = {waveAlongX(endless(frequency))},
                      .media = {{Circle{{0, 0}, 0.5}, fmt::format("{}", 1 / index)}}};
    Path places;
    for (int i = 0; i < 24; ++i) places.push_back(turned({0.56 + 0.02 * i, 0}, 137.5 * i));
    const auto points = atEachFrequency(places, {frequency});
    PhasorList truths;
    for (const ResponsePoint& point : points) truths.push_back(exactResponse({0.5, index}, point));
    const auto errorWith = [&, wave = 1 / index / frequency](double cells) {
      return worstOfRows(responseOf(scene, points, {.cell = wave / cells}), truths, places.size());
    };
    const double fine = errorWith(14);
    expectWithin(fine, 1e-3);
    EXPECT_GT(errorWith(7) / fine, 20) << index;
  }
}

TEST(Response, EachRowIsWhatItsFrequencySettlesInto) {
  const auto sceneAt = [](double frequency) {
    return Scene{.sources = {Tone{{-0.5, 0.2}, 0.04, 1, {frequency, Burst::endless, 30, 0.2}}},
                 .obstacles = {{Circle{{0.2, 0}, 0.3}, Boundary::Impedance, 2}}};
  };
  const Path places{{0.6, 0.3}, {-4, 9}};
  const PhasorList swept = responseOf(sceneAt(1), atEachFrequency(places, {3, 0.4, 3}));
  for (const auto& [row, frequency] : {std::pair{0, 3.0}, {1, 0.4}, {2, 3.0}}) {
    EXPECT_LT(worstOfRows({swept[2 * row], swept[2 * row + 1]},
                          probeSteady(makePlan(sceneAt(frequency), {}), places).values, 1),
              3e-3);
  }
}

TEST(Response, APointHasItsStatedStrength) {
  const auto points = atEachFrequency({{0.4, 0.3}, {0.1, 1e4}}, {0.3, 2, 7});
  PhasorList inSpace;
  PhasorList velocities;
  for (const auto& [place, frequency, angle, z, elevation] : points) {
    const double r = std::hypot(place.x - 0.1, place.y);
    const double k = 2 * pi * frequency;
    inSpace.push_back(std::polar(2 / r, -k * r));
    const std::complex<double> outward = inSpace.back() * std::complex(1.0, -1 / (k * r));
    velocities.insert(velocities.end(),
                      {inSpace.back(), outward * ((place.x - 0.1) / r), outward * (place.y / r)});
  }
  const Scene ball = pointInTheOpen(Space::Axisymmetric);
  expectWithin(worstOfRows(responseOf(ball, points), inSpace, 1), 3e-3);
  expectWithin(worstOfRows(probeVelocity(ball, {}, points).values, velocities, 3), 3e-3);
  const PhasorList inPlane = responseOf(pointInTheOpen(Space::Plane), points);
  for (const int row : {1, 3, 5}) EXPECT_NEAR(std::abs(inPlane[row]) * 100, 2, 6e-3);
}

TEST(Response, APointRadiatesThePowerOfItsStrength) {
  for (const Space space : {Space::Plane, Space::Axisymmetric}) {
    Scene scene = pointInTheOpen(space);
    scene.measures.ambientDensity = 5;
    const Trace found = radiation(scene, {}, std::vector{1.5}).values;
    EXPECT_NEAR(found[0] / ((space == Space::Plane ? 2 : 4) * pi * 4 / 2 / 5), 1, 3e-3);
    EXPECT_TRUE(std::isnan(found[1]));
  }
}

TEST(Response, ABaffledPistonHasRayleighsImpedance) {
  constexpr double radius = 0.25;
  const Scene scene{
      .obstacles = {{HalfPlane{{0, 0}, 0}, Boundary::Hard},
                    {Wall{{{0, 0}, {0, radius}}}, Boundary::Hard, 1, "1", endless(1)}},
      .space = Space::Axisymmetric};
  std::vector<double> frequencies;
  for (const double exponent : evenlySpaced(0, 1, 24))
    frequencies.push_back(0.1 * std::pow(200, exponent) / (2 * pi * radius));
  const Trace found = radiation(scene, {}, frequencies).values;
  Trace errors;
  for (std::size_t i = 0; i < frequencies.size(); ++i) {
    const double k = 2 * pi * frequencies[i];
    const std::complex<double> truth = pistonImpedance(k * radius);
    // A slope of 1 is a velocity of 1/k.
    const double power = truth.real() * pi * square(radius / k) / 2;
    errors.insert(errors.end(),
                  {found[3 * i] / power - 1, found[3 * i + 1] / truth.real() - 1,
                   std::abs(std::complex(found[3 * i + 1], found[3 * i + 2]) / truth - 1.0)});
  }
  expectWithin(peakOf(errors), 0.01);
}

TEST(Response, ADrivenSurfaceSettlesIntoWhatItIsSteppedTo) {
  for (const Boundary boundary : {Boundary::Soft, Boundary::Hard, Boundary::Impedance}) {
    const Scene scene{
        .obstacles = {{Circle{{0, 0}, 0.3}, boundary, 2, "1 + 2*y", {2, Burst::endless, 40, 0.1}}}};
    const Path places{{0.4, 0.1}, {-0.2, 0.7}, {3, 0}};
    expectWithin(worstOfRows(responseOf(scene, atEachFrequency(places, {2})),
                             steppedPhasors(scene, places, 2, 30), 3),
                 5e-3);
  }
}

TEST(Response, NeedsAnEndlessSource) {
  EXPECT_THAT(refusal([] {
                responseOf({.sources = {Pulse{{0, 0}, 0.1}}}, {{{1, 0}, 1}});
              }),
              testing::HasSubstr("endless"));
}

TEST(Bands, GoByTheirStandardNames) {
  std::vector<double> names;
  for (const FrequencyBand& band : bandsBetween({63, 500}, BandWidth::Octave))
    names.push_back(band.nominal());
  for (const FrequencyBand& band : bandsBetween({250, 400}, BandWidth::Third))
    names.push_back(band.nominal());
  EXPECT_THAT(names, testing::ElementsAre(63, 125, 250, 500, 250, 315, 400));
}

// A point and its image in a wall make a comb, whose mean over a band is known.
TEST(Bands, AverageTheCombOfAReflection) {
  const Scene scene{.sources = {Tone{{0.5, 0}, 0, 1, endless(1)}},
                    .obstacles = {{HalfPlane{{0, 0}, 0}, Boundary::Hard}},
                    .space = Space::Axisymmetric};
  const std::vector<FrequencyBand> bands = bandsBetween({0.25, 4}, BandWidth::Octave);
  const Trace found = probeBands(scene, {}, bands, std::array{Vec3(2.5, 0, 0)}).values;
  Trace errors;
  for (const FrequencyBand& band : bands) {
    const double cosine = (std::sin(2 * pi * band.highest()) - std::sin(2 * pi * band.lowest())) /
                          (2 * pi * (band.highest() - band.lowest()));
    errors.push_back(found[errors.size()] / ((1.0 / 4 + 1.0 / 9 + cosine / 3) / 2) - 1);
  }
  ASSERT_EQ(errors.size(), 5);
  expectWithin(peakOf(errors), 6e-3);
}

// The first radial mode of each order hugs the rim.
TEST(Resonances, OfADiscAreThePolesOfItsSeries) {
  const RoundLens lens{0.5, 2};
  const std::vector<Resonance> found =
      findResonances({.media = {{Circle{{0, 0}, 0.5}, "0.5"}}}, {}, {1.1, 2.5}).value().list;
  Trace frequencyErrors;
  Trace qErrors;
  for (int order = 5; order <= 12; ++order) {
    const std::complex<double> pole =
        lens.poleNear(order, {order + 1.6 * std::cbrt(order) - 0.6, -0.02});
    const double q = pole.real() / (-2 * pole.imag());
    const Resonance nearest = std::ranges::min(found, {}, [&](const Resonance& own) {
      return std::abs(own.frequency * std::complex(2 * pi, -pi / own.q) - pole);
    });
    EXPECT_TRUE(order != 5 || (q > 30 && q < 60)) << q;
    EXPECT_TRUE(order != 12 || q > 3000) << q;
    frequencyErrors.push_back(2 * pi * nearest.frequency / pole.real() - 1);
    qErrors.push_back(nearest.q / q - 1);
  }
  expectWithin(peakOf(frequencyErrors), 2e-4);
  expectWithin(peakOf(qErrors), 0.01);
}

TEST(Resonances, OfAClosedRoomAreAllFoundAndNeverFade) {
  const Scene room{
      .obstacles = {{Wall{{{0, 0}, {1, 0}, {1, 0.7}, {0, 0.7}, {0, 0}}}, Boundary::Hard}}};
  Trace truths;
  for (int m = 0; m < 4; ++m) {
    for (int n = m == 0 ? 1 : 0; n < 3; ++n) truths.push_back(std::hypot(m, n / 0.7) / 2);
  }
  std::erase_if(truths, [](double frequency) { return frequency > 1.6; });
  std::ranges::sort(truths);
  Trace errors;
  const Resonances found = findResonances(room, {}, {0.1, 1.6}).value();
  for (const Resonance& own : found.list) {
    if (std::isinf(own.q)) errors.push_back(own.frequency / truths.at(errors.size()) - 1);
  }
  EXPECT_EQ(errors.size(), truths.size());
  expectWithin(peakOf(errors), 2e-4);

  const Plan plan = planOfResonance(room, {}, 0.88).value();
  const Path places{{0.02, 0.03}, {0.3, 0.2}, {0.8, 0.1}, {2, 2}};
  const PhasorList shape = probeSteady(plan, places).values;
  for (std::size_t i = 0; i < 3; ++i) {
    EXPECT_NEAR(std::abs(shape[i]),
                std::abs(std::cos(pi * places[i].x) * std::cos(pi * places[i].y / 0.7)), 0.01);
  }
  EXPECT_EQ(shape[3], 0.0);
}

TEST(Resonances, ASoftDiscHasNone) {
  EXPECT_TRUE(
      findResonances({.obstacles = {{Circle{{0, 0}, 0.5}}}}, {}, {0.1, 3}).value().list.empty());
}

}  // namespace
}  // namespace farwave
