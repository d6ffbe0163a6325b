#include <gmock/gmock.h>

#include "field/cross_section.h"
#include "field/steady.h"
#include "support/exact_sphere.h"
#include "support/refusal.h"
#include "support/signals.h"
#include "support/words.h"

// Three dimensions, against closed forms and published answers.
namespace farwave {
namespace {

using std::numbers::pi;

const Pulse ball{{-0.5, 0}, 0.05};
const Circle sphere{{0.1, 0}, 0.3};
const Receivers onAxis{{{-0.3, 0}, {0.45, 0}, {1.5, 0}}, evenlySpaced(0, 3, 121)};
const Receivers offAxis{{{-0.2, 0.2}, {0.1, -0.33}, {-0.3, 1.1}}, onAxis.times};
const Receivers distant{{{1e6, 0}, {0, 1e6}, {-8e5, 6e5}}, evenlySpaced(1e6 - 1, 1e6 + 2, 121)};

double errorAboutAxis(const Scene& scene, const Receivers& receivers,
                      const SolveOptions& options = {}) {
  const auto& source = std::get<Pulse>(scene.sources[0]);
  Trace truth;
  for (const Vec2 place : receivers.places) {
    Trace one;
    if (!scene.obstacles.empty() || !scene.media.empty())
      one = exactSphere(scene, place, receivers.times);
    while (one.size() < receivers.times.size())
      one.push_back(
          exactBall(source, glm::distance(place, source.center), receivers.times[one.size()]));
    truth.insert(truth.end(), one.begin(), one.end());
  }
  return relativeError(receivers.solved(spun(scene), options), truth);
}

TEST(Ball, MatchesOnTheAxisAndOffItAndLeavesNoTail) {
  for (const Pulse& source : {ball, Pulse{ball.center, 0.05, 0, 20}}) {
    for (const Receivers& receivers : {onAxis, offAxis, distant}) {
      EXPECT_LT(errorAboutAxis({1, {source, Pulse{{0.5, 0}, 0.05, 0}}}, receivers), 3e-4);
    }
    const Scene scene = spun({1, {source}});
    EXPECT_LT(peakOf(Receivers{{{-0.3, 0}}, {0.6, 1, 2, 5, 100, 1e6, 1e30}}.solved(scene)),
              1e-4 * peakOf(onAxis.solved(scene)));
  }
}

TEST(Sphere, OfEveryKindMatchesTheSeries) {
  const std::vector<Scene> scenes{{1, {ball}, {{sphere, Boundary::Soft}}},
                                  {1, {ball}, {{sphere, Boundary::Hard}}},
                                  {1, {ball}, {{sphere, Boundary::Impedance, 0.5}}},
                                  {.sources = {ball}, .media = {{sphere, "1.4", 1.6}}}};
  for (const Scene& scene : scenes) {
    for (const Receivers& receivers : {onAxis, offAxis, distant})
      EXPECT_LT(errorAboutAxis(scene, receivers), 2e-3) << &scene - scenes.data();
  }
}

// Jech and others, J. Acoust. Soc. Am. 138, 3742 (2015).
TEST(Sphere, HasThePublishedTargetStrength) {
  for (const auto& [boundary, decibels] :
       {std::pair{Boundary::Hard, -49.09}, {Boundary::Soft, -45.00}}) {
    const Scene scene = spun(
        {1477.3, {PlaneWave{.burst = {38e3, Burst::endless}}}, {{Circle{{0, 0}, 0.01}, boundary}}});
    const CrossSections sections = crossSections(makePlan(scene, {}), {}).value();
    EXPECT_NEAR(10 * std::log10(sections.backscattering / (4 * pi)), decibels, 0.02);
    EXPECT_NEAR(sections.scattering / sections.extinction, 1, 2e-3);
  }
}

// Levine and Schwinger, Phys. Rev. 73, 383 (1948). Before the mouth u ∝ sin k(x − δ), to first
// order.
TEST(Pipe, HasThePublishedEndCorrection) {
  constexpr double radius = 0.1;
  constexpr double k = 0.5;
  const Scene scene = spun({1,
                            {Tone{{-1.1, 0}, 0.02, 1, {k / (2 * pi), Burst::endless}}},
                            {{Wall{{{-1.2, 0}, {-1.2, radius}, {0, radius}}, 0}, Boundary::Hard}}});
  const auto values =
      probeSteady(makePlan(scene, {.cell = 0.02}), std::vector<Vec2>{{-0.7, 0}, {-0.35, 0}}).values;
  const std::complex<double> slope =
      (values[1] * std::cos(0.35 * k) - values[0]) / std::sin(0.35 * k);
  EXPECT_NEAR((std::atan(-values[1] / slope).real() / k - 0.35) / radius, 0.613, 0.012);
}

// Rayleigh: on the axis, a piston's signal is that of its middle less that of its rim.
TEST(Piston, MatchesRayleighUntilTheBafflesEdgeIsHeard) {
  constexpr double radius = 0.2;
  const Polygon piston{{{-0.1, 0}, {0, 0}, {0, radius}, {-0.1, radius}}};
  const Polygon baffle{{{-0.15, 0}, {-0.1, 0}, {-0.1, radius}, {0, radius}, {0, 1}, {-0.15, 1}}};
  const Scene scene = spun(
      {.obstacles = {{baffle, Boundary::Hard},
                     {piston, Boundary::Hard, 1, "(t-0.25)/0.0025*exp(-((t-0.25)/0.05)^2/2)"}}});
  const auto push = [](double t) { return std::exp(-std::pow((t - 0.25) / 0.05, 2) / 2); };
  for (const double x : {0.0, 0.1, 0.5}) {
    const Receivers ahead{{{x, 0}}, evenlySpaced(0, 1.6, 81)};
    Trace truth;
    for (const double time : ahead.times)
      truth.push_back(push(time - x) - push(time - std::hypot(x, radius)));
    EXPECT_LT(relativeError(ahead.solved(scene), truth), 1e-2) << x;
  }
}

TEST(Can, NothingGrowsOnItsAxisInFiveHundredCrossings) {
  for (const Boundary boundary : {Boundary::Soft, Boundary::Hard}) {
    const Scene scene =
        spun({1,
              {Pulse{{0.05, 0}, 0.07}},
              {{Wall{{{-0.5, 0}, {-0.5, 0.4}, {0.5, 0.4}, {0.5, 0}}, 0}, boundary}}});
    const auto sizeFrom = [&](double time) {
      return sizeOf(
          Receivers{{{-0.3, 0}, {0.1, 0}, {0.4, 0}}, evenlySpaced(time, time + 40, 800)}.solved(
              scene, {.quality = Quality::Draft}));
    };
    EXPECT_NEAR(sizeFrom(500) / sizeFrom(2), 1, 0.1);
  }
}

TEST(PointTone, OfAnyWidthAndSpeedHasItsRetardedField) {
  for (const double speed : {0.0, 0.5}) {
    for (const double sigma : {1e-3, 0.005}) {
      const Tone tone{{},
                      sigma,
                      1,
                      {1, 4},
                      speed > 0 ? std::vector<Waypoint>{{0, {-1, 0}}, {4, {4 * speed - 1, 0}}}
                                : std::vector<Waypoint>{{0, {-1, 0}}}};
      const Receivers ahead{{{3, 0}}, evenlySpaced(4, 4 + 4 * (1 - speed), 60)};
      Trace truth;
      for (const double time : ahead.times) {
        const double sent = (time - 4) / (1 - speed);
        const double burst = std::sin(2 * pi * sent) *
                             std::pow(std::sin(pi / 2 * std::min({1.0, sent, 4 - sent})), 2);
        truth.push_back(pi * std::pow(2 * pi, 1.5) * std::pow(sigma, 3) * burst /
                        ((time - sent) * (1 - speed)));
      }
      EXPECT_LT(relativeError(ahead.solved(spun({1, {tone}})), truth), 4e-3)
          << speed << ' ' << sigma;
    }
  }
}

TEST(Axis, WhatLiesBelowItPlaysNoPart) {
  const Polygon upper{{{0, 0}, {0.3, 0}, {0.1, 0.3}}};
  const Polygon crossing{{{-0.1, -0.3}, {0.5, -0.3}, {0.1, 0.3}}};
  const Plan plan =
      planOfOneSolve(spun({1, {ball, Pulse{{0, -1}, 0.05}}, {{crossing}, {Circle{{0, -2}, 0.3}}}}));
  EXPECT_THAT(wordsOf(plan.warnings),
              testing::ElementsAre(testing::StartsWith("obstacles[1]: has nothing"),
                                   testing::StartsWith("sources[1]: has nothing")));
  EXPECT_LT(relativeError(probe(plan, offAxis.points()).values,
                          offAxis.solved(spun({1, {ball}, {{upper}}}))),
            1e-4);
}

TEST(Axis, MessagesCountThePartsAsTheyWereDrawn) {
  Scene scene = spun({1,
                      {Pulse{{0, -1}, 0.05}, Tone{ball.center, ball.sigma, 1, {3, 2}}},
                      {{Circle{{0.3, 0.3}, 0.1}}, {Circle{{-0.5, 0.15}, 0.1}}}});
  EXPECT_THAT(wordsOf(makePlan(scene, {}).warnings),
              testing::Contains(testing::StartsWith("sources[1]: overlaps")));
  scene.obstacles[1].value = "x > -0.45 && t > 0.2 ? log(0) : 0";
  EXPECT_THAT(refusal([&] { return offAxis.solved(scene); }),
              testing::StartsWith("obstacles[1].value"));
}

}  // namespace
}  // namespace farwave
