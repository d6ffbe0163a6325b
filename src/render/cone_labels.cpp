#include "render/cone_labels.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "render/cone_axes.h"

namespace farwave {
namespace {

constexpr int curvePoints = 48;

constexpr double presentWidth = 1.6;
constexpr double gridOpacity = 0.3;
constexpr double labelSize = 11;
constexpr double coneMargin = 6;

// A curve for s from −1 to 1.
template <typename Curve>
Path projected(const ConeProjection& view, const Curve& pointAt) {
  Path pixels;
  for (int i = 0; i <= curvePoints; ++i)
    pixels.push_back(view.project(pointAt(2.0 * i / curvePoints - 1)));
  return pixels;
}

glm::dvec3 around(double angle, double rho, double tau) {
  return {rho * std::cos(angle), rho * std::sin(angle), tau};
}

Path ring(const ConeProjection& view, double rho, double tau) {
  return projected(view, [&](double s) { return around(std::numbers::pi * s, rho, tau); });
}

// Where a dome meets the base.
double footOf(double depth) { return std::sqrt(1 - depth); }

// A dome's section through the axis.
Path domeProfile(const ConeProjection& view, double time, double angle = 0) {
  const double depth = view.cone().domeDepth(time);
  return projected(view, [&](double s) {
    // The points crowd at the top, where a late dome bends sharply.
    const double rho = s * std::abs(s) * footOf(depth);
    return around(angle, rho, Cone::domeTau(depth, rho));
  });
}

// The events of one reading of the slabs' clock, from infinity to infinity.
Path clockLine(const ConeProjection& view, const SlabSpan& span, double clock) {
  const Cone& cone = view.cone();
  return projected(view, [&](double s) {
    if (std::isinf(clock)) return glm::dvec3{0};
    // Half of the points lie within the matching radius, so that one falls on the kink there.
    constexpr double nearlyRight = 0.4999 * std::numbers::pi;
    const double beyond = std::max(0.0, 2 * std::abs(s) - 1);
    const double radius = span.matchingRadius * (2 * std::abs(s) - beyond) +
                          (clock - cone.chart().apex) * std::tan(nearlyRight * beyond);
    return cone.pointOf(span.eventAt(cone.sliceDirection() * (s < 0 ? -1.0 : 1.0), radius, clock))
        .value_or(glm::dvec3{0, 0, -1});
  });
}

// The slab that holds the scene's centre now.
int slabInUse(const ConeProjection& view, const Solution& solution) {
  return std::max(0, solution.slabAt(Event::at({0, 0}, view.sceneTime())));
}

// The edge of the core, at even steps of the cone's height.
Path coreEdge(const ConeProjection& view, double radius, double side) {
  const Cone& cone = view.cone();
  const double apex = cone.chart().apex;
  // The least t − r − apex at which a place outside the scene is in the cone.
  constexpr double aboveBase = 1.4;
  return projected(view, [&](double s) {
    if (s >= 1) return glm::dvec3{0};
    const double time = apex + 2 * (radius + aboveBase) / (1 - s);
    return cone.pointOf(Event::at(cone.sliceDirection() * (side * radius), time))
        .value_or(glm::dvec3{0});
  });
}

// The azimuth of the line of the cone's side that lies furthest left on the screen.
double leftEdgeOf(const ConeProjection& view) {
  const glm::dvec3 toEye = view.axes()[2];
  const double slope = toEye.z / std::hypot(toEye.x, toEye.y);
  return std::atan2(toEye.y, toEye.x) - (slope < 1 ? std::acos(-slope) : 0.75 * std::numbers::pi);
}

ConeLabel nowLabel(const ConeProjection& view, ConeMode mode) {
  const Cone& cone = view.cone();
  const double rim = cone.domeRadius(view.sceneTime());
  const double rho = mode == ConeMode::Slice ? 0.7 * rim : rim;
  const glm::dvec3 left = -view.axes()[0] * rho;
  return {"now", "The whole plane at the present time. It rises to the tip as time runs on.",
          view.project({left.x, left.y, Cone::domeTau(cone.domeDepth(view.sceneTime()), rho)})};
}

bool hasCore(const Solution& solution, int slab) {
  const auto* solved = slab < std::ssize(solution.slabs) ? &solution.slabs[slab] : nullptr;
  return solved != nullptr && (!solved->overview || solved->overview->innerRadius > 0);
}

void addSolverLabels(std::vector<ConeLabel>& labels, const ConeProjection& view,
                     const Solution& solution) {
  const int slab = slabInUse(view, solution);
  if (!hasCore(solution, slab)) return;
  const SlabSpan& span = solution.slabs[slab].span;
  labels.push_back({"core",
                    "A fine grid that stands still around the scene, so a wave that lingers there "
                    "loses nothing.",
                    coreEdge(view, span.matchingRadius, -1)[curvePoints * 2 / 3]});
  if (solution.slabs.size() == 1) return;
  labels.push_back({solution.finished
                        ? fmt::format("chart {} of {}", slab + 1, solution.slabs.size())
                        : fmt::format("chart {}", slab + 1),
                    "A chart is one span of time in the core, and all that leaves in that span, "
                    "out to infinity.",
                    (clockLine(view, span, span.begin)[curvePoints * 15 / 16] +
                     clockLine(view, span, span.end)[curvePoints * 15 / 16]) /
                        2.0});
}

// Sets the names of one side in the corner beside the cone, each as near as it can to the height
// of its target. `side` is −1 on the left.
void callOut(Painter& painter, const ConeProjection& view, const ConeShot& shot,
             std::span<ConeLabel> labels, double side, const Inks& inks) {
  const double scale = painter.scale();
  const double lineHeight = 1.6 * labelSize * scale;
  const double inset = coneMargin * scale;
  const Vec2 tip = view.project({0, 0, 0});
  const Vec2 edge = view.project(around(leftEdgeOf(view), 1, -1)) - tip;
  const double spread = edge.y > 0 ? std::abs(edge.x) / edge.y : 1e3;
  std::ranges::sort(labels, {}, [](const ConeLabel& label) { return -label.target.y; });
  double lowest = shot.size.y;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    ConeLabel& label = labels[i];
    const double width = painter.widthOf(label.name, labelSize);
    const bool besideAxis = side > 0 && shot.mode == ConeMode::Slice;
    const double room = shot.size.x / 2.0 - (besideAxis ? coneAxisRoom * scale : inset) - width;
    // The key has the top of the right side.
    const double highest =
        (side > 0 ? 4 : 1) * inset + lineHeight * static_cast<double>(labels.size() - i);
    const double y = std::max(highest, std::min({label.target.y - lineHeight / 2, lowest,
                                                 tip.y + (room - 2 * inset) / spread}));
    const Vec2 place{tip.x + side * std::clamp(spread * (y - tip.y) + 3 * inset,
                                               std::min(5 * inset, room), room),
                     y};
    const Color ink = label.name == "now" ? inks.accent : inks.text;
    painter.line(place - Vec2{side * inset / 2, 0}, label.target, 0.8, faded(ink, 0.75));
    painter.circle(label.target, scale, 2, ink);
    painter.text(label.name, place, {ink, {(1 - side) / 2, 0.5}, labelSize, inks.surround});
    label.box.include(place, lineHeight / 2);
    label.box.include(place + Vec2{side * width, 0});
    lowest = y - lineHeight;
  }
}

}  // namespace

