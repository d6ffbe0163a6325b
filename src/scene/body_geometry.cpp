#include "scene/body_geometry.h"

#include <algorithm>
#include <glm/gtc/quaternion.hpp>

#include "math/arithmetic.h"
#include "scene/overloaded.h"

namespace farwave {
namespace {

glm::dmat3 matrixOf(Vec3 rotation) {
  const double degrees = glm::length(rotation);
  return degrees == 0 ? glm::dmat3(1)
                      : glm::mat3_cast(glm::angleAxis(glm::radians(degrees), rotation / degrees));
}

Vec3 inMesh(const MeshBody& body, Vec3 point) {
  return (point - body.offset) * matrixOf(body.rotation) / body.scale;
}

const TriangleMesh& unitCube() {
  static const TriangleMesh cube([] {
    TriangleList list;
    for (int corner = 0; corner < 8; ++corner)
      list.vertices.push_back(Vec3(corner % 2, corner / 2 % 2, corner >> 2) - 0.5);
    for (int axis = 0; axis < 3; ++axis) {
      const int across = 1 << (axis + 1) % 3;
      const int down = 1 << (axis + 2) % 3;
      for (const int first : {0, 1 << axis}) {
        for (const int side : {across, down})
          list.triangles.emplace_back(first, first + side, first + across + down);
      }
    }
    return list;
  }());
  return cube;
}

}  // namespace

std::optional<PlacedMesh> surfaceOf(const Body& body) {
  if (const auto* own = std::get_if<MeshBody>(&body))
    return PlacedMesh{own->mesh.get(), matrixOf(own->rotation) * own->scale, own->offset};
  const auto* box = std::get_if<Cuboid>(&body);
  if (box == nullptr) return std::nullopt;
  glm::dmat3 linear = matrixOf(box->rotation);
  for (int axis = 0; axis < 3; ++axis) linear[axis] *= box->size[axis];
  return PlacedMesh{&unitCube(), linear, box->center};
}

void forEachBall(const Body& body, const std::function<void(const Sphere&)>& visit) {
  if (const auto* sphere = std::get_if<Sphere>(&body)) visit(*sphere);
  const std::optional<PlacedMesh> surface = surfaceOf(body);
  if (!surface) return;
  for (const Vec3& vertex : surface->mesh->list().vertices)
    visit({surface->linear * vertex + surface->offset, 0});
}

Sphere boundOf(const Body& body) {
  Vec3 low(infinity);
  Vec3 high(-infinity);
  forEachBall(body, [&](const Sphere& ball) {
    low = glm::min(low, ball.center), high = glm::max(high, ball.center);
  });
  Sphere bound{(low + high) / 2.0, 0};
  forEachBall(body, [&](const Sphere& ball) {
    bound.radius = std::max(bound.radius, glm::distance(ball.center, bound.center) + ball.radius);
  });
  return bound;
}

Shape standInFor(const Body& body) {
  if (const auto* ground = std::get_if<HalfSpace>(&body)) return HalfPlane{Vec2(ground->through)};
  const Sphere bound = boundOf(body);
  return Circle{Vec2(bound.center), bound.radius};
}

double signedDistance(const Body& body, Vec3 point, double reach) {
  return std::visit(
      Overloaded{
          [&](const Sphere& sphere) { return glm::distance(point, sphere.center) - sphere.radius; },
          [&](const Cuboid& box) {
            const Vec3 beyond =
                glm::abs((point - box.center) * matrixOf(box.rotation)) - box.size / 2.0;
            return glm::length(glm::max(beyond, 0.0)) +
                   std::min(0.0, std::max({beyond.x, beyond.y, beyond.z}));
          },
          [&](const MeshBody& own) {
            return own.scale * own.mesh->signedDistance(inMesh(own, point), reach / own.scale);
          },
          [&](const HalfSpace& ground) {
            return glm::dot(point - ground.through, glm::normalize(ground.direction));
          }},
      body);
}

double clearanceAt(const Scene& scene, Vec3 point, double reach) {
  double least = reach;
  for (const Obstacle& obstacle : scene.obstacles)
    least = std::min(least, signedDistance(*obstacle.body, point, reach));
  return least;
}

bool isRepeatedAt(const MeshBody& body, std::size_t triangle, Vec3 point, double reach) {
  return body.mesh->hasFaceBefore(triangle, inMesh(body, point), reach / body.scale);
}

int mediumIndexAt(const Scene& scene, Vec3 point) {
  int index = static_cast<int>(scene.media.size()) - 1;
  while (index >= 0 && !(signedDistance(*scene.media[index].body, point, 1e-100) < 0)) --index;
  return index;
}

const Obstacle* groundOf(const Scene& scene) {
  const auto found = std::ranges::find_if(scene.obstacles, [](const Obstacle& obstacle) {
    return obstacle.body && std::holds_alternative<HalfSpace>(*obstacle.body);
  });
  return found == scene.obstacles.end() ? nullptr : &*found;
}

std::optional<Sphere> spotOf(const Source& source) {
  if (const auto* pulse = std::get_if<Pulse>(&source))
    return Sphere{{pulse->center, pulse->z}, pulse->sigma};
  if (const auto* tone = std::get_if<Tone>(&source))
    return Sphere{{tone->center, tone->z}, tone->sigma};
  return std::nullopt;
}

double nearEdgeOfBodies(const Scene& scene, Vec3 heading) {
  double edge = infinity;
  const auto reach = [&](const Sphere& ball) {
    edge = std::min(edge, glm::dot(heading, ball.center) - ball.radius);
  };
  for (const Obstacle& obstacle : scene.obstacles) forEachBall(*obstacle.body, reach);
  for (const Medium& medium : scene.media) forEachBall(*medium.body, reach);
  return edge;
}

}  // namespace farwave
