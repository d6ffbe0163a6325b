#include "solver/mesh/surroundings.h"

#include <algorithm>
#include <array>
#include <glm/geometric.hpp>

namespace farwave {
namespace {

// A fit across a jump errs by about ln(contrast)·kh/17. Below this, a one-sided fit errs as much.
constexpr double mildContrast = 1.1;
// Above this, a fit in a thin layer or at a corner errs by a percent.
constexpr double harmfulContrast = 1.5;

template <class Admits>
std::vector<ElementId> spreadFrom(const Mesh& mesh, ElementId home, double reach, Admits admits) {
  std::vector<ElementId> found{home};
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const Side side : cellSides) {
      const Cell offset = found[i].cell - home.cell;
      if (offset[side.axis] * side.outward()[side.axis] < 0 ||
          glm::length(Vec2(offset + side.outward())) > reach) {
        continue;
      }
      for (const ElementId other : mesh.neighbours(found[i], side)) {
        if (std::ranges::find(found, other) == found.end() && admits(other)) found.push_back(other);
      }
    }
  }
  return found;
}

// Two cells by two, whose nodes fix a parabola in any direction.
bool holdsBlock(const std::vector<ElementId>& elements) {
  return std::ranges::any_of(elements, [&](ElementId first) {
    return std::ranges::all_of(std::array{1, 2, 3}, [&](int corner) {
      return std::ranges::count(elements, first.cell + cornerOffset(corner), &ElementId::cell) > 0;
    });
  });
}

bool isEven(const Materials& materials, ElementId element) {
  return materials.contrastAmong({&element, 1}) <= mildContrast;
}

}  // namespace

ElementId homeOf(const Mesh& mesh, const Materials& materials, ElementId element, Vec2 point) {
  if (isEven(materials, element)) return element;
  // A jump that all but lies on a side of the cell is not met on the way to a corner.
  const auto isAlike = [&, own = materials.conductanceAt(element, point)](ElementId other) {
    const double ratio = materials.conductanceOf(other) / own;
    return std::max(ratio, 1 / ratio) <= mildContrast && isEven(materials, other);
  };
  ElementId home = element;
  double nearest = INFINITY;
  for (int corner = 0; corner < 4; ++corner) {
    if (!mesh.contains(element, corner) ||
        materials.contrastAlong(element, point, cornerOffset(corner)) > mildContrast) {
      continue;
    }
    const int node = mesh.nodesOf(element)[corner];
    const Cell place = element.cell + cornerOffset(corner);
    mesh.forEachElementIn(CellBox{place - 1, place + 1}, [&](ElementId other) {
      const double distance = glm::distance(Vec2(other.cell - element.cell) + 0.5, point);
      if (distance < nearest && std::ranges::count(mesh.nodesOf(other), node) > 0 &&
          isAlike(other)) {
        home = other;
        nearest = distance;
      }
    });
  }
  return home;
}

std::vector<ElementId> elementsAround(const Mesh& mesh, const Materials& materials, ElementId home,
                                      double reach) {
  if (materials.hasDensities()) {
    std::vector<ElementId> alike = spreadFrom(mesh, home, reach, [&](ElementId other) {
      return materials.contrastAmong(std::array{home, other}) <= mildContrast;
    });
    if (holdsBlock(alike)) return alike;
  }
  return spreadFrom(mesh, home, reach, [](ElementId) { return true; });
}

bool spoilsFit(const Mesh& mesh, const Materials& materials, std::span<const ElementId> elements,
               Cell node) {
  if (materials.contrastAmong(elements) > harmfulContrast) return true;
  bool bends = false;
  std::vector<Layer> nearby;
  CellBox{node - 2, node + 2}.forEach([&](Cell cell) {
    const ElementId element{cell};
    if (!mesh.isWhole(cell) || materials.contrastAmong({&element, 1}) <= harmfulContrast) return;
    const std::vector<Layer> layers = materials.layersOf(element, false);
    bends = bends || !strataOf(layers);
    nearby.insert(nearby.end(), layers.begin(), layers.end());
  });
  // A corner on a grid line is straight in each of its cells.
  return bends || (!nearby.empty() && !commonNormalOf(nearby));
}

}  // namespace farwave
