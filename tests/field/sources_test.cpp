#include <gmock/gmock.h>

#include <glm/trigonometric.hpp>

#include "field/cross_section.h"
#include "support/exact_sphere.h"
#include "support/signals.h"
#include "support/words.h"

// Pulses by walls, boundary values with edges, and faint echoes. Each is one solve.
namespace farwave {
namespace {

using std::numbers::pi;

const Polygon ground{{{-1, -0.6}, {1, -0.6}, {1, 0}, {-1, 0}}};
const Receivers overGround{{{0, 0.01}, {0.05, 0.08}, {0.3, 0.3}, {-0.4, 0.1}},
                           evenlySpaced(0, 0.8, 41)};

Scene withImage(const Pulse& pulse, double strength) {
  return {.sources = {pulse, Pulse{{pulse.center.x, -pulse.center.y},
                                   pulse.sigma,
                                   strength * pulse.amplitude,
                                   strength * pulse.velocity}}};
}

TEST(HemmedPulse, IsItsGaussianAndItsImage) {
  for (const Boundary boundary : {Boundary::Soft, Boundary::Hard}) {
    for (const double height : {0.0, 0.003, 0.05, 0.1, 0.25}) {
      if (boundary == Boundary::Soft && height == 0) continue;
      const Pulse pulse{{0.01, height}, 0.06, 2, 10};
      EXPECT_LT(
          relativeError(overGround.solved({1, {pulse}, {{ground, boundary}}}),
                        overGround.exact(withImage(pulse, boundary == Boundary::Soft ? -1 : 1))),
          5e-3)
          << height;
    }
  }
}

TEST(HemmedPulse, GathersNoRoundingOnAFineGrid) {
  const Pulse pulse{{0, 0.2}, 0.1};
  const Receivers start{{{0, 0.2}, {0.01, 0.23}, {0.1, 0.1}}, {0}};
  const Scene scene{1, {pulse}, {{Wall{{{-0.6, 0}, {0.6, 0}}, 0}, Boundary::Hard}}};
  EXPECT_LT(relativeError(start.solved(scene, {.cell = 0.002}), start.exact(withImage(pulse, 1))),
            5e-6);
}

TEST(HemmedPulse, SeveralOfAnyWidthAddUp) {
  const Pulse wide{{0.2, 0.05}, 0.09};
  const Pulse narrow{{-0.1, 0.03}, 0.05, -0.5};
  EXPECT_LT(relativeError(overGround.solved({1, {wide, narrow}, {{ground, Boundary::Hard}}}),
                          minus(overGround.exact(withImage(wide, 1)),
                                overGround.exact(withImage({narrow.center, 0.05, 0.5}, 1)))),
            2e-3);
}

TEST(HemmedPulse, StartsByAnyImpedanceAsByAHardWallAndKnowsNoSpeed) {
  const Pulse pulse{{0, 0.04}, 0.06};
  const Receivers start{overGround.places, {0}};
  for (const double impedance : {1e-3, 1.0}) {
    const Scene scene{.sources = {pulse},
                      .obstacles = {{ground, Boundary::Impedance, impedance}},
                      .media = {{Circle{{0.1, 0.05}, 0.1}, "1.3"}}};
    EXPECT_LT(relativeError(start.solved(scene), start.exact(withImage(pulse, 1))), 5e-3)
        << impedance;
  }
}

// As Z falls to 0, u on the wall can change no longer.
TEST(HemmedPulse, KeepsItsValueOnAWallThatHardlyYields) {
  const Receivers wall{{{0, 0}}, {0, 0.5, 1}};
  for (const double value :
       wall.solved({1, {Pulse{{0, 0.06}, 0.06}}, {{ground, Boundary::Impedance, 1e-5}}}))
    EXPECT_NEAR(value, 2 * std::exp(-0.5), 0.05);
}

TEST(HemmedPulse, AtAJumpInDensityHasAnImageOfTheEchosStrength) {
  const Pulse pulse{{0, 0.04}, 0.06};
  for (const double density : {0.01, 0.5, 1000.0}) {
    const Scene scene{.sources = {pulse}, .media = {{ground, "1", density}}};
    EXPECT_LT(relativeError(overGround.solved(scene),
                            overGround.exact(withImage(pulse, (density - 1) / (density + 1)))),
              5e-3)
        << density;
  }
}

TEST(HemmedPulse, ReachesThroughNoSheet) {
  const Scene scene{1, {Pulse{{0, 1e-4}, 0.06}}, {{Wall{{{-1, 0}, {1, 0}}, 0}, Boundary::Hard}}};
  EXPECT_EQ(peakOf(Receivers{{{0, -0.001}, {0.1, -0.05}}, {0, 0.2, 0.5}}.solved(scene)), 0);
}

TEST(HemmedPulse, IsNothingOnASoftWallOrInsideAnyAndSaysSo) {
  const Circle disc{{0.3, -0.4}, 0.5};
  for (const Obstacle& obstacle :
       {Obstacle{ground}, Obstacle{disc}, Obstacle{Wall{{{0, 0}, {1, -1}}, 0}},
        Obstacle{Circle{disc.center, 0.55}, Boundary::Hard}}) {
    const Scene scene{1, {Pulse{{0, 0}, 0.06, 1, 5}}, {obstacle}};
    EXPECT_EQ(peakOf(Receivers{overGround.places, {0, 0.3, 1e3}}.solved(scene)), 0);
    EXPECT_THAT(wordsOf(makePlan(scene, {}).warnings),
                testing::ElementsAre(testing::EndsWith("no wave")));
  }
}

// Half of it is in the fluid, and the wall doubles that until the corners are heard.
TEST(CutTone, OnAHardFaceSoundsAsInOpenWaterOnAnyGrid) {
  const Tone tone{{0, 0}, 0.04, 1, endless(2)};
  const Polygon block{{{-0.3, -0.7}, {0, -0.7}, {0, 0.7}, {-0.3, 0.7}}};
  const Receivers at{{{0.2, 0.05}}, evenlySpaced(0, 0.9, 31)};
  const Trace truth = at.solved({1, {tone}}, {.cell = 0.005});
  for (const double cell : {0.0097, 0.009, 0.0083, 0.0071}) {
    EXPECT_LT(
        relativeError(at.solved({1, {tone}, {{block, Boundary::Hard}}}, {.cell = cell}), truth),
        2e-4)
        << cell;
  }
}

// Only its foot is in the fluid.
TEST(CutTone, ConvergesSmoothlyWithinASoftDisc) {
  const Scene scene{1, {Tone{{-0.1, 0.1}, 0.03, 1, endless(2)}}, {{Circle{{0, 0}, 0.2}}}};
  const Receivers at{{{-0.3, 0.4}}, evenlySpaced(0, 1.5, 31)};
  const Trace truth = at.solved(scene, {.cell = 0.002});
  for (const double cell : {0.0073, 0.0063, 0.0044})
    EXPECT_LT(relativeError(at.solved(scene, {.cell = cell}), truth), 5e-4) << cell;
}

const Polygon baffle{{{-0.2, 0}, {0, 0}, {0, 1}, {-0.2, 1}}};

TEST(HemmedPulse, HasItsImageInThreeDimensionsToo) {
  const Pulse ball{{0.05, 0}, 0.06};
  const Receivers at{{{0.2, 0.1}}, evenlySpaced(0, 0.6, 31)};
  Trace truth;
  for (const double t : at.times)
    truth.push_back(exactBall(ball, std::hypot(0.15, 0.1), t) -
                    exactBall(ball, std::hypot(0.25, 0.1), t));
  EXPECT_LT(relativeError(at.solved(spun({1, {ball}, {{baffle}}})), truth), 3e-3);

  const Pulse ring{{0.05, 0.3}, 0.06};
  const Receivers around{{{0.1, 0.35}, {0.2, 0}}, at.times};
  EXPECT_LT(relativeError(around.solved(spun({1, {ring}, {{baffle, Boundary::Hard}}})),
                          around.solved(spun({1, {ring, Pulse{{-0.05, 0.3}, 0.06}}}))),
            3e-3);
}

// Rayleigh's integrals: on the axis, the signal is that of the disc's middle less that of its rim.
TEST(BoundaryValue, APistonOfAnySizeHasItsTrueStrength) {
  const auto push = [](double t) { return std::exp(-std::pow((t - 0.4) / 0.08, 2) / 2); };
  const Receivers onAxis{{{0.3, 0}}, evenlySpaced(0, 1.1, 56)};
  for (const bool hard : {true, false}) {
    for (const double radius : {0.0005, 0.01, 0.03, 0.107}) {
      const std::string value = "(x>=0)*(y<" + std::to_string(radius) + ")*" +
                                (hard ? "(t-0.4)/0.0064*" : "") + "exp(-((t-0.4)/0.08)^2/2)";
      const Scene scene =
          spun({.obstacles = {{baffle, hard ? Boundary::Hard : Boundary::Soft, 1, value}}});
      const double rim = std::hypot(0.3, radius);
      Trace truth;
      for (const double t : onAxis.times)
        truth.push_back(push(t - 0.3) - (hard ? 1 : 0.3 / rim) * push(t - rim));
      EXPECT_LT(relativeError(onAxis.solved(scene), truth), 1e-2) << hard << ' ' << radius;
    }
  }
}

// Mirrored about the axis, this face comes to lie a rounding error short of x = 0.
TEST(BoundaryValue, ThatEndsExactlyAtAFaceIsFoundThere) {
  const Polygon plate{{{-0.1, 0}, {0, 0}, {0, 1}, {-0.1, 1}}};
  const Receivers onAxis{{{0.3, 0}}, evenlySpaced(0, 1.1, 23)};
  const auto heardWith = [&](const std::string& test) {
    return onAxis.solved(
        spun({.obstacles = {{plate, Boundary::Hard, 1, test + "*(y<0.1)*exp(-(t/0.1-4)^2)"}}}));
  };
  EXPECT_LT(relativeError(heardWith("(x>=0)"), heardWith("(x>-0.05)")), 1e-3);
}

// The amplitude is that of the series in Hankel's functions. The grid's links meet each cell's
// stretch of the circle differently.
TEST(BoundaryValue, AnArcOfASoftCircleHasItsTrueSizeOnAnyGrid) {
  constexpr double radius = 0.2;
  constexpr double distance = 0.7;
  const auto hankel = [](int order, double r) {
    return std::complex(std::cyl_bessel_j(order, 2 * pi * r), std::cyl_neumann(order, 2 * pi * r));
  };
  for (const Vec2 ends : {Vec2(0.08, 0.12), Vec2(-0.043, 0.043), Vec2(0.16, 0.19)}) {
    const Vec2 angles = glm::asin(ends / radius);
    std::complex<double> truth =
        (angles[1] - angles[0]) / 2 * hankel(0, distance) / hankel(0, radius);
    for (int m = 1; m < 16; ++m)
      truth += (std::sin(m * angles[1]) - std::sin(m * angles[0])) / m * hankel(m, distance) /
               hankel(m, radius);
    const std::string value =
        "(x>0)*(y>" + std::to_string(ends[0]) + ")*(y<" + std::to_string(ends[1]) + ")";
    const Scene scene{
        .obstacles = {{Circle{{0, 0}, radius}, Boundary::Soft, 1, value, endless(1)}}};
    for (const double cell : {0.0093, 0.008, 0.0067}) {
      const Trace found =
          Receivers{{{distance, 0}}, {0, 0.25}}.solved(scene, {.cell = cell, .steady = true});
      EXPECT_NEAR(sizeOf(found) * pi / std::abs(truth), 1, 4e-3) << ends[0] << ' ' << cell;
    }
  }
}

// As Z falls to 0, the wall holds u = −cZ·∫p dt.
TEST(BoundaryValue, ThatEndsByACornerOfALowImpedanceActsAsOnASoftWall) {
  const Receivers around{{{-0.3, 0.2}, {0.4, 0.3}, {0, -0.5}}, evenlySpaced(0, 2, 41)};
  const auto twoBlocks = [](Boundary boundary, const std::string& value) {
    Scene scene;
    for (const double x : {-0.2, 0.005}) {
      scene.obstacles.push_back({Polygon{{{x, -0.2}, {x + 0.2, -0.2}, {x + 0.2, 0}, {x, 0}}},
                                 boundary, 1e-5, "(x>0.03)*exp(-((t-0.6)/0.15)^2)" + value});
    }
    return scene;
  };
  EXPECT_LT(relativeError(around.solved(twoBlocks(Boundary::Impedance, "*2e5*(t-0.6)/0.0225")),
                          around.solved(twoBlocks(Boundary::Soft, ""), {.cell = 0.002})),
            1e-2);
}

// A cap of 3° on a sphere of a head's size. The amplitude is that of the series in Legendre's
// functions.
TEST(BoundaryValue, ACapOnACircleHasItsTrueSize) {
  const Scene scene = spun(
      {343, {}, {{Circle{{0, 0}, 0.0875}, Boundary::Hard, 1, "(x>0.0873801)*sin(2*pi*2000*t)"}}});
  EXPECT_NEAR(sizeOf(Receivers{{{1.2, 0}}, {0.01, 0.010125}}.solved(scene)) / 8.4905e-6, 1, 5e-3);
}

// Born's approximation errs by about the contrast times the sphere's size in radians.
TEST(FaintEcho, IsRightAtItsOwnLevel) {
  constexpr double k = 6.15;
  constexpr double contrast = 3e-4;
  const Scene scene = spun({.sources = {PlaneWave{.burst = {k / (2 * pi), Burst::endless}}},
                            .media = {{Circle{{0, 0}, 1}, "1.0003", 1 + contrast}}});
  const double echo = 4 * contrast * k * std::sph_bessel(1, 2 * k) / 2;
  EXPECT_NEAR(
      crossSections(planOfOneSolve(scene), {}).value().backscattering / (4 * pi * echo * echo), 1,
      0.03);
}

TEST(FaintEcho, LeavesThePlaneWaveWholeInsideAndOut) {
  const PlaneWave wave{.direction = 30, .through = Vec2(-1, -0.6), .sigma = 0.08};
  const Receivers at{{{0, 0}, {0.2, -0.25}, {2, 1}}, evenlySpaced(0, 4, 81)};
  const auto scatteredBy = [&](const std::string& speed) {
    return minus(at.solved({.sources = {wave}, .media = {{Circle{{0, 0}, 0.3}, speed}}}),
                 at.solved({.sources = {wave}}));
  };
  // The two lie on either side of where the core stops holding the plane wave.
  EXPECT_LT(relativeError(scatteredBy("1.02999"), scatteredBy("1.03001")), 5e-3);
}

}  // namespace
}  // namespace farwave
