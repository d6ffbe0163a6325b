#pragma once

#include "solver/spatial/partition.h"

namespace farwave::spatial {

// A straight edge between flat faces, on a lattice: a wedge, the rim of a sheet, or the square end
// of a thin plate.
struct Wedge {
  Vec3 apex;  // of a plate, the middle of its end
  Vec3 along;
  Vec3 outward;          // halves the fluid's angle
  double halfAngle;      // of the fluid, which is π for a sheet or a plate
  double thickness = 0;  // of a plate
  bool isSoft = false;
  double fin = 0;   // how far each corner's fin reaches outward
  double gain = 1;  // on the stiffness of the cells by the edge

  [[nodiscard]] Vec3 placeOf(Vec3 local) const {
    return apex + local.x * outward + local.y * glm::cross(along, outward) + local.z * along;
  }
  [[nodiscard]] Vec3 localOf(Vec3 place) const {
    return (place - apex) * glm::dmat3(outward, glm::cross(along, outward), along);
  }
  // A point of the face on one side, so far from the edge.
  [[nodiscard]] Vec2 onFace(double side, double distance) const {
    return {distance * std::cos(halfAngle),
            side * (distance * std::sin(halfAngle) + thickness / 2)};
  }
  // A field that rises evenly along a hard edge or sheet, or through a soft sheet, does not feel
  // it.
  [[nodiscard]] Gain gainWith(double factor) const {
    if (isSoft) return {factor, {glm::cross(along, outward), Vec3(0)}};
    return {factor, {along, fin > 0 ? outward : Vec3(0)}};
  }
  [[nodiscard]] double distanceOf(Vec3 local) const {
    return std::hypot(local.x, std::max(0.0, std::abs(local.y) - thickness / 2));
  }
};

// In cells. Those whose middles are within this of an edge share its gain.
inline constexpr double reachOfGain = 1.4;
double shareOfGain(double distance);

// The field at an edge goes as r^λ with λ < 1, and the elements get its energy wrong by a multiple
// of h^2λ, which pollutes the whole wave. This finds the gain that makes that energy right (Egger,
// Rüde and Wohlmuth, 2014), for the way in which the edge cuts the cells. It shortens a fin that is
// too long for any gain to make up.
void tune(Wedge& wedge);

}  // namespace farwave::spatial
