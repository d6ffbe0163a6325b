#pragma once

#include <array>
#include <string_view>

#include "app/editor/figures.h"
#include "app/editor/material.h"

namespace farwave {

enum class Tool {
  Select,
  Pulse,
  Tone,
  Moving,
  Line,
  Plane,
  Beam,
  Array,
  Field,
  Circle,
  Box,
  Ellipse,
  Polygon,
  Freehand,
  Wall,
  Ground,
  Slit,
  Mirror,
  Lens,
  Label,
  Arrow,
  Probe,
  Ruler,
  Screen,
};

// How a tool takes its points from the mouse.
enum class Stroke {
  None,
  Point,   // one, wherever the button is let go
  Span,    // the two ends of a drag; a click gives a figure of the usual size
  Clicks,  // one a click, until the figure is finished
  Trace,   // all that a drag passes
};

struct ToolInfo {
  Tool tool;
  std::string_view name;
  std::string_view shortcut;
  Stroke stroke;
  std::string_view hint;
};

inline constexpr std::array<ToolInfo, 24> tools{{
    {Tool::Select, "Select", "V", Stroke::None,
     "Drag things to move them, or empty space to pan. Shift selects several."},
    {Tool::Pulse, "Pulse", "P", Stroke::Point, "Click to drop a single ripple."},
    {Tool::Tone, "Tone", "T", Stroke::Point, "Click to place a source of one frequency."},
    {Tool::Moving, "Moving tone", "J", Stroke::Clicks,
     "Drag a straight path, or click each turn and press Enter."},
    {Tool::Line, "Line source", "L", Stroke::Span, "Drag a line that sends straight wavefronts."},
    {Tool::Plane, "Plane wave", "K", Stroke::Span,
     "Drag the way that it travels. Its front has no ends."},
    {Tool::Beam, "Beam", "Shift+K", Stroke::Span, "Drag from its waist, the way that it goes."},
    {Tool::Array, "Array", "Shift+T", Stroke::Span,
     "Drag a row of tones, whose beam can be steered."},
    {Tool::Field, "Formula", "U", Stroke::Point, "Click to start a wave from a formula."},
    {Tool::Circle, "Circle", "C", Stroke::Span, "Drag from the centre to the rim."},
    {Tool::Box, "Box", "B", Stroke::Span, "Drag from corner to corner."},
    {Tool::Ellipse, "Ellipse", "E", Stroke::Span, "Drag the box that holds the ellipse."},
    {Tool::Polygon, "Polygon", "G", Stroke::Clicks,
     "Click each corner. Click the first again, or press Enter, to finish."},
    {Tool::Freehand, "Freehand", "D", Stroke::Trace,
     "Draw a wall, or come back to the start for a solid shape."},
    {Tool::Wall, "Wall", "W", Stroke::Clicks,
     "Drag a straight wall, or click each bend and press Enter."},
    {Tool::Ground, "Ground", "Shift+W", Stroke::Span,
     "Click for a level ground with no ends, or drag along one."},
    {Tool::Slit, "Slits", "S", Stroke::Span,
     "Drag a wall with slits in its middle: two, or as many as you ask for."},
    {Tool::Mirror, "Mirror", "M", Stroke::Span, "Drag from the focus to the back of the mirror."},
    {Tool::Lens, "Lens", "H", Stroke::Span, "Drag from the lens to its focus."},
    {Tool::Label, "Label", "Shift+L", Stroke::Point, "Click where the words are to stand."},
    {Tool::Arrow, "Arrow", "Shift+A", Stroke::Span, "Drag to where it points."},
    {Tool::Probe, "Probe", "O", Stroke::Point, "Click a place to plot u(t) there."},
    {Tool::Ruler, "Ruler", "Q", Stroke::Span,
     "Drag to read a length and a direction. Two that meet show their angle."},
    {Tool::Screen, "Screen", "X", Stroke::Span,
     "Drag a line along which the intensity is plotted."},
}};

constexpr const ToolInfo& infoOf(Tool tool) { return tools[static_cast<std::size_t>(tool)]; }
constexpr bool makesSource(Tool tool) { return tool >= Tool::Pulse && tool <= Tool::Field; }
constexpr bool makesGauge(Tool tool) { return tool >= Tool::Ruler; }
constexpr bool makesShape(Tool tool) { return tool >= Tool::Circle && tool <= Tool::Wall; }
constexpr bool makesPart(Tool tool) {
  return tool == Tool::Array || (tool >= Tool::Slit && tool <= Tool::Lens);
}

// Of a tone that is told to stop.
inline constexpr double usualCycles = 10;
inline constexpr double usualMach = 0.5;

// What the next figure will be like. Lengths are in wavelengths.
struct ToolOptions {
  Material material = Material::Soft;
  double thickness = 0.2;  // 0 for a sheet, unless the material is a medium
  int slitCount = 2;
  double slitWidth = 0.7;
  double slitSpacing = 4;
  bool infiniteSlits = true;  // where the scene allows it
  Boundary ground = Boundary::Hard;
  bool hollowEllipse = false;
  bool planePulse = false;
  bool pointTone = false;
  double mach = usualMach;
};

// The wavelength to which new things are sized: that of the scene's sources or, with none, one
// that suits a view of this half-width.
double workingWavelength(const Scene& scene, double viewHalfWidth);

struct ToolScale {
  double wavelength = 0;
  double waveSpeed = 1;
  double reach = 0;  // of the pointer
};

// The items that a tool makes of a stroke: none if the stroke is too short for a figure.
Scene figureOf(Tool tool, const Path& stroke, const ToolOptions& options, const ToolScale& scale);

}  // namespace farwave
