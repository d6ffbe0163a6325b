#include "solver/chain/bridge.h"

#include <glm/common.hpp>

#include "solver/grid/resample.h"

namespace farwave {

void bridgeDisc(double radius, Plane& values) {
  constexpr int angles = 32;
  const auto valueAt = [&](Vec2 cells) { return interpolate(values, CellPosition::of(cells)); };
  const auto direction = [](int i) {
    return Vec2(std::cos(2 * std::numbers::pi * i / angles),
                std::sin(2 * std::numbers::pi * i / angles));
  };
  const double rim = radius + tapReach;
  // The means on three circles give a parabola in ρ², and the first circle gives a slope.
  const std::array radii{rim, 1.2 * rim, 1.4 * rim};
  std::array<double, 3> means{};
  Vec2 slope{0, 0};
  for (int i = 0; i < angles; ++i) {
    for (int k = 0; k < 3; ++k) means[k] += valueAt(radii[k] * direction(i)) / angles;
    slope += 2 * valueAt(rim * direction(i)) / (angles * rim) * direction(i);
  }
  const auto meanAt = [&](double rho2) {
    double sum = 0;
    for (int k = 0; k < 3; ++k) {
      const double a = square(radii[(k + 1) % 3]);
      const double b = square(radii[(k + 2) % 3]);
      sum += means[k] * (rho2 - a) * (rho2 - b) / ((square(radii[k]) - a) * (square(radii[k]) - b));
    }
    return sum;
  };
  for (int row = -floorToInt(rim); row <= rim; ++row) {
    forRunsInRing(row, 0, rim, [&](Run run) {
      for (int x = run.begin; x < run.end; ++x) {
        const Vec2 cell(x, row);
        const double smooth = meanAt(glm::dot(cell, cell)) + glm::dot(slope, cell);
        const double kept = glm::smoothstep(radius, rim, glm::length(cell));
        values[row][x] = static_cast<float>(std::lerp(smooth, values[row][x], kept));
      }
    });
  }
}

}  // namespace farwave
