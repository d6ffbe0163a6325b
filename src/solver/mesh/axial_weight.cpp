#include "solver/mesh/axial_weight.h"

#include <algorithm>
#include <cmath>
#include <glm/matrix.hpp>

namespace farwave {

double equalAreaY(const Walls& walls, double y) {
  const std::optional<double> axis = walls.axis();
  if (!axis) return y;
  const double distance = std::abs(y - *axis);
  const double row = std::floor(distance);
  const double inner = row < 1 ? 0 : axialWeightOfNodes(0.5) + (row * row - 1) / 2;
  const double area = inner + axialWeightOfNodes(row + 0.5) * (distance - row);
  return *axis + std::copysign(std::sqrt(2 * area), y - *axis);
}

AxialWeight AxialWeight::of(const Mesh& mesh, Cell cell, Vec2 centroid) {
  const std::optional<double> axis = mesh.walls().axis();
  if (!axis) return {};
  const auto distanceOf = [&](double y) {
    return std::abs(mesh.gridFromMesh({0, cell.y + y}).y - *axis);
  };
  // A refined mesh has a row on the axis, whose nodes stand for the quarter cell's mean beside it.
  const bool refined = mesh.cellSize() < 1;
  const auto ofNodes = [&](double y) {
    return refined ? std::max(distanceOf(y), mesh.cellSize() / 4)
                   : axialWeightOfNodes(distanceOf(y));
  };
  const double middle = distanceOf(0.5);
  const double links =
      refined ? distanceOf(centroid.y)
              : axialWeightOfLinks(middle) * distanceOf(centroid.y) / std::max(middle, 1.0);
  return {{ofNodes(0), ofNodes(0), ofNodes(1), ofNodes(1)}, links};
}

// Along the axis, each row must be as stiff as it is heavy.
Mat4 AxialWeight::stiffness(const Mat4& plane, Vec4 shares) const {
  if (links == 1 && corners == Vec4(1)) return plane;
  Mat4 spun = plane * links;
  const double area = glm::dot(shares, Vec4(1));
  for (const Vec4 link : {Vec4{1, -1, 0, 0}, Vec4{0, 0, 1, -1}}) {
    // No more may be taken from a row than its share of the mode xy can spare.
    const double weight =
        std::max(glm::dot(link * link, shares * (corners - links)), -0.26 * area * links);
    spun += weight * glm::outerProduct(link, link);
  }
  return spun;
}

}  // namespace farwave
