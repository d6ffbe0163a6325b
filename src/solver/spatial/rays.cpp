#include "solver/spatial/rays.h"

#include <algorithm>
#include <numbers>
#include <numeric>
#include <set>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "scene/body_geometry.h"

namespace farwave::spatial {
namespace {

using Shell = TriangleMesh::Shell;

// In parts. Faces that are nearer than this are in one place.
constexpr double hairline = 1e-3;

// One shell of one body.
struct Owner {
  int body;
  Shell shell;
};

// Finds the hits along one axis. Its coordinates are turned so that the rays run along z.
class Caster {
 public:
  Caster(const Lattice& lattice, int axis)
      : lattice_(lattice), axis_(axis), points_(turned(lattice.cells * Lattice::parts + 1)) {}

  std::vector<std::pair<int, RayHit>>
      hits;  // with the index of each one's ray, and its owner as its item

  void cast(const Body& body, int firstOwner, double side) {
    side_ = side;
    if (const auto* sphere = std::get_if<Sphere>(&body))
      castBall(pointOf(sphere->center), sphere->radius / lattice_.frame.length() * Lattice::parts,
               firstOwner);
    if (const std::optional<PlacedMesh> surface = surfaceOf(body)) castMesh(*surface, firstOwner);
  }

  void cast(const Fin& fin, int owner, double side) {
    side_ = side;
    const std::size_t first = hits.size();
    castTriangle(pointOf(fin.corners[0]), pointOf(fin.corners[1]), pointOf(fin.corners[2]), owner);
    for (auto& [ray, hit] : std::span(hits).subspan(first)) hit.isFin = true;
  }

 private:
  template <class Vector>
  [[nodiscard]] Vector turned(Vector own) const {
    return {own[(axis_ + 1) % 3], own[(axis_ + 2) % 3], own[axis_]};
  }

  // The nudge keeps faces with round numbers off the points, and is far below what a wave can feel.
  [[nodiscard]] Vec3 pointOf(Vec3 user) const {
    const Vec3 nudge =
        1e-6 * lattice_.frame.cell * Vec3(std::numbers::sqrt2, std::numbers::e, std::numbers::pi);
    const Vec3 place = (lattice_.frame.units.placeFromUser(user) + nudge) * Vec3(1, 1, side_);
    return turned(lattice_.fromScene(place) * double{Lattice::parts});
  }

  template <class Visit>
  void forEachRay(Vec2 low, Vec2 high, Visit visit) const {
    const glm::ivec2 first = glm::clamp(glm::ceil(low), Vec2(0), Vec2(points_));
    const glm::ivec2 last = glm::clamp(glm::floor(high), Vec2(-1), Vec2(points_) - 1.0);
    for (int y = first.y; y <= last.y; ++y) {
      for (int x = first.x; x <= last.x; ++x) visit(Vec2(x, y));
    }
  }

  void add(Vec3 point, Vec3 normal, int owner) {
    const int up = (4 - axis_) % 3;
    const double ground = (lattice_.frame.middle() - lattice_.low.z) * Lattice::parts;
    if (lattice_.isMirrored && side_ * (point[up] - ground) < -hairline / 4) return;
    RayHit hit{point.z, {}, owner};
    for (int i = 0; i < 3; ++i) hit.normal[(axis_ + 1 + i) % 3] = static_cast<float>(normal[i]);
    hits.emplace_back(static_cast<int>(point.y) * points_.x + static_cast<int>(point.x), hit);
  }

  void castBall(Vec3 centre, double radius, int owner) {
    forEachRay(Vec2(centre) - radius, Vec2(centre) + radius, [&](Vec2 ray) {
      const double half = std::sqrt(square(radius) - square(glm::distance(ray, Vec2(centre))));
      if (!(half > 0)) return;
      for (const double z : {centre.z - half, centre.z + half})
        add({ray, z}, (Vec3(ray, z) - centre) / radius, owner);
    });
  }

  void castTriangle(const Vec3& a, const Vec3& b, const Vec3& c, int owner) {
    forEachRay(Vec2(glm::min(a, glm::min(b, c))), Vec2(glm::max(a, glm::max(b, c))), [&](Vec2 ray) {
      if (const std::optional<double> z = pierce(a, b, c, ray))
        add({ray, *z}, glm::normalize(glm::cross(b - a, c - a)), owner);
    });
  }

  void castMesh(const PlacedMesh& surface, int firstOwner) {
    const TriangleList& list = surface.mesh->list();
    std::vector<Vec3> points;
    points.reserve(list.vertices.size());
    for (const Vec3& vertex : list.vertices)
      points.push_back(pointOf(surface.linear * vertex + surface.offset));
    for (std::size_t face = 0; face < list.triangles.size(); ++face) {
      const glm::ivec3 own = list.triangles[face];
      castTriangle(points[own.x], points[own.y], points[own.z],
                   firstOwner + surface.mesh->shellOf(face));
    }
  }

