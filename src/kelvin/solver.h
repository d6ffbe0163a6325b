#pragma once

#include <functional>
#include <optional>
#include <stop_token>

#include "kelvin/signed_distance.h"

namespace farwave::kelvin {

// A finished level, shown to each of several tasks at once. Each is to do its part of the work.
struct LevelView {
  int level = 0;
  const Plane& values;  // Y, as in stencil.h, in units of the problem's amplitude
  const Plane* ghosts;  // as in DirichletBoundary; none if there are no obstacles on this level
  int part = 0;
  int parts = 1;
};

// Steps V through the levels of τ. The problem's scene must outlive it.
class ChartSolver {
 public:
  explicit ChartSolver(const Problem& problem);

  [[nodiscard]] const ChartGrid& grid() const { return grid_; }
  // Negative inside the obstacles, and infinite if there are none.
  [[nodiscard]] double distanceAt(Vec2 position) const {
    return distance_ ? distance_->at(position) : HUGE_VAL;
  }

  // Shows the levels up to the last, in order. Returns false if it was stopped.
  bool run(int lastLevel, const std::function<void(const LevelView&)>& observe,
           const std::stop_token& stop, const std::function<void(double)>& progress = {}) const;

  // The most that a solve holds, for obstacles that fill the scene.
  [[nodiscard]] static double bytesFor(const ChartGrid& grid);

 private:
  Problem problem_;
  ChartGrid grid_;
  std::optional<SignedDistance> distance_;
};

}  // namespace farwave::kelvin
