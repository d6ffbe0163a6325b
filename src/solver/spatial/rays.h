#pragma once

#include <span>

#include "scene/scene.h"
#include "solver/problem/frame.h"

namespace farwave::spatial {

using Index = glm::ivec3;

// The cells about a scene's bodies, each parted so many times along every axis. An index counts
// from its low corner: in cells for a cell or a node, and in those parts for a point.
struct Lattice {
  static constexpr int parts = 3;

  Lattice(const Scene& scene, const GridFrame& grid);

  GridFrame frame;
  bool isMirrored;  // all that is above the ground has an image below, which stands for the ground
  Index low{0};     // on the core's grid
  Index cells{0};

  [[nodiscard]] bool holdsCell(Index cell) const {
    return glm::all(glm::lessThan(glm::uvec3(cell), glm::uvec3(cells)));
  }
  // Of a cell, or of the node at its low corner.
  [[nodiscard]] int slotOf(Index cell) const {
    return (cell.z * cells.y + cell.y) * cells.x + cell.x;
  }
  [[nodiscard]] Index cellIn(int slot) const {
    return {slot % cells.x, slot / cells.x % cells.y, slot / cells.x / cells.y};
  }
  [[nodiscard]] int slotCount() const { return cells.x * cells.y * cells.z; }

  [[nodiscard]] int nodeAt(Index place) const {
    const Index own = place + low;
    return (own.z * frame.side + own.y) * frame.side + own.x;
  }
  [[nodiscard]] Index placeOf(int node) const {
    return Index(node % frame.side, node / frame.side % frame.side,
                 node / frame.side / frame.side) -
           low;
  }

  [[nodiscard]] Vec3 fromScene(Vec3 x) const { return frame.gridFromPlace(x) - Vec3(low); }
  [[nodiscard]] Vec3 fromUser(Vec3 x) const { return fromScene(frame.units.placeFromUser(x)); }
  // An image gives the place that it is the image of.
  [[nodiscard]] Vec3 toUser(Vec3 place) const;
  [[nodiscard]] bool isImage(Vec3 place) const {
    return isMirrored && place.z + low.z < frame.middle();
  }
};

struct RayHit {
  double at;         // along the ray, in a lattice's parts
  glm::vec3 normal;  // either way
  int item;          // an obstacle's index, or one more than that of the medium beyond the hit
  bool isFin = false;
};

// A triangle that is added to an obstacle, in the user's units. It parts the cells as a hard wall
// does, but has no area to absorb or to drive.
struct Fin {
  std::array<Vec3, 3> corners;
  int obstacle;
};

// Where the lines of a lattice's points meet the surfaces of some bodies. Nothing else is ever
// asked of a surface, so it need not be closed, wound one way, or clear of the others.
class Rays {
 public:
  enum class Of { Obstacles, Media };

  Rays(const Lattice& lattice, const Scene& scene, Of kind, std::span<const Fin> fins = {});

  // In order, along the whole line through a point.
  [[nodiscard]] std::span<const RayHit> through(int axis, Index point) const {
    const int ray = point[(axis + 2) % 3] * points_[(axis + 1) % 3] + point[(axis + 1) % 3];
    return std::span(hits_[axis])
        .subspan(starts_[axis][ray], starts_[axis][ray + 1] - starts_[axis][ray]);
  }
  // Those from a point to so many parts further on.
  [[nodiscard]] std::span<const RayHit> after(int axis, Index point, int length) const;

 private:
  Index points_;
  std::array<std::vector<int>, 3> starts_;
  std::array<std::vector<RayHit>, 3> hits_;
};

}  // namespace farwave::spatial
