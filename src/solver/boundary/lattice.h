#pragma once

#include <glm/common.hpp>

#include "solver/grid/grid.h"

namespace farwave {

// A function of position, sampled at (x, y)·spacing and constant beyond the edge.
struct Lattice {
  Plane values;
  double spacing = 0;

  [[nodiscard]] bool empty() const { return values.empty(); }

  [[nodiscard]] double at(Vec2 position) const {
    const double edge = values.half() - 1;
    const Vec2 cells = glm::clamp(position / spacing, -edge, edge);
    const int x = floorToInt(cells.x);
    const int y = floorToInt(cells.y);
    const auto along = [&](const float* row) {
      return row[x] + (row[x + 1] - row[x]) * (cells.x - x);
    };
    const double below = along(values[y]);
    return below + (along(values[y + 1]) - below) * (cells.y - y);
  }

  [[nodiscard]] float nearest(Vec2 position) const {
    const double edge = values.half();
    const Vec2 cells = glm::clamp(position / spacing, -edge, edge) + 0.5;
    return values[floorToInt(cells.y)][floorToInt(cells.x)];
  }
};

}  // namespace farwave
