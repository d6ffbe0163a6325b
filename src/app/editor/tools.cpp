#include "app/editor/tools.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "app/editor/fronts.h"
#include "app/editor/motion.h"
#include "app/editor/part_edits.h"
#include "app/editor/snapping.h"
#include "app/editor/transform.h"
#include "app/editor/tuning.h"
#include "playback/number_labels.h"
#include "scene/overloaded.h"
#include "scene/validate.h"

namespace farwave {
namespace {

// In wavelengths.
constexpr double fieldRadius = 1.5;
constexpr double arraySpacing = 0.5;
constexpr double beamWidth = 2;

// In focal lengths. The rim of such a mirror is level with its focus.
constexpr double mirrorAperture = 4;
constexpr double lensAperture = 1.4;
// Of a wall's length. Slits that would take more are drawn closer and narrower.
constexpr double mostSlittedShare = 0.8;

constexpr double wavelengthsInHalfView = 14;
constexpr double wavelengthsInHalfViewOfSpace = 5;

// In units of the pointer's reach.
constexpr double traceTolerance = 0.2;
constexpr double closingGap = 3;

// The drag that a single click stands for.
Path usualSpan(Tool tool, Vec2 place, double wavelength) {
  const auto about = [&](Vec2 half) {
    return Path{place - half * wavelength, place + half * wavelength};
  };
  switch (tool) {
    case Tool::Plane:
    case Tool::Beam:
    case Tool::Ground:
    case Tool::Circle:
      return {place, place + Vec2{wavelength, 0}};
    case Tool::Mirror:
      return {place, place - Vec2{1.5 * wavelength, 0}};
    case Tool::Arrow:
    case Tool::Lens:
      return {place, place + Vec2{5 * wavelength, 0}};
    case Tool::Array:
      return about({0, 2});
    case Tool::Line:
      return about({0, 3});
    case Tool::Slit:
      return about({0, 8});
    default:
      return about({1.5, 1});
  }
}

Source sourceOf(Tool tool, const Path& stroke, const ToolOptions& options, const ToolScale& scale) {
  const auto length = [&](double share) { return withThreeDigits(share * scale.wavelength); };
  const Burst burst{withThreeDigits(scale.waveSpeed / scale.wavelength), Burst::endless};
  if (tool == Tool::Pulse) return Pulse{stroke[0], length(pulseSigma)};
  if (tool == Tool::Tone)
    return Tone{stroke[0], options.pointTone ? 0 : length(toneSigma), 1, burst};
  if (tool == Tool::Moving) {
    Tone tone{stroke[0], length(toneSigma), 1, burst};
    setPath(tone, stroke, options.mach * scale.waveSpeed);
    return tone;
  }
  if (tool == Tool::Plane) {
    const double direction = directionOf(stroke[1] - stroke[0]);
    return options.planePulse ? PlaneWave{direction, stroke[0], length(pulseSigma)}
                              : PlaneWave{direction, stroke[0], 0, 1, burst};
  }
  if (tool == Tool::Beam)
    return Beam{stroke[0], directionOf(stroke[1] - stroke[0]), length(beamWidth), 1, burst};
  if (tool == Tool::Line) return LineSource{stroke[0], stroke[1], length(toneSigma), 1, burst};
  // A dipole shows at a glance what a formula can do that a pulse cannot.
  const std::string dipole = fmt::format("2*x/{0}*exp(-(x^2+y^2)/{0}^2)", length(2 * pulseSigma));
  return FieldSource{stroke[0], length(fieldRadius), shiftedFormula(dipole, stroke[0])};
}

// It faces right or, if it lies level, up.
Pose poseAlong(const Path& ends) {
  const double direction = std::remainder(directionOf(ends[1] - ends[0]) - 90, 180);
  return {(ends[0] + ends[1]) / 2.0, direction == -90 ? 90 : roundedTo(direction, 0.1)};
}

Compound compoundOf(Tool tool, const Path& ends, const ToolOptions& options,
                    const ToolScale& scale) {
  const auto waves = [&](double count) { return withThreeDigits(count * scale.wavelength); };
  const double length = withThreeDigits(glm::distance(ends[0], ends[1]));
  const auto boundary = options.material == Material::Medium
                            ? Boundary::Soft
                            : static_cast<Boundary>(options.material);
  if (tool == Tool::Lens) {
    return Lens{
        {ends[0], directionOf(ends[1] - ends[0])}, withThreeDigits(lensAperture * length), length};
  }
  if (tool == Tool::Mirror) {
    return Mirror{{ends[1], directionOf(ends[0] - ends[1])},
                  mirrorAperture * length,
                  length,
                  Mirror::Curve::Parabolic,
                  waves(options.thickness),
                  boundary};
  }
  if (tool == Tool::Array) {
    const double count =
        std::clamp<double>(std::round(length / waves(arraySpacing)) + 1, 2, maxPartCount);
    return ToneArray{poseAlong(ends),
                     static_cast<int>(count),
                     waves(arraySpacing),
                     0,
                     0,
                     waves(toneSigma),
                     1,
                     {withThreeDigits(scale.waveSpeed / scale.wavelength), Burst::endless}};
  }
  const double span = (options.slitCount - 1) * options.slitSpacing + options.slitWidth;
  const double squeeze = std::min(1.0, mostSlittedShare * length / waves(span));
  const SlitWall wall{poseAlong(ends),
                      length,
                      options.slitCount,
                      waves(squeeze * options.slitWidth),
                      waves(squeeze * options.slitSpacing),
                      waves(options.thickness),
                      boundary};
  return madeToFit(wall, wall);
}

std::vector<Shape> ellipseOf(const Path& stroke, bool hollow, double thickness) {
  Path points = ellipseBetween(stroke[0], stroke[1]);
  if (!hollow) return {Polygon{points}};
  points.push_back(points.front());
  return {Wall{points, thickness}};
}

std::vector<Shape> traceOf(const Path& stroke, double thickness, double reach) {
  const Path points = simplifiedPath(stroke, traceTolerance * reach);
  if (points.size() < 2) return {};
  if (glm::distance(points.front(), points.back()) < closingGap * reach) {
    // A hand that comes back to the start often overshoots it.
    Path ring = points;
    while (ring.size() > 2 && glm::distance(ring.front(), ring.back()) < closingGap * reach) {
      ring.pop_back();
    }
    if (!findFault({.obstacles = {{Polygon{ring}}}}, SceneCheck::Parts)) return {Polygon{ring}};
  }
  return {Wall{points, thickness}};
}

std::vector<Shape> shapesOf(Tool tool, const Path& stroke, const ToolOptions& options,
                            const ToolScale& scale) {
  if (stroke.size() < (tool == Tool::Polygon ? 3U : 2U)) return {};
  const double thickness = withThreeDigits(options.thickness * scale.wavelength);
  const bool flat = stroke[0].x == stroke[1].x || stroke[0].y == stroke[1].y;
  switch (tool) {
    case Tool::Circle:
      return {Circle{stroke[0], withThreeDigits(glm::distance(stroke[0], stroke[1]))}};
    case Tool::Box:
      return flat ? std::vector<Shape>{} : std::vector<Shape>{boxBetween(stroke[0], stroke[1])};
    case Tool::Ellipse:
      return flat ? std::vector<Shape>{} : ellipseOf(stroke, options.hollowEllipse, thickness);
    case Tool::Polygon:
      return {Polygon{stroke}};
    case Tool::Freehand:
      return traceOf(stroke, thickness, scale.reach);
    default:
      return {Wall{stroke, thickness}};
  }
}

}  // namespace

double workingWavelength(const Scene& scene, double viewHalfWidth) {
  const double suitsView =
      roundStep(viewHalfWidth / (scene.space == Space::Full ? wavelengthsInHalfViewOfSpace
                                                            : wavelengthsInHalfView));
  if (scene.sources.empty()) {
    const std::vector<const Burst*> bursts = burstsOf(scene);
    return bursts.empty() || !(bursts.back()->frequency > 0)
               ? suitsView
               : scene.waveSpeed / bursts.back()->frequency;
  }
  const auto ofBurst = [&](const auto& source) {
    return source.burst.frequency > 0 ? scene.waveSpeed / source.burst.frequency
                                      : source.sigma / pulseSigma;
  };
  const double wavelength = std::visit(
      Overloaded{ofBurst, [&](const Beam& beam) { return scene.waveSpeed / beam.burst.frequency; },
                 [](const Pulse& pulse) { return pulse.sigma / pulseSigma; },
                 [](const FieldSource& field) { return field.radius / fieldRadius; }},
      scene.sources.back());
  return wavelength > 0 ? wavelength : suitsView;
}

Scene figureOf(Tool tool, const Path& stroke, const ToolOptions& options, const ToolScale& scale) {
  Path points = stroke;
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (infoOf(tool).stroke == Stroke::Span && points.size() == 1) {
    points = usualSpan(tool, points[0], scale.wavelength);
  }

  Scene figure;
  if (tool == Tool::Probe) {
    figure.probes = points;
  } else if (tool == Tool::Label) {
    figure.labels = {{points[0], "Label"}};
  } else if (tool == Tool::Arrow) {
    figure.arrows = {{points[0], points[1]}};
  } else if (tool == Tool::Ground) {
    figure.obstacles = {{HalfPlane{points[0], poseAlong(points).direction}, options.ground}};
  } else if (makesPart(tool)) {
    figure = withPieces(
        {.waveSpeed = scale.waveSpeed, .parts = {compoundOf(tool, points, options, scale)}});
  } else if (makesSource(tool)) {
    figure.sources = {sourceOf(tool, points, options, scale)};
  } else {
    figure = madeOf(options.material, shapesOf(tool, points, options, scale), scale.waveSpeed);
  }
  return figure;
}

}  // namespace farwave
