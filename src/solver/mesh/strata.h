#pragma once

#include <optional>
#include <span>
#include <vector>

#include "solver/mesh/moments.h"

// The materials in a cell, seen as flat slabs side by side.
namespace farwave {

// A smaller share of a cell is the rounding of an edge that two regions share.
inline constexpr double leastLayerArea = 1e-5;

// The part of an element that one material fills.
struct Layer {
  double conductance = 1;  // 1/ρ
  double slowness = 1;     // 1/c²
  Moments moments;
  const Region* region = nullptr;  // none for what the others leave, which comes last

  // Calls visit(middle, outward normal times length) for its edges within the cell.
  template <class Visit>
  void forEachBorder(Visit visit) const {
    if (region == nullptr) return;
    forEachEdge(*region, [&](const Vertex& from, const Vertex& to) {
      if (from.startsFace() && from.at != to.at)
        visit((from.at + to.at) / 2.0, Vec2{to.at.y - from.at.y, from.at.x - to.at.x});
    });
  }
};

// A point's depth is its component along the strata's normal.
struct Stratum {
  const Layer* layer = nullptr;
  double top = 0;
  double bottom = 0;
};

struct Strata {
  Vec2 normal{0, 0};
  std::vector<Stratum> slabs = {};  // by depth, and together they fill the cell

  // w = ∫ρ over the depth: the field whose flux across the strata is 1 in all of them.
  [[nodiscard]] double resistanceTo(double depth) const;
  [[nodiscard]] Moments momentsOf(const Stratum& slab) const;
};

// The direction that their borders face, one way or the other. None unless those are nearly
// straight and parallel.
std::optional<Vec2> commonNormalOf(std::span<const Layer> layers);

// Of layers that fill a cell. None unless they have such a normal, and run right through it.
std::optional<Strata> strataOf(std::span<const Layer> layers);

}  // namespace farwave
