#pragma once

#include <glm/vec3.hpp>
#include <optional>
#include <vector>

#include "field/slab_record.h"
#include "math/plane.h"
#include "solver/plan.h"

namespace farwave {

// Ω′ as the side views show it: the first chart's cone, cut off a little below the initial surface.
// Its points are (ξ along the slice, ξ across it, τ) over that height, so τ runs from −1 to 0.
class Cone {
 public:
  explicit Cone(const Plan& plan);

  // Nothing for an event outside the chart or below the base.
  [[nodiscard]] std::optional<glm::dvec3> pointOf(const Event& event) const;
  // Nothing for a point outside the cone or before the release.
  [[nodiscard]] std::optional<Event> eventOf(glm::dvec3 point) const;

  // The surface of one time is a dome: (τ + d/2)² − ρ² = d²/4, where d is the depth of its top.
  [[nodiscard]] double domeDepth(double time) const;
  [[nodiscard]] static double domeTau(double depth, double rho);
  // The ρ beyond which the dome is empty, because no wave has come that far.
  [[nodiscard]] double domeRadius(double time) const;
  [[nodiscard]] Event eventOnDome(double time, double rho) const;

  // How many of the shortest outgoing waves a unit of the cone holds, at this ρ − τ.
  [[nodiscard]] double wavesPerUnit(double outgoing) const;
  [[nodiscard]] double shortestWave() const { return shortestWave_; }

  [[nodiscard]] const Chart& chart() const { return chart_; }
  // The user's ξ or τ for one unit of the cone.
  [[nodiscard]] double userUnit() const { return userUnit_; }
  // The slice runs through the scene's centre, towards its first source or along its axis. If that
  // would miss every obstacle, it runs through the largest.
  [[nodiscard]] Vec2 sliceDirection() const { return along_; }

 private:
  Chart chart_;
  double shortestWave_;
  double height_;
  double userUnit_;
  Vec2 along_;
};

// V on the slice through the cone's axis, without any plane waves, which have no limit at
// infinity. It is filled in as the solve passes, because it crosses every slab and they do not all
// stay in memory.
class ConeSlice {
 public:
  // Waves that crowd more closely are shown by their crests.
  static constexpr double mostWavesPerPixel = 0.33;

  explicit ConeSlice(const Plan& plan);

  // Whether any sample lies in the span. Late slabs are all within the tip's last row.
  [[nodiscard]] bool crosses(const SlabSpan& span) const;
  // A record that is not resolved leaves NaN.
  void fill(const SlabRecord& record, bool resolved);

  // Row by row from the base up: V, and the height of its crests. Both are in scene units, and in
  // multiples of the plan's amplitude.
  [[nodiscard]] const std::vector<glm::vec2>& values() const { return values_; }
  [[nodiscard]] glm::ivec2 size() const { return {2 * rows_, rows_}; }
  [[nodiscard]] std::optional<Event> eventAt(int column, int row) const;

 private:
  void fillColumns(const SlabRecord& record, bool resolved, Rows part);
  [[nodiscard]] glm::vec2 valueAt(const SlabRecord& record, const Event& event, bool crowded) const;

  Cone cone_;
  IncidentWaves incident_;
  double amplitude_;
  int rows_;
  std::vector<glm::vec2> values_;
};

}  // namespace farwave
