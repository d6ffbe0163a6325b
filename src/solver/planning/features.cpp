#include "solver/planning/features.h"

#include <fmt/format.h>

#include <array>
#include <glm/common.hpp>
#include <numbers>

#include "scene/geometry.h"
#include "solver/boundary/solids.h"
#include "solver/grid/grid.h"

namespace farwave {
namespace {

// All in cells.
constexpr double leastSoftThickness = 2;
constexpr double leastHardThickness = 4.2;
constexpr double leastGap = 1.5;
constexpr double leastRadius = 1.5;
// Outlines that only have to show which parts are thin can be this much coarser than the solver's.
constexpr double coarseness = 8;
// A thin part shorter than this many times the least thickness is the tip of a corner.
constexpr double leastElongation = 3;

struct ThinPart {
  Outline outline;
  double thickness = 0;
  double wanted = 0;
};

// What a disc as wide as the least thickness cannot reach from inside.
void findThinParts(const Outline& all, double wanted, std::vector<ThinPart>& parts) {
  // Small pieces have no long part, and shrinking thousands of them would take seconds.
  Outline solid;
  for (const Outline& piece : partsOf(all)) {
    if (perimeterOf(piece) / 2 > leastElongation * wanted) {
      solid.insert(solid.end(), piece.begin(), piece.end());
    }
  }
  if (solid.empty()) return;
  constexpr double slack = 0.97;
  const Outline thick = grown(grown(solid, -slack * wanted / 2), wanted * 0.6);
  for (Outline& part : partsOf(difference(solid, thick))) {
    const double length = perimeterOf(part) / 2;
    const double area = areaOf(part);
    // That of the rectangle with the same area and perimeter.
    const double thickness = (length - std::sqrt(std::max(0.0, length * length - 4 * area))) / 2;
    if (length - thickness > leastElongation * wanted) {
      parts.push_back({std::move(part), thickness, wanted});
    }
  }
}

std::vector<ThinPart> thinParts(const Solids& solids, double cell) {
  std::vector<ThinPart> parts;
  findThinParts(solids.soft, leastSoftThickness * cell + 2 * solids.seal, parts);
  findThinParts(solids.hard, leastHardThickness * cell + 2 * solids.seal, parts);
  return parts;
}

// A gap is narrow if closing it joins two obstacles or shuts a room.
bool hasNarrowGap(const Solids& solids, double width) {
  Outline all = solids.soft;
  all.insert(all.end(), solids.hard.begin(), solids.hard.end());
  // Obstacles that cannot all grow within their box must meet, and would be slow to clip.
  Bounds box;
  double growth = 0;
  for (const Path& ring : all) {
    for (const Vec2& point : ring) box.include(point, width / 2);
    growth += signedArea(ring) > 0 ? std::numbers::pi * square(width / 2) : 0;
  }
  if (all.size() > 1 && growth > box.size().x * box.size().y) return true;

  const auto countRings = [&](const Outline& outline) {
    std::array<int, 2> counts{};
    for (const Path& ring : outline) {
      const double area = signedArea(ring);
      if (area > 0 || -area > square(4 * width)) ++counts[area > 0 ? 0 : 1];
    }
    return counts;
  };
  const std::array before =
      countRings(solids.soft.empty() || solids.hard.empty() ? all : grown(all, solids.seal));
  const std::array after = countRings(grown(all, std::max(0.0, width / 2 - solids.seal)));
  return after[0] < before[0] || after[1] > before[1];
}

double radiusOf(const Shape& shape) {
  const Vec2 size = bounds(shape).size();
  return std::max(size.x, size.y) / 2;
}

std::size_t nearestObstacle(const Solids& solids, const std::vector<Bounds>& boxes,
                            const ThinPart& part) {
  // The middle of its longest edge, which cannot be where it was cut from a thick part.
  const Path& ring = part.outline.front();
  std::size_t longest = 0;
  const auto after = [&](std::size_t i) { return ring[(i + 1) % ring.size()]; };
  for (std::size_t i = 1; i < ring.size(); ++i) {
    if (glm::distance(ring[i], after(i)) > glm::distance(ring[longest], after(longest))) {
      longest = i;
    }
  }
  const Vec2 point = (ring[longest] + after(longest)) / 2.0;
  std::size_t nearest = 0;
  double least = part.wanted;
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    if (glm::distance(point, glm::clamp(point, boxes[i].min, boxes[i].max)) >= least) continue;
    const double distance = std::abs(signedDistance(solids.obstacles[i].shape, point));
    if (distance < least) least = distance, nearest = i;
  }
  return nearest;
}

// Returns the obstacles that had a part thickened.
std::vector<std::size_t> thickenParts(const Solids& solids, const Units& units, double cell,
                                      std::vector<Obstacle>& obstacles) {
  std::vector<Bounds> boxes;
  for (const Obstacle& obstacle : solids.obstacles) boxes.push_back(bounds(obstacle.shape));
  std::vector<std::size_t> owners;
  for (const ThinPart& part : thinParts(solids, cell / units.radius)) {
    owners.push_back(nearestObstacle(solids, boxes, part));
    for (Outline& rings :
         partsOf(grown(part.outline, (part.wanted - part.thickness) / 2 - solids.seal))) {
      Obstacle added = obstacles[owners.back()];
      added.shape = polygonFrom(std::move(rings), units);
      obstacles.push_back(std::move(added));
    }
  }
  return owners;
}

}  // namespace

