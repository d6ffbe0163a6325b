#pragma once

#include <functional>

#include "scene/scene.h"

// Places are in the user's units, and a scene is in full three dimensions.
namespace farwave {

// A mesh and the affine map that puts it into the scene.
struct PlacedMesh {
  const TriangleMesh* mesh;
  glm::dmat3 linear;
  Vec3 offset;
};

// Of a box or a mesh.
std::optional<PlacedMesh> surfaceOf(const Body& body);
// A finite body's convex hull is that of these.
void forEachBall(const Body& body, const std::function<void(const Sphere&)>& visit);
// About the middle of its bounding box.
Sphere boundOf(const Body& body);
// What Obstacle::shape and Medium::shape hold beside a body: something that covers it from above.
Shape standInFor(const Body& body);

// Negative inside. Beyond the reach it is only known to be no less than that.
double signedDistance(const Body& body, Vec3 point, double reach);
// The same, to the nearest of a scene's obstacles.
double clearanceAt(const Scene& scene, Vec3 point, double reach);
// Whether an earlier triangle comes within reach of this point, as where parts overlap in a plane.
bool isRepeatedAt(const MeshBody& body, std::size_t triangle, Vec3 point, double reach);
// The index of the last medium that holds the point, or −1.
int mediumIndexAt(const Scene& scene, Vec3 point);

// The obstacle that is a half-space, or null.
const Obstacle* groundOf(const Scene& scene);
// Of a pulse or a tone.
std::optional<Sphere> spotOf(const Source& source);

// The least of heading·x over the finite bodies; infinite if there are none.
double nearEdgeOfBodies(const Scene& scene, Vec3 heading);

}  // namespace farwave
