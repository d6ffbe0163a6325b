#pragma once

#include <memory>
#include <vector>

#include "field/volume.h"

// What pictures of full three dimensions have besides their section.
namespace farwave {

// The nodes of a lattice that lie about the obstacles' surfaces, in the whole scene's units.
struct SurfaceNodes {
  glm::ivec3 size{0};
  Vec3 origin{0};
  double cell = 1;
  std::vector<int> slots = {};  // with x running fastest

  [[nodiscard]] Vec3 placeOf(std::size_t node) const {
    const int slot = slots[node];
    return origin +
           cell * Vec3(glm::ivec3(slot % size.x, slot / size.x % size.y, slot / size.x / size.y));
  }
};

// u at those nodes. The layers are those of the inner volume, and each is one row.
struct SurfaceWave {
  std::shared_ptr<const SurfaceNodes> nodes = {};
  Volume values = {};
};

// The root mean square of the far field, over its greatest. Its rows are even latitudes of the
// whole scene's units, from the north, and its columns go round from +x. Both start half a step in.
struct Balloon {
  int columns = 0;
  std::vector<float> radii = {};
};

}  // namespace farwave