double leastThickness(const Obstacle& obstacle, double cell) {
  return (usesSoftProfile(obstacle) ? leastSoftThickness : leastHardThickness) * cell;
}

double cellForFeatures(const std::vector<Obstacle>& obstacles, const Units& units, double smallest,
                       double largest) {
  double cell = largest;
  for (const Obstacle& obstacle : obstacles) {
    if (const auto* wall = std::get_if<Wall>(&obstacle.shape)) {
      cell = std::min(cell, wall->thickness / leastThickness(obstacle, 1));
    }
    const double radius = radiusOf(obstacle.shape);
    if (!usesSoftProfile(obstacle) || radius > speckRadius * smallest) {
      cell = std::min(cell, radius / leastRadius);
    }
  }
  if (cell <= smallest || obstacles.empty()) return std::max(cell, smallest);

  const double unit = cell / units.radius;
  const Solids solids(obstacles, units, unit, coarseness);
  double shrink = 1;
  for (const ThinPart& part : thinParts(solids, unit)) {
    shrink = std::min(shrink, (part.thickness - 2 * solids.seal) / (part.wanted - 2 * solids.seal));
  }
  constexpr double stepDown = 0.8;
  while (cell * shrink > smallest && hasNarrowGap(solids, leastGap * unit * shrink))
    shrink *= stepDown;
  return std::max(cell * shrink, smallest);
}

std::vector<std::string> fitObstaclesToCell(std::vector<Obstacle>& obstacles, const Units& units,
                                            double cell) {
  if (obstacles.empty()) return {};
  std::vector<std::size_t> thickened;
  std::vector<std::size_t> tiny;
  for (std::size_t index = 0; index < obstacles.size(); ++index) {
    Obstacle& obstacle = obstacles[index];
    const double radius = radiusOf(obstacle.shape);
    auto* wall = std::get_if<Wall>(&obstacle.shape);
    if (radius < cell) {
      if (!usesSoftProfile(obstacle)) tiny.push_back(index);
    } else if (wall != nullptr && wall->thickness < leastThickness(obstacle, cell) * (1 - 1e-9)) {
      wall->thickness = leastThickness(obstacle, cell);
      thickened.push_back(index);
    }
  }
  const Solids solids(obstacles, units, cell / units.radius, coarseness);
  const std::vector<std::size_t> owners = thickenParts(solids, units, cell, obstacles);
  thickened.insert(thickened.end(), owners.begin(), owners.end());

  std::vector<std::string> warnings;
  if (!thickened.empty()) {
    warnings.push_back(fmt::format(
        "{}: thickened where thinner than {:.3g} (soft) or {:.3g} (other), the least that stops a "
        "wave with a cell of {:.3g}; a finer quality or cell thickens less",
        nameSeveral("obstacles", thickened), leastSoftThickness * cell, leastHardThickness * cell,
        cell));
  }
  if (!tiny.empty()) {
    warnings.push_back(
        fmt::format("{}: smaller than the cell of {:.3g}, so the little that it scatters is only "
                    "roughly right; use a finer quality or cell",
                    nameSeveral("obstacles", tiny), cell));
  }
  if (hasNarrowGap(solids, leastGap / 2 * cell / units.radius)) {
    warnings.push_back(
        fmt::format("a gap between obstacles is narrower than the cell of {:.3g}, so what passes "
                    "through it is only roughly right; use a finer quality or cell",
                    cell));
  }
  return warnings;
}

std::string nameSeveral(const char* list, std::vector<std::size_t> indices) {
  constexpr std::size_t mostNamed = 4;
  std::ranges::sort(indices);
  indices.erase(std::unique(indices.begin(), indices.end()), indices.end());
  std::string names;
  for (std::size_t i = 0; i < std::min(indices.size(), mostNamed); ++i) {
    names += fmt::format("{}{}[{}]", i > 0 ? ", " : "", list, indices[i]);
  }
  if (indices.size() > mostNamed) names += fmt::format(" and {} more", indices.size() - mostNamed);
  return names;
}

}  // namespace farwave
