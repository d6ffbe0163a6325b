#pragma once

#include <numbers>

#include "scene/body_geometry.h"

// Meshes and bodies for tests.
namespace farwave {

// A path spun about the x axis. Its sides are moved out until they hold the area of the circle.
inline TriangleList lathed(const Path& profile, int sides) {
  const double turn = 2 * std::numbers::pi / sides;
  TriangleList list;
  for (const Vec2 point : profile) {
    const double radius = point.y * std::sqrt(turn / std::sin(turn));
    for (int i = 0; i < sides; ++i)
      list.vertices.emplace_back(point.x, radius * std::cos(i * turn), radius * std::sin(i * turn));
  }
  for (int i = 0; i + sides < std::ssize(list.vertices); ++i) {
    const int next = i - i % sides + (i + 1) % sides;
    list.triangles.emplace_back(i, next, next + sides);
    list.triangles.emplace_back(i, next + sides, i + sides);
  }
  return list;
}

inline TriangleList ballMesh(double radius, int rings) {
  Path profile;
  for (int i = 0; i <= rings; ++i) {
    const double angle = std::numbers::pi * i / rings;
    profile.emplace_back(-radius * std::cos(angle), radius * std::sin(angle));
  }
  return lathed(profile, 2 * rings);
}

inline TriangleList joined(TriangleList list, const TriangleList& other, Vec3 offset,
                           bool flipped) {
  for (const glm::ivec3 face : other.triangles)
    list.triangles.push_back((flipped ? glm::ivec3(face.y, face.x, face.z) : face) +
                             static_cast<int>(list.vertices.size()));
  for (const Vec3 vertex : other.vertices) list.vertices.push_back(vertex + offset);
  return list;
}

inline MeshBody meshBody(TriangleList list) {
  return {Shared<TriangleMesh>::make(std::move(list))};
}

inline Obstacle solid(const Body& body, Boundary boundary, double impedance = 1) {
  return {.shape = standInFor(body), .boundary = boundary, .impedance = impedance, .body = body};
}

inline Medium fluid(const Body& body, double speed, double density) {
  return {
      .shape = standInFor(body), .speed = std::to_string(speed), .density = density, .body = body};
}

}  // namespace farwave
