#include "playback/camera.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "scene/geometry.h"

namespace farwave {
namespace {

// The first echoes are seen leaving, and the scene still fills most of the view.
constexpr double roomAroundScene = 1.3;
// A tone needs a few waves to look like one, but not so many that its obstacles are specks.
constexpr double leastWavesPerRadius = 3;
constexpr double mostRoomForWaves = 4;
// How far from the middle to the edge of a following view the first front stands.
constexpr double frontPlace = 0.6;
// Zooming stops where doubles do.
constexpr double leastRelativeWidth = 1e-12;
constexpr double leastHalfWidth = 1e-150;
constexpr double greatestHalfWidth = 1e150;

double pixelSize(const Camera& camera, Size size) { return 2 * camera.halfWidth / size.x; }

// Where along a direction the leading front would have stood at t = 0.
double frontAtRelease(const Plan& plan, Vec2 direction) {
  double front = -std::numeric_limits<double>::infinity();
  for (const Source& source : plan.scene.sources) {
    const Footprint place = std::holds_alternative<PlaneWave>(source)
                                ? Footprint{plan.units.center, plan.units.center}
                                : footprint(source);
    front = std::max({front, glm::dot(place.from, direction), glm::dot(place.to, direction)});
  }
  return plan.scene.sources.empty() ? glm::dot(plan.units.center, direction) + plan.units.radius
                                    : front;
}

}  // namespace

Camera cameraFraming(const View& view, Size size) {
  return {.center = view.center,
          .halfWidth = view.halfWidth * std::max(1.0, size.x / (view.aspect * size.y))};
}

Camera cameraFitting(const Units& units, Size size) {
  const double aspect = static_cast<double>(size.x) / size.y;
  return {.center = units.center,
          .halfWidth = roomAroundScene * units.radius * std::max(1.0, aspect)};
}

Units leaningToWater(Units disc, const Sectors& sectors) {
  if (sectors.size() != 1 || sectors[0].span > 3.2) return disc;
  disc.center += sectors[0].directionAt(sectors[0].span / 2) * (0.75 * disc.radius);
  disc.radius *= 0.85;
  return disc;
}

Camera cameraFitting(const Plan& plan, Size size) {
  Units disc = plan.units;
  // The waves around a scatterer that is far smaller than them would hide it.
  const bool scatters = !plan.scene.obstacles.empty() || !plan.scene.media.empty();
  if (hasSettledWaves(plan)) {
    const double wavelength = disc.waveSpeed / settledFrequencies(plan).front();
    const double most = scatters ? mostRoomForWaves * disc.radius : INFINITY;
    disc.radius = std::max(disc.radius, std::min(leastWavesPerRadius * wavelength, most));
  }
  return cameraFitting(leaningToWater(disc, plan.whole ? sectorsOf(plan.scene) : plan.sectors),
                       size);
}

Camera cameraFollowing(const Plan& plan, Camera camera, Size size, double heading) {
  const Vec2 direction{std::cos(heading), std::sin(heading)};
  const double aspect = static_cast<double>(size.x) / size.y;
  const double toEdge =
      camera.halfWidth / std::max(std::abs(direction.x), std::abs(direction.y) * aspect);
  const double mark = glm::dot(camera.center, direction) + frontPlace * toEdge;
  camera.mode = CameraMode::Follow;
  camera.heading = heading;
  camera.departure = (mark - frontAtRelease(plan, direction)) / plan.units.waveSpeed;
  return camera;
}

Camera panned(Camera camera, Size size, Vec2 draggedPixels) {
  if (camera.mode == CameraMode::WholePlane) return camera;
  camera.center -= Vec2{draggedPixels.x, -draggedPixels.y} * pixelSize(camera, size);
  return camera;
}

Camera zoomed(Camera camera, Size size, Vec2 aboutPixel, double magnification) {
  if (camera.mode == CameraMode::WholePlane) return camera;
  const Vec2 fromMiddle = aboutPixel - Vec2(size) / 2.0;
  camera = panned(camera, size, -fromMiddle);
  const double least = std::clamp(leastRelativeWidth * std::hypot(camera.center.x, camera.center.y),
                                  leastHalfWidth, greatestHalfWidth);
  camera.halfWidth = std::clamp(camera.halfWidth / magnification, least, greatestHalfWidth);
  return panned(camera, size, fromMiddle);
}

}  // namespace farwave
