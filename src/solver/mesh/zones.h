#pragma once

#include <cmath>
#include <map>
#include <span>
#include <stop_token>
#include <vector>

#include "scene/outline.h"

// u has a kink where the density jumps, which one element cannot follow. So the fluid is parted
// into zones of about one density, and the grid is cut along their borders as it is along walls.
namespace farwave {

// Densities within this ratio share a zone. An element integrates over so small a jump, and errs by
// its square, where a cut would scatter more than the jump does.
inline constexpr double zoneRatio = 1.1;

// The open plane is zone 0, and denser zones have higher numbers.
inline int zoneOfDensity(double density) {
  return static_cast<int>(std::lround(std::log(density) / std::log(zoneRatio)));
}

// What is left of each medium under the later ones and the solids. All is in scene units.
std::vector<Outline> visibleMedia(const std::vector<Medium>& media, const Units& units,
                                  const Outline& solids, double cell, const std::stop_token& stop);

// One straight edge of a zone, which lies on its left.
struct ZoneEdge {
  static constexpr int none = -1;

  Vec2 from{0, 0};
  int condition = none;  // of the wall, if a solid lies beyond it
  int beyond = 0;        // the zone on its right otherwise
  int border = none;     // a number that it shares with the edge of that zone, and no other
};

struct ZoneRing {
  int zone = 0;
  std::vector<ZoneEdge> edges = {};
};

// Takes the walls as rings of zone 0, and the outline of every other zone. Gives the rings of all
// zones, where neighbours have exactly the same vertices. Outlines that miss each other by no more
// than their rounding are joined here, once, so that no later step meets a hairline between them.
std::vector<ZoneRing> subdivide(std::span<const ZoneRing> walls,
                                const std::map<int, Outline>& zones);

}  // namespace farwave
