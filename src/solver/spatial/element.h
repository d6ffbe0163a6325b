#pragma once

#include "solver/spatial/partition.h"

namespace farwave::spatial {

// The operator is ∇·(σ∇u) − σ·s·u_tt, with σ = 1/ρ and s = 1/c².
struct Material {
  double conductance = 1;
  double squaredSlowness = 1;

  bool operator==(const Material&) const = default;
};

// By Partition::materialAt.
std::vector<Material> materialsOf(const Scene& scene);

using CornerValues = std::array<double, 8>;

// The trilinear functions of a cell's corners.
CornerValues sharesAt(Vec3 within);

// Whether a wall is soft, or so nearly so that it is a dashpot at the end of a soft wall's ties.
bool isTied(const Obstacle& obstacle);

// A corner's tie to such a wall.
struct Tie {
  int corner;
  double stiffness;
  double area;
  Vec3 within;
  int obstacle;
  int axis = -1;  // of its edge, if it has one
};

// What one piece adds to M and K. Its energy is a sum of squares, and is at most Σ bound·u² over
// the corners, which is all that stability asks of it.
struct Element {
  std::array<float, 64> stiffness{};  // its diagonal is implied by the grounding
  CornerValues grounding{};
  CornerValues mass{};    // 0 at a corner that it does not use
  CornerValues weight{};  // the mass that it would have with a speed of 1
  CornerValues bound{};
  double conductance = 1;  // its mean
  bool hasWalls = false;
  bool isSoft = false;
  bool hasTies = false;
  double plainConductance = 0;  // where its K is that of a whole cell of one density

  // Of its walls, if they are nearly one flat face of one obstacle.
  std::optional<Contact> face = {};

  // It stays a sum of squares, within its bound. One with ties is left alone, since dampers and
  // drives go through them.
  void stiffen(const Gain& by);
};

// Its links are those of the nineteen-point Laplacian.
Element wholeElement(const Material& material);
Element elementOf(const Piece& piece, const Partition& partition,
                  std::span<const Material> materials);
// For a conductance of 1.
std::vector<Tie> tiesOf(const Piece& piece, const Partition& partition);

}  // namespace farwave::spatial
