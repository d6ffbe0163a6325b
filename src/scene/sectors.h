#pragma once

#include <optional>
#include <vector>

#include "scene/diagnostic.h"
#include "scene/infinite.h"

// The exterior's inversion keeps every ray from the centre. So the scene is centred on its infinite
// edges, and they part the exterior into sectors.
namespace farwave {

// The directions between two infinite edges, counter-clockwise from the first, in radians. About an
// axis it is a half-space, and reaches from one side of the axis to the other.
struct Sector {
  double begin = 0;
  double span = 0;
  Boundary first = Boundary::Hard;
  Boundary last = Boundary::Hard;

  // From the first edge, taken as near to the sector as whole turns allow.
  [[nodiscard]] double angleOf(Vec2 direction) const;
  [[nodiscard]] Vec2 directionAt(double angle) const;

  // Whether its two edges are the faces of one sheet.
  [[nodiscard]] bool surroundsRay() const;

  bool operator==(const Sector&) const = default;
};

// In order. There are none in a scene with no infinite wall.
using Sectors = std::vector<Sector>;

// The sectors of open water. Where edges coincide, the later obstacle's boundary holds.
Sectors sectorsOf(const Scene& scene);

// A direction, with the side of every infinite sheet that it counts as being on.
struct Bearing {
  int sector = 0;
  double angle = 0;  // a little outside the sector for a point that continues its field
};

// In radians. Beyond the scene, a point that is so little inside a solid reads its surface.
inline constexpr double surfaceSlack = 1e-3;

// Nothing if the direction is more than `slack` radians inside a solid, or there are no sectors.
std::optional<Bearing> bearingOf(const Sectors& sectors, Vec2 direction, double slack);

// Where the centre of a scene can be.
struct Hub {
  Vec2 point{0, 0};
  Vec2 along{0, 0};  // zero unless it may be anywhere on a line
};

std::optional<Hub> hubOf(const Scene& scene);

// Why the infinite edges cannot go together.
struct EdgeConflict {
  std::size_t obstacle = 0;  // the first that does not fit
  Diagnostic cause;          // its items are those that it does not fit with
};

inline constexpr std::size_t maxSectors = 32;
inline constexpr double leastSectorDegrees = 2;

std::optional<EdgeConflict> findEdgeConflict(const Scene& scene);

}  // namespace farwave
