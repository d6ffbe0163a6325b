#pragma once

#include <functional>

#include "solver/spatial/element.h"
#include "solver/spatial/surface_rule.h"

// The rays give a face's area only to a third of a cell, and the edges only to a whole one. So what
// a wall drives or absorbs is summed over its true surface, and handed to the grid from there.
namespace farwave::spatial {

// On the lattice and in its units, with their images in a ground.
std::vector<SurfaceSample> samplesOf(int obstacle, const std::string& value,
                                     const Partition& partition);

// Calls visit(sample, piece) in order, for each one that touches the fluid.
void forEachWetSample(std::span<const SurfaceSample> samples, const Partition& partition,
                      const std::function<void(const SurfaceSample&, const Piece&)>& visit);

struct WallTie {
  Piece piece;
  Tie tie;
  // Of the samples that it stands for, and their mean value.
  double area = 0;
  double mean = 0;

  [[nodiscard]] Vec3 place() const { return Vec3(piece.cell) + tie.within; }
  [[nodiscard]] Vec3 outward() const { return Vec3(cornerOf(tie.corner)) - tie.within; }
};

// Those of the wet pieces, for each obstacle. They stand for no samples yet.
std::vector<std::vector<WallTie>> tiesByObstacle(const Partition& partition);
// Each sample is shared out whole, among the ties on the edges around it.
void shareAmong(std::span<WallTie> ties, std::span<const SurfaceSample> samples);

}  // namespace farwave::spatial
