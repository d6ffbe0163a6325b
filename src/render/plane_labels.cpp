#include "render/plane_labels.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/common.hpp>
#include <string>

#include "field/response.h"
#include "playback/front_peaks.h"
#include "playback/number_labels.h"
#include "scene/body_geometry.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

// Lengths are in the pixels of an ordinary screen.
constexpr double margin = 12;
constexpr double padding = 10;
constexpr double cornerRadius = 6;
constexpr double plateOpacity = 0.8;
constexpr double smallText = 11;

constexpr double tickLength = 5;
constexpr double leastTickGap = 70;
constexpr double clearCorner = 34;

bool hasRoom(const Painter& painter, const Shot& shot, Vec2 least) {
  return shot.size.x >= least.x * painter.scale() && shot.size.y >= least.y * painter.scale();
}

// Far out, or on the move, ticks count from the middle of the view, and the name says where that
// is.
std::string axisName(const Shot& shot, int axis, double origin) {
  const Section section = shot.stage.value_or(Stage{}).section;
  std::string name(1, "xyz"[axis == 0 ? section.right() : section.up()]);
  if (origin == 0) return name;
  return name + (origin > 0 ? " − " : " + ") + steadyLabel(std::abs(origin), 4);
}

// Three figures, but none finer than a hundredth of the scene's own time.
std::string clockLabel(double time, double unitOfTime) {
  constexpr int figures = 3;
  const double resolution = std::pow(10, std::round(std::log10(unitOfTime)) - 2);
  const double steps = std::round(time / resolution);
  if (steps == 0) return "0";
  const double known = std::floor(std::log10(steps)) + 1;
  return known < figures ? steadyLabel(steps * resolution, static_cast<int>(known))
                         : steadyLabel(time, figures);
}

void paintAxis(Painter& painter, const Projection& projection, const Inks& inks, int axis,
               bool isSi) {
  constexpr double mostStepsOnTheMove = 50;
  constexpr double mostStepsAtRest = 1e7;
  const double scale = painter.scale();
  const Vec2 size = projection.shot().size;
  const double step = roundStep(leastTickGap * scale * projection.pixelSize());
  const double middle = projection.pointAt(size / 2.0).value_or(Vec2{0})[axis];
  const bool moving = projection.shot().camera.mode == CameraMode::Follow;
  const double travelled = middle - projection.shot().camera.center[axis];
  const bool relative = (moving && std::abs(travelled) > mostStepsOnTheMove * step) ||
                        std::abs(middle) > mostStepsAtRest * step;
  const double origin = relative ? middle : 0;

  const Vec2 along = axis == 0 ? Vec2{1, 0} : Vec2{0, -1};
  const Vec2 inward = axis == 0 ? Vec2{0, -1} : Vec2{1, 0};
  const auto placeAt = [&](double distance, double depth) {
    return Vec2{0, size.y} + along * distance + inward * (depth * scale);
  };
  TextStyle style{inks.faint, axis == 0 ? Vec2{0.5, 1} : Vec2{0, 0.5}, smallText, inks.background};
  const Unit unit = unitFor(step < 0.1 ? 5 * step : std::max(1.0, step), Dimension::Length, isSi);
  const std::string name =
      nameWithUnit(axisName(projection.shot(), axis, unit.fromSi(origin)), unit);
  const double nameRoom = clearCorner * scale + (axis == 0 ? painter.widthOf(name) : 0);
  const int reach = static_cast<int>(size[axis] / 2 * projection.pixelSize() / step) + 1;
  for (int i = -reach; i <= reach; ++i) {
    const double value = (std::round((middle - origin) / step) + i) * step;
    const double distance =
        std::floor(size[axis] / 2 + (value - (middle - origin)) / projection.pixelSize()) + 0.5;
    painter.line(placeAt(distance, 0), placeAt(distance, tickLength), 1, inks.faint);
    if (distance > clearCorner * scale && distance < size[axis] - nameRoom) {
      painter.text(tickLabel(unit.fromSi(value), unit.fromSi(step) * (1 + 1e-9)),
                   placeAt(distance, tickLength + 4), style);
    }
  }
  style.anchor[axis] = axis == 0 ? 1 : 0;
  style.color = inks.text;
  painter.text(name, placeAt(size[axis] - margin * scale, tickLength + 4), style);
}

