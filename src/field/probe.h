#pragma once

#include <functional>
#include <limits>
#include <span>
#include <stop_token>
#include <vector>

#include "solver/plan.h"

namespace farwave {

// A place and a time in the user's units.
struct ProbePoint {
  Vec2 x{0, 0};
  double t = 0;
  double z = 0;  // in full three dimensions
};

Event eventOf(const Units& units, const ProbePoint& point);

struct SolveControl {
  std::stop_token stop = {};
  std::function<void(double fraction)> progress = {};
};

// How far a result can be trusted.
struct Accuracy {
  // Over the size of the wave, at the worst place. NaN after one solve with no check.
  double error = std::numeric_limits<double>::quiet_NaN();
  double cell = 0;  // of the solve that gave the values
  // How far the result falls short of what was asked, if it does.
  std::optional<Diagnostic> shortfall = {};
  double nodeSteps = 0;  // the work of that solve

  // For a reader who has no exit status to see.
  [[nodiscard]] Diagnostics after(Diagnostics warnings) const {
    if (shortfall) warnings.push_back(*shortfall);
    return warnings;
  }
};

struct Samples {
  // One for each point asked, and NaN if it lies past the work allowed. Empty if the solve was
  // stopped.
  std::vector<double> values;
  // Waves among the obstacles were followed until this time, and lost after it.
  double resolvedUntil = std::numeric_limits<double>::infinity();
  Diagnostics warnings;  // about these samples; the plan has its own
  Accuracy accuracy = {};
  std::vector<double> errors = {};  // the size of each value's, if they were checked
  double loudest = 0;  // the largest value in the scene, to which rounding is in proportion
};

// u at each point, to the plan's tolerance. No solve goes much further than the points need. A
// point in an obstacle reads the surface if that is within a thousandth of the scene's radius, and
// else 0.
Samples probe(const Plan& plan, std::span<const ProbePoint> points,
              const SolveControl& control = {});

// The time about which spacetime is inverted. With s = c·(t − apex), and x from the scene's centre,
//   ξ = x/(s² − r²)      τ = −s/(s² − r²)      V = u·√(s² − r²), or u·(s² − r²) in three dimensions
inline double apexOf(const Plan& plan) { return plan.firstChart.apex * plan.units.duration(); }

// V at each point, whose x is read as ξ and whose t as τ. On the side of Ω′ it is the limit, and
// outside Ω′, which starts at t = 0, it is NaN.
Samples probeKelvin(const Plan& plan, std::span<const ProbePoint> points,
                    const SolveControl& control = {});
// The user's V for V = 1 in scene units.
double kelvinUnit(const Units& units);
// The user's V for u = 1 at this event.
double kelvinFactor(const Plan& plan, const Event& event);

// The size of each value's error, judged from a solve that is finer than the last of probe(). That
// is sharper than Samples::errors. NaN where either has no value.
std::vector<double> estimateErrors(const Plan& plan, std::span<const ProbePoint> points,
                                   std::span<const double> values,
                                   const SolveControl& control = {});

}  // namespace farwave
