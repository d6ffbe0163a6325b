#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "app/widgets/context.h"
#include "scene/geometry.h"

namespace farwave::ui {

// A rectangle of the window that shows a range of two quantities, y upward.
struct Axes {
  Rect rect;
  Bounds range;
  bool isLogarithmic = false;  // x is then the logarithm to base ten of what the axis shows

  [[nodiscard]] Point pixelOf(Vec2 value) const;
  [[nodiscard]] Vec2 valueAt(Point pixel) const;
};

// Leaves room in the area for the numbers and names of the axes.
Axes axesIn(const Rect& area, const Bounds& range);
void drawAxes(const Axes& axes, std::string_view xName, std::string_view yName, bool grid);

// A signal, strong as far as the present time and faint after it. From its first NaN on there is a
// gap.
void drawSignal(const Rect& area, std::span<const double> times, std::span<const double> values,
                double now, ImU32 color);
// Takes a row of the layout for a plot.
Rect reservePlot(float height);

// Values at even steps across the whole of the axes, with a gap wherever there is NaN. Returns the
// point of the curve that is under the mouse, which it marks.
std::optional<Vec2> drawCurve(const Axes& axes, std::span<const double> values, ImU32 color);
// Shares of the radius at even steps of angle, from +x counter-clockwise. Returns the index of the
// one that is under the mouse, which it marks.
std::optional<std::size_t> drawPolar(const Rect& area, std::span<const double> shares, ImU32 color);

// A ring that shows on any colour.
void drawMarker(Point place, ImU32 color);

}  // namespace farwave::ui
