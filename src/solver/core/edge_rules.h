#pragma once

#include <functional>
#include <map>
#include <span>
#include <vector>

#include "scene/formula_bounds.h"
#include "solver/core/wall_samples.h"
#include "solver/problem/plan_data.h"

namespace farwave {

// Finds the edges along which a boundary value jumps, or bends within a cell, and cuts them into
// parts on which it does neither. Interval arithmetic misses no detail, however small.
class EdgeRules {
 public:
  // `placeOf` gives the user's point for one of the grid, whose cell is `cell` in the user's units.
  EdgeRules(const Formula& formula, std::span<const ValueProbe> probes,
            std::function<Vec2(Vec2)> placeOf, double cell, std::vector<WallEdge> edges);

  // Empty for an edge on which the value is smooth.
  [[nodiscard]] std::span<const WallEdge> partsOf(const WallEdge& edge) const;

 private:
  void examine(std::span<const WallEdge> edges);
  [[nodiscard]] std::vector<WallEdge> cut(const WallEdge& edge);
  bool isRough(std::span<const WallEdge> edges, double length, double bend);

  FormulaBounds bounds_;
  std::span<const ValueProbe> probes_;
  std::function<Vec2(Vec2)> placeOf_;
  double cell_;
  std::map<WallEdge, std::vector<WallEdge>> parts_;
};

}  // namespace farwave
