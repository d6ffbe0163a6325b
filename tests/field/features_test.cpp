#include <gmock/gmock.h>

#include "support/exact_floor.h"
#include "support/exact_strip.h"
#include "support/exact_wedge.h"
#include "support/signals.h"

// Corners, sheets, slits and sources by walls, against exact solutions.
namespace farwave {
namespace {

constexpr std::array bothKinds{Boundary::Soft, Boundary::Hard};
const Pulse flash{{-0.35, 0.12}, 0.04};

// The wedge is cut off further away than an echo can come back from.
Scene sceneOf(const Wedge& wedge) {
  const auto along = [&](double angle) {
    return wedge.tip + 0.75 * Vec2(std::cos(angle), std::sin(angle));
  };
  const double last = wedge.firstFace + wedge.opening;
  const Shape shape =
      wedge.opening > 6.28
          ? Shape(Wall{{wedge.tip, along(last)}, 0})
          : Polygon{{wedge.tip, along(last), along((last + wedge.firstFace) / 2 + std::numbers::pi),
                     along(wedge.firstFace)}};
  return {.sources = {flash}, .obstacles = {{shape, wedge.boundary}}};
}

double errorAt(const Wedge& wedge, const Receivers& receivers, const SolveOptions& options = {}) {
  return relativeError(receivers.solved(sceneOf(wedge), options),
                       exactWedge(wedge, flash, receivers.places, receivers.times));
}

const Receivers aroundCorner{{{-0.2, -0.1}, {0.02, 0.1}, {0.2, 0.03}, {-0.03, 0.02}},
                             evenlySpaced(0, 0.9, 61)};

TEST(Corner, MatchesTheExactWedge) {
  for (const Boundary boundary : bothKinds) {
    for (const double opening : {1.1, 1.25, 1.5, 1.9, 2.0}) {
      EXPECT_LT(errorAt({{0.003, 0.001}, -0.2, opening * std::numbers::pi, boundary}, aroundCorner),
                1e-3)
          << opening;
    }
  }
}

// With no patch the error would fall only as the cell itself at a tip.
TEST(Corner, ErrorFallsAsTheSquareOfTheCell) {
  for (const Boundary boundary : bothKinds) {
    for (const double opening : {1.5, 2.0}) {
      const Wedge wedge{{0.003, 0.001}, -0.2, opening * std::numbers::pi, boundary};
      EXPECT_GT(errorAt(wedge, aroundCorner, {.cell = 0.015}) /
                    errorAt(wedge, aroundCorner, {.cell = 0.005}),
                9)
          << opening;
    }
  }
}

TEST(Corner, IsReadRightlyCloseUp) {
  for (const Boundary boundary : bothKinds) {
    const Wedge wedge{{0.003, 0.001}, -0.2, 2 * std::numbers::pi, boundary};
    for (const double distance : {0.02}) {
      Receivers close{{}, aroundCorner.times};
      for (const double degrees : {0, 70, 150, 240})
        close.places.push_back(wedge.tip + turned({distance, 0}, degrees));
      EXPECT_LT(relativeError(close.answered(sceneOf(wedge)).values,
                              exactWedge(wedge, flash, close.places, close.times)),
                3e-3)
          << distance;
    }
  }
}

TEST(Strip, OfAnyWidthScattersTheRightAmount) {
  const Receivers around{{{-0.1, -0.2}, {0.1, 0.25}, {0.3, -0.05}}, evenlySpaced(0, 1.2, 61)};
  const std::vector<Source> sources{flash, Pulse{{0.1, 0}, 0.04, 0}};
  const Trace free = around.solved({1, sources});
  for (const Boundary boundary : bothKinds) {
    for (const double width : {0.002, 0.007, 0.02, 0.2}) {
      const Strip strip{Vec2(0.05, 0) + turned({width / 2, 0}, 65),
                        Vec2(0.05, 0) - turned({width / 2, 0}, 65), boundary};
      const Scene scene{1, sources, {{Wall{{strip.from, strip.to}, 0}, boundary}}};
      EXPECT_LT(relativeError(minus(around.solved(scene), free),
                              minus(exactStrip(strip, flash, around.places, around.times),
                                    around.exact({1, {flash}}))),
                boundary == Boundary::Soft ? 3e-3
                : width < 0.1              ? 8e-2
                                           : 1e-2)
          << width;
    }
  }
}

TEST(Slit, OfAnyWidthLetsTheRightAmountThrough) {
  const Receivers behind{{{0.15, 0.1}, {0.25, -0.1}}, evenlySpaced(0, 1, 61)};
  const Vec2 middle{0.002, 0.013};
  const Vec2 along = turned({1, 0}, 80);
  for (const Boundary boundary : bothKinds) {
    for (const double width : {1e-4, 0.002, 0.007, 0.02, 0.1}) {
      if (boundary == Boundary::Soft && width < 1e-3) continue;
      const Strip slit{middle - along * (width / 2), middle + along * (width / 2), boundary};
      const Scene scene{1,
                        {flash},
                        {{Wall{{slit.from, middle - 1.3 * along}, 0}, boundary},
                         {Wall{{slit.to, middle + 1.3 * along}, 0}, boundary}}};
      EXPECT_LT(
          relativeError(behind.solved(scene), exactSlit(slit, flash, behind.places, behind.times)),
          width < 0.1 ? 4e-2 : 3e-3)
          << width;
    }
  }
}

TEST(SmallSource, IsRightAtAnyHeightOverAWall) {
  const Receivers away{{{1.5, 1.5}, {-2, 0.4}}, evenlySpaced(0, 7.5, 76)};
  for (const Boundary boundary : bothKinds) {
    for (const double sigma : {0.005, 0.1}) {
      for (const double height : {0.0, 0.003, 0.02, 0.05, 0.13, 0.3}) {
        const Tone tone{{0, height}, sigma, 1, {200.0 / 343, 3}};
        const Scene scene{
            1, {tone}, {{Polygon{{{-5, -1.5}, {5, -1.5}, {5, 0}, {-5, 0}}}, boundary}}};
        EXPECT_LT(relativeError(away.solved(scene),
                                exactOverFloor(boundary, tone, away.places, away.times)),
                  1e-2)
            << sigma << ' ' << height;
      }
    }
  }
}

}  // namespace
}  // namespace farwave
