#pragma once

#include <optional>

#include "math/event.h"

// This folder is McKell, Nabizadeh, Wang and Chern, "Wave Simulations in Infinite Spacetime" (arXiv
// 2305.08033). Read it in this order; the equations are numbered as in docs/method.md.
//   inversion          (1), (2)  the map Inv, and the transform from u to V
//   bounded_problem    (4)       the problem for V, and its grid
//   solver, stencil    (3)       leapfrog for the wave equation, which V obeys as u does
//   initial_data, forcing, dirichlet      how t = 0, the sources and the obstacles enter it
//   evaluate                     Algorithm 1: u at any event, from V
namespace farwave {

// The hyperboloid s = lift(K, r) is the level τ = −1/K of a chart.
double lift(double height, double radius);

// The Kelvin inversion about the apex (0, apex). With s = t − apex and q = τ² − |ξ|² = 1/(s² − r²):
//   (1)  Inv(x, t) = (ξ, τ) = (x, −s)/(s² − r²)
//   (2)  u = V·√q in the plane, and V·q in three dimensions
// The chart is used from the level τ = −1/height on.
struct Chart {
  double apex = 0;
  double height = 1;
  Space space = Space::Plane;

  [[nodiscard]] double firstTau() const { return -1 / height; }
  // The value of t − r at which the chart starts, at this radius.
  [[nodiscard]] double startRetardedTime(double radius) const;
  [[nodiscard]] bool hasStartedAt(const Event& event) const;

  // These three need an event inside the future light cone of the apex.
  // The first is Inv, and the second its inverse.
  [[nodiscard]] ChartEvent chartFromEvent(const Event& event) const;
  [[nodiscard]] Event eventFromChart(const ChartEvent& point) const;
  // u/V. Where the radius is infinite, the limit of √r·u/V, or in three dimensions of r·u/V.
  [[nodiscard]] double amplitudeAt(const Event& event) const;
  // The event at a point of Ω′, the image of t ≥ 0 with its side and its tip. Nothing for any
  // other.
  [[nodiscard]] std::optional<Event> eventInDomain(const ChartEvent& point) const;

  bool operator==(const Chart&) const = default;
};

// The chart that starts where t = 0 meets the rim of the scene. A cell there covers Δξ·(s + 1)² of
// an incoming wave, and for a given number of cells that is least at the height 2.
Chart chartOfUnitDisc(Space space = Space::Plane);

}  // namespace farwave