void paintDistanceRings(Painter& painter, const Projection& projection, const Inks& inks,
                        bool isSi) {
  constexpr double leastRingGap = 19;
  constexpr double ringOpacity = 0.3;
  constexpr Vec2 labelDirection{0, 1};
  const double scale = painter.scale();
  const Units& units = projection.units();
  const Vec2 center = projection.pixelOf(units.center);
  const double rim = projection.reachInPixels();
  const TextStyle style{inks.faint, {0.5, 0.5}, smallText, inks.background};
  double lastRadius = leastRingGap * scale;
  // Rings at 1, 2 and 5 times each power of ten, wherever they are far enough apart.
  for (double distance = roundStep(units.radius / 2); std::isfinite(distance);
       distance = roundStep(1.5 * distance)) {
    const double radius = projection.pixelOf(units.center + Vec2{distance, 0}).x - center.x;
    if (radius > rim - leastRingGap * scale / 2) break;
    if (radius < lastRadius + leastRingGap * scale) continue;
    painter.circle(center, radius, 1, faded(inks.faint, ringOpacity));
    painter.text(quantityLabel(distance, Dimension::Length, isSi), center + labelDirection * radius,
                 style);
    lastRadius = radius;
  }
  const Vec2 diagonal = glm::normalize(Vec2{1, 1});
  painter.text("r = ∞", center + diagonal * (rim + padding * scale), {inks.text, {0, 0}});
}

void paintSourceMark(Painter& painter, const Projection& projection, const Footprint& place,
                     Color ink) {
  constexpr double markRadius = 3.5;
  constexpr int linePieces = 16;
  if (place.from == place.to)
    return painter.circle(projection.pixelOf(place.from), markRadius * painter.scale(), 1.2, ink);
  std::vector<Vec2> pixels;
  for (int i = 0; i <= linePieces; ++i) {
    pixels.push_back(projection.pixelOf(glm::mix(place.from, place.to, 1.0 * i / linePieces)));
  }
  painter.polyline(pixels, 1.2, ink);
}

std::string quantityName(const Projection& projection, const Plan& plan) {
  const bool intensity = projection.shot().quantity == Quantity::Intensity;
  if (!projection.isDisc())
    return intensity ? "mean u²" : showsPeaks(plan, projection) ? "peak u" : "u";
  if (plan.units.space == Space::Plane) return intensity ? "mean u²·r/R" : "u·√(r/R)";
  return intensity ? "mean (u·r/R)²" : "u·r/R";
}

// Intensity is coloured by its root, the amplitude, so the middle of the bar is a quarter.
ColorKey keyOfValues(const Projection& projection, const Plan& plan, const Look& look, Gain gain) {
  std::string name = quantityName(projection, plan);
  const Unit unit = unitFor(gain.range, Dimension::Pressure, look.measures.isSi);
  const double range = unit.fromSi(gain.range);
  const bool intensity = projection.shot().quantity == Quantity::Intensity;
  if (look.measures.isSi) {
    std::ranges::replace(name, 'u', 'p');
    name = fmt::format("{} ({}{})", name == "p" ? "pressure" : name, unit.symbol,
                       intensity ? "²" : "");
  }
  if (!intensity) return {name, {steadyLabel(range, 2), "0", steadyLabel(-range, 2)}};
  return {name, {steadyLabel(range * range / 2, 2), steadyLabel(range * range / 8, 2), "0"}};
}

ColorKey keyOfLevels(const Projection& projection, const Look& look, Gain gain) {
  const double top = std::round(levelOf(gain.range * gain.range / 2, look.measures)) + 0.0;
  return {projection.isDisc() ? "level at R (dB)" : "level (dB)",
          {numberLabel(top), numberLabel(top - Gain::decibelsShown / 2),
           numberLabel(top - Gain::decibelsShown)}};
}

// In dashes and dots, as a centre line is drawn.
void paintAxisOfSymmetry(Painter& painter, const Projection& projection, const Inks& inks) {
  const Vec2 size = projection.shot().size;
  const double y = projection.pixelOf(projection.units().center).y;
  if (!(y >= 0 && y <= size.y)) return;
  const double unit = 4 * painter.scale();
  const double half = projection.isDisc() ? projection.reachInPixels() : size.x / 2;
  for (int dash = 0; (dash + 1) * 7 * unit < 2 * half + 2 * unit; ++dash) {
    const double x = size.x / 2 - half + dash * 7 * unit;
    painter.line({x, y}, {x + 4 * unit, y}, 1, faded(inks.text, 0.45));
    painter.line({x + 5.25 * unit, y}, {x + 5.75 * unit, y}, 1, faded(inks.text, 0.45));
  }
}

}  // namespace

void paintSources(Painter& painter, const Projection& projection, const Look& look,
                  const std::vector<Source>& sources) {
  if (!look.sources) return;
  constexpr double markOpacity = 0.85;
  const Color ink = faded(inksOf(look).text, markOpacity);
  for (const Source& source : sources) {
    if (std::holds_alternative<PlaneWave>(source)) continue;
    Footprint place = footprint(source);
    // A section marks only the sources that it passes through.
    const std::optional<Sphere> spot = spotOf(source);
    if (spot && std::abs(spot->center.z) > place.radius + 4 * projection.pixelSize()) continue;
    if (const auto* tone = std::get_if<Tone>(&source))
      place.from = place.to = centerAt(*tone, projection.shot().time);
    if (const auto* beam = std::get_if<Beam>(&source))
      place = {glm::mix(beam->center, place.from, 0.5), glm::mix(beam->center, place.to, 0.5)};
    paintSourceMark(painter, projection, place, ink);
    // About an axis, a source off it is a ring, which the picture cuts twice.
    if (projection.units().space == Space::Axisymmetric && (place.from.y != 0 || place.to.y != 0))
      paintSourceMark(painter, projection, {place.from * Vec2{1, -1}, place.to * Vec2{1, -1}}, ink);
  }
}

