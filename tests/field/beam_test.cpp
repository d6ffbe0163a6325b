#include <gmock/gmock.h>

#include "field/steady.h"
#include "scene/geometry.h"
#include "support/quadrature.h"
#include "support/signals.h"

namespace farwave {
namespace {

using std::numbers::pi;
using Complex = std::complex<double>;

// The sum of the beam's plane waves, at a place so far ahead of its waist and to the left of it.
Complex exactBeam(const Beam& beam, Space space, double speed, Vec2 offset) {
  const double k = 2 * pi * beam.burst.frequency / speed;
  const double w = beam.width;
  Complex sum = 0;
  for (const Rule& rule : {clusteredRule(0, k, k / 40), clusteredRule(k, k + 8 / w, 1 / w)}) {
    for (const auto [across, weight] : rule) {
      const double shape =
          space == Space::Plane
              ? w / std::sqrt(pi) * std::cos(across * offset.y)
              : across * w * w / 2 * std::cyl_bessel_j(0, across * std::abs(offset.y));
      sum += weight * shape *
             std::exp(-std::pow(across * w / 2, 2) +
                      Complex(0, offset.x) * std::sqrt(Complex(k * k - across * across)));
    }
  }
  return beam.amplitude * std::conj(sum) * std::polar(1.0, beam.burst.phase * pi / 180);
}

// The worst error ahead of the waist, and the loudest place behind it, over the amplitude.
Vec2 errorsOf(const Beam& beam, Scene scene, double speed = 1) {
  scene.sources = {beam};
  const double w = beam.width;
  const Path ahead{{0, 0}, {0, w / 2}, {0, w}, {0, -2 * w}, {0.13, 0.1}, {0.4, 0}, {0.5, -w}};
  Path places;
  for (const Vec2 offset : ahead) places.push_back(beam.center + turned(offset, beam.direction));
  for (const Vec2 offset : {Vec2(-0.25, 0), Vec2(-0.4, w)})
    places.push_back(beam.center + turned(offset, beam.direction));
  const Phasors found = probeSteady(planOfOneSolve(scene), places);
  Vec2 worst{0, 0};
  for (std::size_t i = 0; i < places.size(); ++i) {
    const bool isAhead = i < ahead.size();
    const Complex truth = isAhead ? exactBeam(beam, scene.space, speed, ahead[i]) : 0;
    worst[isAhead ? 0 : 1] =
        std::max(worst[isAhead ? 0 : 1], std::abs(found.values[i] - truth) / beam.amplitude);
  }
  return worst;
}

const Burst tone{5, Burst::endless, 40};

TEST(Beam, HasItsProfileAtTheWaistAndGoesOneWay) {
  for (const double width : {0.4, 0.2, 0.1}) {
    const Vec2 errors = errorsOf({{0.3, -0.2}, 30, width, 2, tone}, {});
    EXPECT_LT(errors[0], 1e-3) << width;
    EXPECT_LT(errors[1], 1e-3) << width;
  }
}

TEST(Beam, IsRoundAboutAnAxis) {
  const Vec2 errors = errorsOf({{0.3, 0}, 180, 0.25, 1, tone}, {.space = Space::Axisymmetric});
  EXPECT_LT(errors[0], 1e-3);
  EXPECT_LT(errors[1], 1e-3);
}

// Its density matches the medium to the open plane, so that little comes back from the rim.
TEST(Beam, TakesTheWavelengthOfItsMedium) {
  const Polygon slab{{{-0.7, -1.5}, {0.8, -1.5}, {0.8, 1.5}, {-0.7, 1.5}}};
  const Vec2 errors = errorsOf({{0, 0}, 0, 0.35, 1, tone}, {.media = {{slab, "0.8", 1.25}}}, 0.8);
  EXPECT_LT(errors[0], 5e-3);
  EXPECT_LT(errors[1], 5e-3);
}

TEST(Beam, SendsNothingBackAsItStartsAndStops) {
  const Scene scene{.sources = {Beam{{0, 0}, 0, 0.4, 1, {5, 3}}}};
  const std::vector<double> times = evenlySpaced(0, 1.5, 150);
  EXPECT_GT(peakOf(Receivers{{{0.4, 0}}, times}.solved(scene)), 0.9);
  EXPECT_LT(peakOf(Receivers{{{-0.4, 0}}, times}.solved(scene)), 0.02);
}

}  // namespace
}  // namespace farwave
