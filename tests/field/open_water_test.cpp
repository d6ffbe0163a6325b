#include "field/open_water.h"

#include <gtest/gtest.h>

#include <complex>
#include <random>

#include "scene/validate.h"
#include "support/expect_within.h"
#include "support/signals.h"

// Tones that need no grid, against the grid and against the wave of a uniform motion.
namespace farwave {
namespace {

bool hasClosedForm(const Plan& plan, const Receivers& receivers) {
  const std::vector<ProbePoint> points = receivers.points();
  const auto eventAt = [&](std::size_t i) { return eventOf(plan.units, points[i]); };
  return openWaterSlab(plan, {points.size(), eventAt},
                       receivers.times.back() / plan.units.duration() + 2) != nullptr;
}

// Such a cell makes any grid too dear.
SolveOptions tooFineFor(const Scene& scene) {
  return {.cell = makePlan(scene, {}).units.radius / 500};
}

// In its own frame the point rests, and the wave equation is the same there. The start of a
// cosine leaves no wake to speak of.
TEST(OpenWater, APointThatPassesByIsHankelsWaveInItsOwnFrame) {
  constexpr double sound = 343;
  constexpr double speed = 20;
  const double k = 2 * std::numbers::pi * 440 / sound;
  const double gamma = 1 / std::sqrt(1 - std::pow(speed / sound, 2));
  const Scene scene{sound, {Tone{{}, 0, 1, endless(440, 90), {{0, {-20, 0}}, {2, {20, 0}}}}}};
  const Receivers receivers{{{0, 3}, {15, -0.4}}, evenlySpaced(0.5, 1.9, 997)};
  ASSERT_TRUE(hasClosedForm(makePlan(scene, {}), receivers));
  Trace truth;
  for (const auto& [place, time, z] : receivers.points()) {
    const double along = gamma * (place.x + 20 - speed * time);
    const double own = gamma * (sound * time - speed / sound * (place.x + 20));
    const double phase = gamma * k * std::hypot(along, place.y);
    const std::complex hankel(std::cyl_bessel_j(0, phase), std::cyl_neumann(0, phase));
    truth.push_back(-gamma * std::sqrt(std::numbers::pi * k / 2) *
                    (hankel * std::polar(1.0, -gamma * k * own)).imag());
  }
  const Samples samples = receivers.answered(scene);
  expectWithin(relativeError(samples.values, truth), 1e-4);
  EXPECT_FALSE(samples.accuracy.shortfall);
}

TEST(OpenWater, AgreesWithTheGridOnDrawnPaths) {
  std::mt19937 random(7);
  const auto pick = [&](std::initializer_list<double> choices) {
    return std::data(choices)[random() % choices.size()];
  };
  for (int round = 0; round < 8; ++round) {
    const bool isSpun = round % 4 == 3;
    const double height = isSpun ? 0 : 1;
    Scene scene{.space = isSpun ? Space::Axisymmetric : Space::Plane};
    scene.sources = {Tone{{},
                          pick({0.03, 0.06}),
                          1,
                          {pick({2, 3}), pick({3, Burst::endless}), 30, pick({0, 0.4})},
                          {{0.5, {-0.5, 0.4 * height}},
                           {2, {pick({0, 0.2}), 0.5 * height}},
                           {4, {0.5, 0.4 * height}}}},
                     Tone{{-0.2, 0.7 * height}, pick({0, 0.05}), 0.2, {2.5, 4, 0, pick({0, 1})}}};
    if (round % 4 == 1 || round % 4 == 2)
      scene.obstacles = {{HalfPlane{}, round % 4 == 1 ? Boundary::Hard : Boundary::Soft}};
    validateScene(scene);
    const Receivers near{{{0.1, 1.1}, {1.2, 0.2}}, evenlySpaced(0, 6, 301)};
    const Receivers far{{{6e3, 8e3}}, evenlySpaced(1e4 - 1, 1e4 + 5, 301)};
    for (const Receivers& receivers : {near, far}) {
      ASSERT_TRUE(hasClosedForm(makePlan(scene, tooFineFor(scene)), near)) << round;
      ASSERT_FALSE(hasClosedForm(makePlan(scene, {}), near)) << round;
      EXPECT_LT(relativeError(receivers.solved(scene, tooFineFor(scene)),
                              receivers.solved(scene, {.cell = 0.012})),
                2e-3)
          << round;
    }
  }
}

TEST(OpenWater, LeavesToTheGridWhatItsFormDoesNotCover) {
  const auto covers = [](const Scene& scene, Vec2 place) {
    return hasClosedForm(makePlan(scene, tooFineFor(scene)), {{place}, evenlySpaced(0, 4, 9)});
  };
  const auto passing = [](double seconds) {
    return Scene{.sources = {Tone{{}, 0.05, 1, endless(2), {{0, {-1, 1}}, {seconds, {1, 1}}}}}};
  };
  EXPECT_TRUE(covers(passing(4), {0, 2}));
  EXPECT_FALSE(covers(passing(4), {0, 1.1})) << "within the spot";
  EXPECT_FALSE(covers(passing(1), {0, 2})) << "faster than its wave";
  for (const Obstacle& obstacle :
       {Obstacle{Circle{{0, 0}, 0.1}}, Obstacle{HalfPlane{{0, 0.83}}, Boundary::Hard}}) {
    Scene scene = passing(4);
    scene.obstacles = {obstacle};
    EXPECT_FALSE(covers(scene, {0, 2}));
  }
}

}  // namespace
}  // namespace farwave
