#include "render/plot_picture.h"

#include <cmath>

#include "playback/number_labels.h"
#include "render/canvas.h"
#include "render/painter.h"

namespace farwave {
namespace {

// The layout is in the pixels of an ordinary screen, and the picture has twice as many each way.
constexpr double fineness = 2;
constexpr Vec2 wideFigure{800, 450};
constexpr Vec2 roundFigure{560, 590};
constexpr double titleSize = 16;
constexpr double nameSize = 14;
constexpr double gridOpacity = 0.3;

std::vector<AxisTick> ticksOf(const Plot& plot, int axis) {
  const double low = plot.range.min[axis];
  const double high = plot.range.max[axis];
  if (axis == 0 && plot.isLogarithmic) return logarithmicTicks(low, high, 12);
  const double step = roundStep((high - low) / (axis == 0 ? 9 : 7));
  std::vector<AxisTick> ticks;
  for (int index = 0; (std::ceil(low / step) + index) * step <= high + 1e-9 * step; ++index) {
    const double place = (std::ceil(low / step) + index) * step;
    ticks.push_back({place, tickLabel(place, step)});
  }
  return ticks;
}

template <class PixelOf>
void paintCurve(Painter& painter, const Path& points, Color ink, PixelOf pixelOf) {
  for (std::size_t end = 1; end < points.size(); ++end) {
    if (!std::isnan(points[end - 1].y + points[end].y))
      painter.line(pixelOf(points[end - 1]), pixelOf(points[end]), 1.75, ink);
  }
}

void paintCartesian(Painter& painter, const Plot& plot, const Inks& inks) {
  const Vec2 origin = Vec2(84, wideFigure.y - 56) * fineness;
  const Vec2 reach = Vec2(wideFigure.x - 28, 62) * fineness - origin;
  const Bounds& range = plot.range;
  const auto pixelOf = [&](Vec2 value) {
    return origin + (value - range.min) / range.size() * reach;
  };
  for (const int axis : {0, 1}) {
    for (const auto& [tick, label] : ticksOf(plot, axis)) {
      Vec2 from = range.min;
      Vec2 to = range.max;
      from[axis] = to[axis] = tick;
      painter.line(pixelOf(from), pixelOf(to), 1, faded(inks.faint, gridOpacity));
      painter.text(label, pixelOf(from) + (axis == 0 ? Vec2(0, 8) : Vec2(-8, 0)) * fineness,
                   {inks.text, axis == 0 ? Vec2(0.5, 0) : Vec2(1, 0.5)});
    }
  }
  painter.polyline(Path{origin + Vec2(0, reach.y), origin, origin + Vec2(reach.x, 0)}, 1,
                   inks.faint);
  painter.text(plot.xName, origin + Vec2(reach.x / 2, 38 * fineness),
               {inks.text, {0.5, 0.5}, nameSize});
  painter.text(plot.yName, origin + Vec2(0, reach.y - 14 * fineness),
               {inks.text, {0, 0.5}, nameSize});
  paintCurve(painter, plot.comparison, inks.faint, pixelOf);
  paintCurve(painter, plot.points, inks.accent, pixelOf);
}

void paintPolar(Painter& painter, const Plot& plot, const Inks& inks) {
  constexpr int rings = 4;
  constexpr int spokeDegrees = 30;
  const Vec2 middle = Vec2(roundFigure.x / 2, roundFigure.y / 2 + 8) * fineness;
  const double rim = (roundFigure.x / 2 - 52) * fineness;
  const auto at = [&](double degrees, double radius) {
    return middle + unitVector(-degrees) * radius;
  };
  for (int degrees = 0; degrees < 360; degrees += spokeDegrees) {
    painter.line(middle, at(degrees, rim), 1, faded(inks.faint, gridOpacity));
    painter.text(std::to_string(degrees) + "°", at(degrees, rim + 22 * fineness),
                 {inks.text, {0.5, 0.5}});
  }
  const double step = plot.range.size().y / rings;
  for (int ring = 1; ring <= rings; ++ring) {
    painter.circle(middle, rim * ring / rings, 1,
                   faded(inks.faint, ring == rings ? 1 : gridOpacity));
    painter.text(numberLabel(plot.range.min.y + ring * step), at(105, rim * ring / rings),
                 {inks.faint, {0.5, 0.5}, TextStyle::normalSize, inks.surround});
  }
  painter.text(plot.yName, Vec2(roundFigure.x / 2, roundFigure.y - 18) * fineness,
               {inks.text, {0.5, 0.5}, nameSize});
  paintCurve(painter, plot.points, inks.accent, [&](Vec2 value) {
    return at(value.x, rim * (value.y - plot.range.min.y) / plot.range.size().y);
  });
}

}  // namespace

Image pictureOf(const Plot& plot, Theme theme) {
  const Inks inks = inksOf({.theme = theme});
  const Size size = (plot.isPolar ? roundFigure : wideFigure) * fineness;
  const Canvas canvas(size);
  Painter painter;
  painter.setScale(fineness);
  painter.text(plot.title, Vec2(size.x / 2.0, 22 * fineness), {inks.text, {0.5, 0.5}, titleSize});
  plot.isPolar ? paintPolar(painter, plot, inks) : paintCartesian(painter, plot, inks);
  canvas.clear(inks.surround);
  painter.flush(viewportAt(canvas.placement(), size));
  return canvas.read();
}

}  // namespace farwave