void paintAxes(Painter& painter, const Projection& projection, const Look& look) {
  const Inks inks = inksOf(look);
  if (projection.isDisc()) {
    // The rim also hides the hard edge of the disc, so it is always drawn.
    painter.circle(Vec2(projection.shot().size) / 2.0, projection.reachInPixels(), 1.2, inks.faint);
  }
  if (!look.axes || !hasRoom(painter, projection.shot(), {160, 120})) return;
  if (projection.units().space == Space::Axisymmetric)
    paintAxisOfSymmetry(painter, projection, inks);
  if (projection.isDisc()) {
    paintDistanceRings(painter, projection, inks, look.measures.isSi);
  } else {
    paintAxis(painter, projection, inks, 0, look.measures.isSi);
    paintAxis(painter, projection, inks, 1, look.measures.isSi);
  }
}

ColorKey colorKeyOf(const Projection& projection, const Plan& plan, const Look& look, Gain gain) {
  const bool intensity = projection.shot().quantity == Quantity::Intensity;
  const bool isLevel = intensity && look.decibels;
  ColorKey key =
      isLevel ? keyOfLevels(projection, look, gain) : keyOfValues(projection, plan, look, gain);
  for (int i = 0; i < std::ssize(key.shades); ++i) {
    const double share = (i + 0.5) / static_cast<double>(key.shades.size());
    key.shades[i] = colorOf(look, gain.lifted(intensity ? 1 - share : 1 - 2 * share));
  }
  return key;
}

void paintColorBar(Painter& painter, const Shot& shot, const Look& look, const ColorKey& key) {
  if (!look.colorBar || !hasRoom(painter, shot, {260, 200})) return;
  constexpr Vec2 barSize{8, 110};
  constexpr double titleRoom = 20;
  constexpr double labelGap = 6;
  const auto shades = static_cast<int>(key.shades.size());
  const double scale = painter.scale();
  const Inks inks = inksOf(look);
  const auto& [title, labels, colors] = key;
  double width = painter.widthOf(title);
  for (const std::string& label : {labels[0], labels[1], labels[2], std::string("−0.000")}) {
    width = std::max(width, (barSize.x + labelGap) * scale + painter.widthOf(label, smallText));
  }

  const Vec2 corner = glm::round(Vec2{shot.size.x - width - (margin + padding) * scale,
                                      (shot.size.y - (barSize.y + titleRoom) * scale) / 2});
  const Vec2 bar = glm::round(corner + Vec2{0, titleRoom * scale});
  painter.roundedRectangle(corner - padding * scale,
                           bar + Vec2{width, barSize.y * scale} + padding * scale, cornerRadius,
                           faded(inks.surround, plateOpacity));
  painter.text(title, corner, {inks.text, {0, 0}});
  for (int i = 0; i < shades; ++i) {
    painter.rectangle(bar + barSize * Vec2{0, 1.0 * i / shades} * scale,
                      bar + barSize * Vec2{1, (i + 1.0) / shades} * scale, colors[i]);
  }
  for (int i = 0; i < std::ssize(labels); ++i) {
    painter.text(labels[i], bar + Vec2{barSize.x + labelGap, barSize.y * i / 2} * scale,
                 {inks.text, {0, i / 2.0}, smallText});
  }
}

void paintTimeStamp(Painter& painter, const Shot& shot, const Look& look, double unitOfTime) {
  if (!look.timeStamp || !hasRoom(painter, shot, {120, 60})) return;
  constexpr double textSize = 15;
  constexpr double height = 30;
  const double scale = painter.scale();
  const Inks inks = inksOf(look);
  const Unit unit = unitFor(std::max(shot.time, unitOfTime), Dimension::Time, look.measures.isSi);
  const std::string text =
      fmt::format("t = {}{}{}", clockLabel(unit.fromSi(shot.time), unit.fromSi(unitOfTime)),
                  unit.symbol.empty() ? "" : " ", unit.symbol);
  // Zeros are the widest figures, so the plate keeps its size as the clock runs.
  std::string widest = text;
  std::replace_if(
      widest.begin(), widest.end(), [](char c) { return c >= '1' && c <= '9'; }, '0');
  const Vec2 size{painter.widthOf(widest, textSize) + 2 * padding * scale, height * scale};
  const Vec2 corner{shot.size.x - margin * scale - size.x, margin * scale};
  painter.roundedRectangle(corner, corner + size, cornerRadius, faded(inks.surround, plateOpacity));
  painter.text(text, corner + Vec2{padding * scale, size.y / 2}, {inks.text, {0, 0.5}, textSize});
}

}  // namespace farwave