  const Lattice& lattice_;
  int axis_;
  Index points_;
  double side_ = 1;
};

// Of faces in one place, the latest obstacle's holds.
void nameObstacles(std::span<RayHit> hits, std::span<const Owner> owners) {
  for (std::size_t first = 0, end = 0; first < hits.size(); first = end) {
    int latest = 0;
    for (; end < hits.size() && hits[end].at < hits[first].at + hairline; ++end)
      latest = std::max(latest, owners[hits[end].item].body);
    for (RayHit& hit : hits.subspan(first, end - first)) hit.item = latest;
  }
}

void nameMedia(std::span<RayHit> hits, std::span<const Owner> owners) {
  std::set<int> around;
  for (RayHit& hit : hits) {
    if (around.erase(hit.item) == 0) around.insert(hit.item);
    hit.item = 0;
    for (const int owner : around) {
      const auto isItsCavity = [&](int other) {
        return owners[other].body == owners[owner].body && owners[other].shell == Shell::Cavity;
      };
      if (std::ranges::none_of(around, isItsCavity)) hit.item = owners[owner].body + 1;
    }
  }
}

std::vector<const Body*> bodiesOf(const Scene& scene, Rays::Of kind) {
  std::vector<const Body*> bodies;
  const auto addAll = [&](const auto& items) {
    for (const auto& item : items) bodies.push_back(&*item.body);
  };
  kind == Rays::Of::Obstacles ? addAll(scene.obstacles) : addAll(scene.media);
  return bodies;
}

}  // namespace

Lattice::Lattice(const Scene& scene, const GridFrame& grid)
    : frame(grid), isMirrored(groundOf(scene) != nullptr) {
  // Room for the nodes whose mass a border changes, and their cells.
  constexpr int margin = 4;
  Vec3 least(1);
  Vec3 most(-1);
  for (const Rays::Of kind : {Rays::Of::Obstacles, Rays::Of::Media}) {
    for (const Body* body : bodiesOf(scene, kind)) {
      forEachBall(*body, [&](const Sphere& ball) {
        const Vec3 centre = frame.units.placeFromUser(ball.center);
        least = glm::min(least, centre - ball.radius / frame.units.radius);
        most = glm::max(most, centre + ball.radius / frame.units.radius);
      });
    }
  }
  if (isMirrored) least.z = -(most.z = std::max(most.z, 0.0));
  if (least.x > most.x) least = most = Vec3(0);
  low = Index(glm::floor(frame.gridFromPlace(glm::clamp(least, -1.0, 1.0)))) - margin;
  cells = Index(glm::ceil(frame.gridFromPlace(glm::clamp(most, -1.0, 1.0)))) + margin - low;
}

Vec3 Lattice::toUser(Vec3 place) const {
  return frame.units.userFromPlace(frame.placeFromGrid(place + Vec3(low)) *
                                   Vec3(1, 1, isImage(place) ? -1 : 1));
}

Rays::Rays(const Lattice& lattice, const Scene& scene, Of kind, std::span<const Fin> fins)
    : points_(lattice.cells * Lattice::parts + 1) {
  const std::vector<const Body*> bodies = bodiesOf(scene, kind);
  std::vector<Owner> owners;
  std::vector<int> firstOwners;
  for (int body = 0; body < std::ssize(bodies); ++body) {
    const std::optional<PlacedMesh> surface = surfaceOf(*bodies[body]);
    firstOwners.push_back(static_cast<int>(owners.size()));
    for (const Shell shell : surface ? surface->mesh->shells() : std::vector{Shell::Solid})
      owners.push_back({body, shell});
  }
  parallelFor(3, [&](int axis) {
    Caster caster(lattice, axis);
    for (int side = 1; side >= (lattice.isMirrored ? -1 : 1); side -= 2) {
      for (std::size_t i = 0; i < bodies.size(); ++i) caster.cast(*bodies[i], firstOwners[i], side);
      for (const Fin& fin : fins) caster.cast(fin, firstOwners[fin.obstacle], side);
    }
    std::ranges::sort(caster.hits, {},
                      [](const auto& hit) { return std::pair(hit.first, hit.second.at); });
    std::vector<int>& starts = starts_[axis];
    starts.resize(points_[(axis + 1) % 3] * points_[(axis + 2) % 3] + 1);
    for (const auto& [ray, hit] : caster.hits) ++starts[ray + 1], hits_[axis].push_back(hit);
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (std::size_t ray = 0; ray + 1 < starts.size(); ++ray)
      (kind == Of::Obstacles ? nameObstacles : nameMedia)(
          std::span(hits_[axis]).subspan(starts[ray], starts[ray + 1] - starts[ray]), owners);
  });
}

std::span<const RayHit> Rays::after(int axis, Index point, int length) const {
  const std::span<const RayHit> all = through(axis, point);
  const auto first = std::ranges::lower_bound(all, point[axis], {}, &RayHit::at);
  auto end = first;
  while (end != all.end() && end->at < point[axis] + length) ++end;
  return {first, end};
}

}  // namespace farwave::spatial
