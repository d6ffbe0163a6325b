#include "solver/spatial/curvature.h"

#include <glm/matrix.hpp>

namespace farwave::spatial {

glm::dmat3 curvatureOf(std::span<const Contact> contacts) {
  // Of the angle between any normal and their mean.
  constexpr double leastCosine = 0.85;
  // In square cells. It keeps the fit tame on a shred of wall.
  constexpr double leastVariance = 1e-3;
  double area = 0;
  Vec3 middle(0);
  Vec3 normal(0);
  for (const Contact& contact : contacts) {
    area += contact.area;
    middle += contact.area * contact.within;
    normal += contact.area * contact.normal;
  }
  if (!(glm::length(normal) > leastCosine * area)) return glm::dmat3(0);
  middle /= area;
  normal = glm::normalize(normal);
  const glm::dmat3 tangential = glm::dmat3(1) - glm::outerProduct(normal, normal);
  glm::dmat3 spread(leastVariance * area);
  glm::dmat3 turn(0);
  for (const Contact& contact : contacts) {
    if (glm::dot(contact.normal, normal) < leastCosine) return glm::dmat3(0);
    const Vec3 arm = tangential * (contact.within - middle);
    spread += contact.area * glm::outerProduct(arm, arm);
    turn += contact.area * glm::outerProduct(contact.normal, arm);
  }
  const glm::dmat3 slope = tangential * turn * glm::inverse(spread);
  return (slope + glm::transpose(slope)) / 2.0;
}

}  // namespace farwave::spatial