void paintSliceLines(Painter& painter, const ConeProjection& view, const Solution& solution,
                     const Inks& inks) {
  constexpr double lineOpacity = 0.55;
  const int inUse = slabInUse(view, solution);
  if (hasCore(solution, inUse)) {
    const SlabSpan& span = solution.slabs[inUse].span;
    for (const double side : {-1.0, 1.0}) {
      const Path seam = coreEdge(view, span.matchingRadius, side);
      for (int i = 0; i < curvePoints; i += 2)
        painter.line(seam[i], seam[i + 1], 1, faded(inks.text, lineOpacity));
    }
    for (const double clock : {span.begin, span.end}) {
      if (solution.slabs.size() > 1)
        painter.polyline(clockLine(view, span, clock), 0.8, faded(inks.text, lineOpacity));
    }
  }
  painter.line(view.project({-1, 0, -1}), view.project({0, 0, 0}), 1.2, inks.text);
  painter.line(view.project({1, 0, -1}), view.project({0, 0, 0}), 1.2, inks.text);
  painter.polyline(domeProfile(view, 0), 1.2, inks.faint);
  painter.polyline(domeProfile(view, view.sceneTime()), presentWidth, inks.accent);
}

void paintOrbitGround(Painter& painter, const ConeProjection& view, const Inks& inks) {
  constexpr int meridians = 6;
  constexpr int parallels = 3;
  const Color grid = faded(inks.faint, gridOpacity);
  for (int i = 0; i < 2 * meridians; ++i) {
    const glm::dvec3 foot = around(std::numbers::pi * i / meridians, 1, -1);
    painter.line(view.project({0, 0, 0}), view.project(foot), 0.6, grid);
  }
  painter.polyline(ring(view, 1, -1), 0.6, grid);
  const double depth = view.cone().domeDepth(0);
  for (int i = 0; i < meridians; ++i) {
    painter.polyline(domeProfile(view, 0, std::numbers::pi * i / meridians), 0.8, grid);
  }
  for (int i = 1; i <= parallels; ++i) {
    const double rho = footOf(depth) * i / parallels;
    painter.polyline(ring(view, rho, Cone::domeTau(depth, rho)), 0.8,
                     i == parallels ? inks.faint : grid);
  }
}

