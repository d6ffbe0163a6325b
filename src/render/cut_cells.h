#pragma once

#include <functional>
#include <list>
#include <memory>
#include <vector>

#include "field/volume_walls.h"
#include "render/program.h"

namespace farwave {

// The cells of a core's volume where interpolation would reach through a thin wall. They are drawn
// a second time, with walled_reading.frag, so that the rest of the picture pays nothing for them.
class CutCells {
 public:
  // From a place in scene units.
  using PixelOf = std::function<Vec2(Vec2 position)>;

  // Finds those that show in a picture. False if there are none.
  bool choose(const std::shared_ptr<const Plan>& plan, const Volume& volume, Size picture,
              const PixelOf& pixelOf);
  // Adds the difference that the walls make there.
  void draw(const Program& program, int textureUnit) const;

 private:
  // All the volumes of a plan share a few of these.
  struct Lattice {
    explicit Lattice(const Volume& volume) : first(volume.first), step(volume.step) {}

    Vec2 first;
    Vec2 step;
    std::vector<VolumeWalls::CutCell> cells;
    Texture edges{Texels::FourFloats};
  };

  const Lattice& latticeOf(const std::shared_ptr<const Plan>& plan, const Volume& volume);

  std::weak_ptr<const Plan> plan_;
  std::list<Lattice> lattices_;
  const Lattice* chosen_ = nullptr;
  std::vector<float> instances_;
  VertexStream stream_{VertexStream::Kind::Rectangles, {4, 4}};
};

}  // namespace farwave
