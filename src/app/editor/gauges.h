#pragma once

#include <optional>

#include "app/editor/snapping.h"
#include "app/editor/tools.h"

namespace farwave {

// The scene's one screen, or one of its rulers.
struct GaugeId {
  Tool tool = Tool::Ruler;
  std::size_t index = 0;
};

// A ruler past the last is added.
void setGauge(Scene& scene, GaugeId id, const Gauge& gauge);
void eraseGauge(Scene& scene, GaugeId id);

// A gauge in the hand.
struct GaugeGrip {
  enum class Part { From, To, Whole };

  GaugeId id;
  Part part = Part::To;
  Gauge held;
  Vec2 start{0, 0};  // of the pointer
};

// An end that is under the pointer or, failing that, a line.
std::optional<GaugeGrip> gaugeAt(const Scene& scene, const Pointer& pointer);

// An end snaps to the points of the scene, and to the ends of rulers. A ruler's keeps off the grid,
// which would spoil its reading.
Vec2 gaugeEndAt(Tool tool, const Pointer& pointer, const Scene& scene);
Gauge draggedGauge(const GaugeGrip& grip, const Pointer& pointer, const Scene& scene);

// What a single click stands for.
Gauge usualGauge(Tool tool, Vec2 place, double wavelength);

}  // namespace farwave