void paintOrbitLines(Painter& painter, const ConeProjection& view, const Inks& inks) {
  const glm::dvec3 toEye = view.axes()[2];
  const double facing = std::atan2(toEye.y, toEye.x);
  const double slope = toEye.z / std::hypot(toEye.x, toEye.y);
  // The two lines along which the eye grazes the cone; from high up there are none.
  if (slope < 1) {
    for (const double grazing : {std::acos(-slope), -std::acos(-slope)}) {
      painter.line(view.project({0, 0, 0}), view.project(around(facing + grazing, 1, -1)), 1.2,
                   inks.text);
    }
  }
  // The dome hides the far part of its own rim.
  const double depth = view.cone().domeDepth(view.sceneTime());
  const double rho = view.cone().domeRadius(view.sceneTime());
  const double tau = Cone::domeTau(depth, rho);
  const double seen = std::acos(-std::min(slope * (-tau - depth / 2) / rho, 1.0));
  painter.polyline(projected(view, [&](double s) { return around(facing + s * seen, rho, tau); }),
                   presentWidth, inks.accent);
}

std::vector<ConeLabel> paintConeLabels(Painter& painter, const ConeProjection& view,
                                       const ConeShot& shot, const Solution& solution,
                                       const Inks& inks, std::optional<Vec2> horn) {
  const bool slice = shot.mode == ConeMode::Slice;
  constexpr double sidePlace = 0.1;
  std::vector<ConeLabel> labels{
      {"infinity",
       "The side of the cone is infinitely far away. Waves reach it, and never come back.",
       view.project(around(leftEdgeOf(view), sidePlace, -sidePlace))},
      nowLabel(view, shot.mode)};
  if (slice) addSolverLabels(labels, view, solution);
  const std::size_t onLeft = std::min<std::size_t>(labels.size(), 3);
  if (horn)
    labels.push_back({"obstacle",
                      "What stands still in the plane is a horn here, which narrows to the tip.",
                      *horn});
  callOut(painter, view, shot, std::span(labels).first(onLeft), -1, inks);
  callOut(painter, view, shot, std::span(labels).subspan(onLeft), 1, inks);

  const double gap = coneMargin * painter.scale();
  painter.text("t = ∞", view.project({0, 0, 0}) - Vec2{0, gap},
               {inks.text, {0.5, 1}, labelSize, inks.surround});
  if (slice) {
    const Vec2 floor = view.project({0, 0, -view.cone().domeDepth(0)});
    painter.text("t = 0", floor + Vec2{0, gap}, {inks.faint, {0.5, 0}, labelSize});
  }
  return labels;
}

}  // namespace farwave
