#pragma once

#include "math/lagrange.h"
#include "solver/problem/frame.h"
#include "solver/problem/plan_data.h"

namespace farwave {

// The eigenvalues of M⁻¹K may reach this over Δt². Open water at Δt = ½ has two thirds of it.
inline constexpr double stiffestTimesStepSquared = 2;

// The sizes of the core and the exterior, in the grid's units.
//
// The exterior copies the core on a ring just outside the scene. The core starts each coupling
// interval of time as wide as the rim, and shrinks at the speed of the waves, so its edge needs no
// condition. Then the exterior refills it from the matching radius outward.
struct CoreLayout {
  // Pictures may keep every second sample of the ring, or every fourth.
  static constexpr int samplesPerLayerAtMost = 4;

  // The exterior is complete this many samples behind the ring, which it interpolates in time.
  static constexpr int exteriorLag = lastTap - 1;

  explicit CoreLayout(const Plan& plan);

  GridFrame frame;
  Sectors sectors;
  double timeStep = 0;
  double stiffest = 0;     // the eigenvalue of M⁻¹K up to which that is stable
  int stepsPerSample = 0;  // of the ring
  int samplesPerInterval = 0;
  int intervalsPerSlab = 0;
  int familyLength = 0;   // of the exterior's modes
  int leastOrder = 0;     // of its polynomials
  int highestDegree = 0;  // of its spherical harmonics, in full three dimensions
  double extractionRadius = 0;
  int matchingDelay = 0;  // how long a wave takes from the ring to the matching radius
  double matchingRadius = 0;
  double outerRadius = 0;
  int nodesPerTexel = 0;  // in pictures

  [[nodiscard]] double sampleStep() const { return stepsPerSample * timeStep; }
  [[nodiscard]] int stepsPerInterval() const { return stepsPerSample * samplesPerInterval; }
  [[nodiscard]] double interval() const { return samplesPerInterval * sampleStep(); }
  // In scene units.
  [[nodiscard]] double slabDuration() const { return interval() * intervalsPerSlab * frame.cell; }
  // What the infinite walls leave of a turn.
  [[nodiscard]] double openAngle() const;
  // Of one chart, roughly.
  [[nodiscard]] double nodeSteps() const;
  [[nodiscard]] double pictureBytes() const;

 private:
  void layOutBall(const Plan& plan, double width);
  [[nodiscard]] double layerBytes() const;
};

}  // namespace farwave
