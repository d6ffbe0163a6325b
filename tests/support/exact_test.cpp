#include <gtest/gtest.h>

#include <array>
#include <glm/geometric.hpp>

#include "support/exact_floor.h"
#include "support/exact_media.h"
#include "support/exact_strip.h"
#include "support/exact_wake.h"
#include "support/exact_wedge.h"
#include "support/quadrature.h"
#include "support/signals.h"

// Each exact solution against a limit, or against another that is found in a different way.
namespace farwave {
namespace {

using std::numbers::pi;

constexpr std::array softAndHard{Boundary::Soft, Boundary::Hard};
const Pulse pulse{{-0.6, 0.5}, 0.07, 1, 5};

double signOf(Boundary boundary) { return boundary == Boundary::Soft ? -1 : 1; }

Vec2 polar(double radius, double angle) { return radius * Vec2(std::cos(angle), std::sin(angle)); }

// The expansion in the wedge's own modes, J_ν(kr)·sin νθ or cos νθ with ν = nπ/opening.
double wedgeSeries(const Wedge& wedge, double radius, double angle, double t) {
  const double sourceAngle = std::atan2(pulse.center.y, pulse.center.x);
  double sum = 0;
  for (const auto [k, weight] : gradedRule(6 / pulse.sigma, 8)) {
    double modes = 0;
    for (int n = 0; n * pi / wedge.opening < k * radius + 14; ++n) {
      const double order = n * pi / wedge.opening;
      modes += (n == 0 ? 0.5 : 1) * std::cyl_bessel_j(order, k * radius) *
               std::cyl_bessel_j(order, k * glm::length(pulse.center)) *
               (std::cos(order * (angle - sourceAngle)) +
                signOf(wedge.boundary) * std::cos(order * (angle + sourceAngle)));
    }
    sum += weight * modes * std::exp(-std::pow(k * pulse.sigma, 2) / 2) *
           (pulse.amplitude * k * std::cos(k * t) + pulse.velocity * std::sin(k * t));
  }
  return sum * 2 * pi * pulse.sigma * pulse.sigma / wedge.opening;
}

TEST(ExactWedge, EqualsTheBesselSeries) {
  const std::array times{1.0};
  const double shadowEdge = std::atan2(pulse.center.y, pulse.center.x) + pi;
  for (const Boundary boundary : softAndHard) {
    for (const auto [opening, angle] : {std::array{1.5 * pi, 1.5 * pi}, std::array{3.9, 0.3},
                                        std::array{2 * pi, shadowEdge}, std::array{2 * pi, 6.0}}) {
      const Wedge wedge{{0, 0}, 0, opening, boundary};
      EXPECT_NEAR(exactWedge(wedge, pulse, Path{polar(0.2, angle)}, times)[0],
                  wedgeSeries(wedge, 0.2, angle, times[0]), 1e-7);
    }
  }
}

TEST(ExactWedge, AHardTipHearsTheFreeFieldOverItsShareOfTheCircle) {
  const Receivers tip{{{0.1, -0.2}}, evenlySpaced(0, 3, 40)};
  Trace heard = exactWedge({tip.places[0], 1, 4, Boundary::Hard}, pulse, tip.places, tip.times);
  for (double& value : heard) value *= 4 / (2 * pi);
  EXPECT_LT(relativeError(heard, tip.exact({.sources = {pulse}})), 1e-6);
}

TEST(ExactMedia, ExtremeDensitiesMakeSoftAndHardDiscs) {
  const Circle circle{{0.1, 0.05}, 0.3};
  const Receivers around{{{0.5, 0}, {-0.6, 0.45}, {-0.22, 0.05}}, evenlySpaced(0, 3, 40)};
  const Receivers far{{{600, -800}}, evenlySpaced(999.5, 1002.5, 40)};
  for (const Boundary boundary : softAndHard) {
    const ConcentricDiscs discs{circle.center,
                                {{circle.radius, 0.8, std::pow(1e9, signOf(boundary))}}};
    for (const Receivers& at : {around, far}) {
      EXPECT_LT(relativeError(exactMedia(discs, pulse, at.places, at.times),
                              at.exact({.sources = {pulse}, .obstacles = {{circle, boundary}}})),
                1e-5);
    }
  }
}

TEST(ExactMedia, LayersOfOpenWaterChangeNothing) {
  const Receivers at{{{0, 0}, {0.1, 0.15}, {0.4, 0}}, evenlySpaced(0, 3, 40)};
  EXPECT_LT(relativeError(exactMedia({{0, 0}, {{0.1}, {0.3}}}, pulse, at.places, at.times),
                          at.exact({.sources = {pulse}})),
            1e-6);
}

TEST(ExactMedia, ObeysTheWaveEquationAndTheConditionsAtARim) {
  const ConcentricDiscs discs{{0, 0}, {{0.15, 1.5, 3}, {0.3, 0.5, 0.7}}};
  constexpr double h = 1e-4;
  const Path places{{0.2, 0},      {0.2 - h, 0},      {0.2 + h, 0},  {0.2, -h},
                    {0.2, h},      {0, 0.15 - 2 * h}, {0, 0.15 - h}, {0, 0.15},
                    {0, 0.15 + h}, {0, 0.15 + 2 * h}};
  const Trace all = exactMedia(discs, pulse, places, std::array{1.3, 1.3 - h, 1.3 + h});
  const auto u = [&](int place) { return all[3 * place]; };
  EXPECT_NEAR((u(1) + u(2) + u(3) + u(4) - 4 * u(0)) / (all[1] + all[2] - 2 * u(0)), 4, 1e-3);
  EXPECT_NEAR((u(5) - 4 * u(6) + 3 * u(7)) / (4 * u(8) - u(9) - 3 * u(7)), 3 / 0.7, 1e-3);
}

TEST(ExactStrip, EqualsAHalfPlaneUntilItsOtherEndIsHeard) {
  const Receivers at{{{-0.1, 0.2}, {0.1, -0.15}, {-0.15, -0.02}}, evenlySpaced(0, 1.3, 30)};
  const Pulse near{{-0.05, 0.45}, 0.07, 1, 5};
  for (const Boundary boundary : softAndHard) {
    const Trace halfPlane = exactWedge({{0, 0}, 0, 2 * pi, boundary}, near, at.places, at.times);
    EXPECT_LT(
        relativeError(exactStrip({{0, 0}, {1, 0}, boundary}, near, at.places, at.times), halfPlane),
        1e-5);
    EXPECT_LT(
        relativeError(exactSlit({{0, 0}, {-1, 0}, boundary}, near, at.places, at.times), halfPlane),
        1e-5);
  }
}

TEST(ExactStrip, ANarrowSoftOneIsADiscOfAQuarterOfItsWidth) {
  const Receivers at{{{0.3, 0.1}, {-0.1, -0.4}}, evenlySpaced(0, 3, 40)};
  const Trace disc = at.exact({.sources = {pulse}, .obstacles = {{Circle{{0, 0}, 2.5e-5}}}});
  EXPECT_LT(relativeError(exactStrip({{0, -5e-5}, {0, 5e-5}}, pulse, at.places, at.times), disc),
            1e-5);
}

// Across the strip its dipole is half that of the disc on the same diameter, and it has no
// monopole.
TEST(ExactStrip, ANarrowHardOneIsADipole) {
  const Pulse above{{0, 0.6}, 0.07};
  const Receivers at{{{0.3, 0.2}, {0.3, -0.2}}, evenlySpaced(0, 2, 30)};
  const Trace free = at.exact({.sources = {above}});
  const Trace disc = minus(
      at.exact({.sources = {above}, .obstacles = {{Circle{{0, 0}, 1e-3}, Boundary::Hard}}}), free);
  const Trace strip =
      minus(exactStrip({{-1e-3, 0}, {1e-3, 0}, Boundary::Hard}, above, at.places, at.times), free);
  Trace dipole;
  for (int i = 0; i < 60; ++i) dipole.push_back((disc[i] - disc[(i + 30) % 60]) / 4);
  EXPECT_LT(relativeError(strip, dipole), 5e-3);
}

Scene discWith(Boundary boundary, double impedance = 1) {
  return {.sources = {Pulse{{-0.6, 0}, 0.07, 1, -0.1}},
          .obstacles = {{Circle{{0.1, 0.05}, 0.25}, boundary, impedance}}};
}

TEST(ExactTail, FreeSpaceFollowsThePointSource) {
  const std::array times{1e2, 1e4, 1e6};
  const Trace tail = exactTail({.sources = {Pulse{{0, 0}, 0.04}}}, Path{{3, 4}, {0, 0}}, times);
  for (std::size_t i = 0; i < tail.size(); ++i) {
    const double t = times[i % 3];
    EXPECT_NEAR(tail[i] / (-0.04 * 0.04 * t / std::pow(t * t - (i < 3 ? 25 : 0), 1.5)), 1, 1e-5);
  }
}

TEST(ExactTail, JoinsTheMultipoleSeries) {
  const Receivers at{{{-0.35, 0.2}}, {10, 30}};
  for (const Scene& scene :
       {discWith(Boundary::Soft), discWith(Boundary::Hard), discWith(Boundary::Impedance, 0.03),
        discWith(Boundary::Impedance, 1), discWith(Boundary::Impedance, 50)}) {
    const Trace tail = exactTail(scene, at.places, at.times);
    const Trace series = at.exact(scene);
    for (const int i : {0, 1}) EXPECT_NEAR(tail[i] / series[i], 1, 1e-3);
  }
}

// A small impedance is soft until t ≈ radius/Z, and hard long after.
TEST(ExactTail, ExtremeImpedancesTendToSoftAndHard) {
  const auto tailAt = [](const Scene& scene, double t) {
    return exactTail(scene, Path{{-0.35, 0.2}}, std::array{t})[0];
  };
  const Scene hard = discWith(Boundary::Hard);
  const Scene yielding = discWith(Boundary::Impedance, 1e-6);
  EXPECT_NEAR(tailAt(yielding, 10) / tailAt(discWith(Boundary::Soft), 10), 1, 1e-3);
  EXPECT_NEAR(tailAt(yielding, 1e12) / tailAt(hard, 1e12), 1, 1e-3);
  EXPECT_NEAR(tailAt(discWith(Boundary::Impedance, 1e6), 1e6) / tailAt(hard, 1e6), 1, 1e-5);
}

TEST(ExactFloor, AHighSourceHasAPlainImage) {
  const Receivers at{{{0.3, 0.4}, {0.5, 0}}, evenlySpaced(0, 2.5, 30)};
  const Burst burst{3, 2.5, 40, 0.1};
  for (const Boundary boundary : softAndHard) {
    const double sign = signOf(boundary);
    const Tone tone{{-0.2, 0.3}, 0.04, 1, burst};
    EXPECT_LT(relativeError(exactOverFloor(boundary, tone, at.places, at.times),
                            at.exact({.sources = {tone, Tone{{-0.2, -0.3}, 0.04, sign, burst}}})),
              1e-4);
  }
}

TEST(ExactFloor, HalfAToneOnAHardFloorIsAWholeOne) {
  const Tone half{{0, 0}, 0.04, 1, {3, 2.5}};
  const Receivers at{{{0, 0.4}, {0.4, 0.2}}, evenlySpaced(0, 1.5, 30)};
  EXPECT_LT(relativeError(exactOverFloor(Boundary::Hard, half, at.places, at.times),
                          at.exact({.sources = {half}})),
            1e-4);
}

}  // namespace
}  // namespace farwave
