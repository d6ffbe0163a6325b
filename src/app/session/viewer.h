#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "app/session/live_solve.h"
#include "app/session/transport.h"
#include "app/session/viewpoint.h"
#include "app/storage/settings.h"
#include "render/cone_view.h"
#include "render/cutaway_angles.h"

namespace farwave {

// The wave, and when, where and how it is looked at.
struct Viewer {
  Viewer(const std::function<void()>& wake, const SolveOptions& options, MemoryBudget budget)
      : solve(wake, options, budget) {}

  // Forgets the last document's wave, and shows this scene's with its own view, if it has one.
  void open(const Scene& scene);
  // The present view, as open() would bring it back.
  [[nodiscard]] View toKeep() const;
  // Lets time run. There must be a solution.
  void advance(double seconds, bool loop);
  // Sends the latest edit and shot to the solver, and fits the slider to its answer.
  void follow(const Document& document, bool playing);

  [[nodiscard]] Shot shot() const;
  // What the error on view is judged by: the present moment or, while time runs, the linear part.
  // Empty where the wave is not solved.
  [[nodiscard]] std::vector<Shot> shotsOnView(bool playing) const;
  [[nodiscard]] Look look(const Settings& settings) const;
  [[nodiscard]] Units units() const;
  [[nodiscard]] bool hasPlaneWave() const;
  // The time that the wave takes to cross the scene's radius or, for a scene that is small in its
  // view, the view's.
  [[nodiscard]] double crossingTime() const;
  // When the wave has left the view. Nothing for a camera that keeps it in sight, or a wave that
  // goes on or may still be trapped.
  [[nodiscard]] std::optional<double> timeOfLeaving() const;

  LiveSolve solve;
  Transport transport;
  Viewpoint view;

  std::optional<CutawayAngles> cutaway;  // in place of the flat picture, for a scene about an axis
  Quantity quantity = Quantity::Displacement;
  bool decibels = false;             // an intensity is shown as a level
  bool scattered = false;            // plane waves are left out
  std::optional<double> fixedRange;  // the |u| at the ends of the colour bar
  double shownRange = 1;             // the same as it was last drawn
  ConeShot cone;                     // how Ω′ is looked at; its time and size are not kept
  bool orbiting = false;             // Ω′ is on show in three dimensions
  bool chasing = false;              // the camera left the scene only because the slider is at ∞
  bool scrubbing = false;
  bool dragsSection = false;
  bool waitsAsOpened = false;    // so the scene's first solve does not send the wave again
  std::optional<Vec2> repeat;    // the times between which the fixed camera plays over and over
  std::optional<Event> hovered;  // under the mouse, in either view
  std::optional<Vec2> slice;  // the direction of the cut through Ω′, while the mouse is over that
  std::optional<Vec2> pointerPlace;
};

}  // namespace farwave
