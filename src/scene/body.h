#pragma once

#include <variant>

#include "scene/shared.h"
#include "scene/triangle_mesh.h"

// The shapes of full three dimensions. A rotation is along its axis, and as long as its degrees.
namespace farwave {

struct Sphere {
  Vec3 center{0};
  double radius = 0;

  bool operator==(const Sphere&) const = default;
};

struct Cuboid {
  Vec3 center{0};
  Vec3 size{0};
  Vec3 rotation{0};

  bool operator==(const Cuboid&) const = default;
};

// It is scaled, turned about the origin, and then moved.
struct MeshBody {
  Shared<TriangleMesh> mesh;
  double scale = 1;
  Vec3 rotation{0};
  Vec3 offset{0};

  bool operator==(const MeshBody&) const = default;
};

// All that lies behind a plane.
struct HalfSpace {
  Vec3 through{0};
  Vec3 direction{0, 0, 1};  // of its outward normal, of any length

  bool operator==(const HalfSpace&) const = default;
};

using Body = std::variant<Sphere, Cuboid, MeshBody, HalfSpace>;

}  // namespace farwave
