#include "scene/cut_scene.h"

#include <algorithm>
#include <glm/trigonometric.hpp>
#include <map>
#include <numeric>

#include "math/arithmetic.h"
#include "scene/body_geometry.h"
#include "scene/geometry.h"

namespace farwave {
namespace {

// A ground that leans less than this against a section is taken to be parallel to it.
constexpr double leastTilt = 1e-6;

double degreesOf(Vec2 direction) { return glm::degrees(std::atan2(direction.y, direction.x)); }

// The curves in which a plane meets a mesh. A vertex on the plane counts as below it, so each curve
// passes through edges alone.
class Contours {
 public:
  struct Curve {
    Path points;
    int shell;
  };

  Contours(const PlacedMesh& surface, const Section& section) {
    const TriangleList& list = surface.mesh->list();
    std::vector<Vec3> places(list.vertices.size());
    std::ranges::transform(list.vertices, places.begin(),
                           [&](Vec3 vertex) { return surface.linear * vertex + surface.offset; });
    const auto heightOf = [&](int vertex) { return places[vertex][section.axis] - section.offset; };
    std::map<std::pair<int, int>, int> crossings;
    for (std::size_t face = 0; face < list.triangles.size(); ++face) {
      int before = -1;
      for (int side = 0; side < 3; ++side) {
        const auto [from, to] =
            std::minmax(list.triangles[face][side], list.triangles[face][(side + 1) % 3]);
        if ((heightOf(from) > 0) == (heightOf(to) > 0)) continue;
        const auto [found, isNew] = crossings.try_emplace({from, to}, crossings_.size());
        const double share = heightOf(from) / (heightOf(from) - heightOf(to));
        if (isNew)
          crossings_.push_back({section.flat(glm::mix(places[from], places[to], share)),
                                surface.mesh->shellOf(face)});
        if (before >= 0) {
          crossings_[before].links.push_back(found->second);
          crossings_[found->second].links.push_back(before);
        }
        before = found->second;
      }
    }
  }

  // A closed one ends on its first point.
  std::vector<Curve> curves() && {
    std::vector<Curve> found;
    for (const bool fromEnds : {true, false}) {
      for (int start = 0; start < std::ssize(crossings_); ++start) {
        const std::vector<int>& links = crossings_[start].links;
        while (fromEnds ? links.size() % 2 == 1 : !links.empty()) found.push_back(follow(start));
      }
    }
    return found;
  }

 private:
  struct Crossing {
    Vec2 place;
    int shell;
    std::vector<int> links = {};
  };

  Curve follow(int at) {
    Curve curve{{crossings_[at].place}, crossings_[at].shell};
    while (!crossings_[at].links.empty()) {
      const int next = crossings_[at].links.back();
      crossings_[at].links.pop_back();
      std::vector<int>& back = crossings_[next].links;
      back.erase(std::ranges::find(back, at));
      at = next;
      if (crossings_[at].place != curve.points.back()) curve.points.push_back(crossings_[at].place);
    }
    return curve;
  }

  std::vector<Crossing> crossings_;
};

// A ring is a hole in the smallest that surrounds it, if that is an outline and is either of its
// own shell, or has a cavity there. Otherwise it is another part, which overlaps.
void addPolygons(std::vector<Contours::Curve> rings, const TriangleMesh& mesh,
                 std::vector<Shape>& shapes) {
  std::ranges::sort(rings, std::greater{},
                    [](const Contours::Curve& ring) { return std::abs(signedArea(ring.points)); });
  std::vector<Shape> discs;
  std::vector<Bounds> boxes;
  std::vector<std::optional<std::size_t>> outlines;  // for each ring that is one, its shape
  for (const auto& [points, shell] : rings) {
    const Vec2 point = (points[0] + points[1]) / 2.0;
    const bool isCavity = mesh.shells()[shell] == TriangleMesh::Shell::Cavity;
    std::optional<std::size_t> owner;
    for (std::size_t i = 0; i < discs.size(); ++i) {
      if ((isCavity || rings[i].shell == shell) &&
          glm::clamp(point, boxes[i].min, boxes[i].max) == point && contains(discs[i], point))
        owner = outlines[i];
    }
    boxes.push_back(bounds(discs.emplace_back(Polygon{points})));
    outlines.push_back(owner ? std::nullopt : std::optional(shapes.size()));
    if (owner) std::get<Polygon>(shapes[*owner]).holes.push_back(points);
    if (!owner) shapes.push_back(discs.back());
  }
}

std::vector<Shape> outlinesOfMesh(const PlacedMesh& surface, const Section& section) {
  std::vector<Shape> shapes;
  std::vector<Contours::Curve> rings;
  for (Contours::Curve& curve : Contours(surface, section).curves()) {
    if (surface.mesh->shells()[curve.shell] == TriangleMesh::Shell::Open) {
      if (curve.points.size() > 1) shapes.emplace_back(Wall{std::move(curve.points)});
    } else if (curve.points = withoutRepeats(std::move(curve.points)); curve.points.size() > 2) {
      rings.push_back(std::move(curve));
    }
  }
  addPolygons(std::move(rings), *surface.mesh, shapes);
  return shapes;
}

Source cutSource(Source source, const Section& section) {
  const auto flatten = [&](Vec2& point, double& z) {
    const Vec3 place(point, z);
    point = section.flat(place);
    z = section.heightOf(place);
  };
  if (auto* pulse = std::get_if<Pulse>(&source)) flatten(pulse->center, pulse->z);
  if (auto* tone = std::get_if<Tone>(&source)) flatten(tone->center, tone->z);
  if (auto* wave = std::get_if<PlaneWave>(&source)) {
    if (wave->through) flatten(*wave->through, wave->z);
    wave->direction = degreesOf(section.flat(wave->heading));
  }
  return source;
}

template <class Item>
void addCut(Item item, const Section& section, std::vector<Item>& items) {
  for (Shape& shape : outlinesOf(*std::exchange(item.body, std::nullopt), section)) {
    item.shape = std::move(shape);
    items.push_back(item);
  }
}

std::optional<Vec3> middleOfBodies(const Scene& scene) {
  Vec3 low(infinity);
  Vec3 high(-infinity);
  const auto include = [&](const Sphere& ball) {
    low = glm::min(low, ball.center - ball.radius);
    high = glm::max(high, ball.center + ball.radius);
  };
  for (const Obstacle& obstacle : scene.obstacles) forEachBall(*obstacle.body, include);
  for (const Medium& medium : scene.media) forEachBall(*medium.body, include);
  return low.x <= high.x ? std::optional((low + high) / 2.0) : std::nullopt;
}

std::optional<Vec3> firstSpot(const Scene& scene) {
  for (const Source& source : scene.sources) {
    if (const std::optional<Sphere> spot = spotOf(source)) return spot->center;
  }
  return std::nullopt;
}

}  // namespace

std::vector<Shape> outlinesOf(const Body& body, const Section& section) {
  if (const std::optional<PlacedMesh> surface = surfaceOf(body))
    return outlinesOfMesh(*surface, section);
  if (const auto* ball = std::get_if<Sphere>(&body)) {
    const double squared = square(ball->radius) - square(section.heightOf(ball->center));
    if (squared <= 0) return {};
    return {Circle{section.flat(ball->center), std::sqrt(squared)}};
  }
  const auto& ground = std::get<HalfSpace>(body);
  const Vec3 normal = glm::normalize(ground.direction);
  const Vec2 slope = section.flat(normal);
  if (glm::length(slope) < leastTilt) return {};
  const double height = normal[section.axis] * (section.offset - ground.through[section.axis]);
  return {HalfPlane{section.flat(ground.through) - slope * (height / glm::dot(slope, slope)),
                    degreesOf(slope)}};
}

Scene cutScene(const Scene& scene, const Section& section) {
  Scene flat{.waveSpeed = scene.waveSpeed, .measures = scene.measures};
  for (const Source& source : scene.sources) flat.sources.push_back(cutSource(source, section));
  for (const Obstacle& obstacle : scene.obstacles) {
    const std::size_t before = flat.obstacles.size();
    addCut(obstacle, section, flat.obstacles);
    // The section keeps all of the scene's frequencies, even that of a body which it misses.
    if (obstacle.isDriven() && flat.obstacles.size() == before)
      flat.sources.emplace_back(
          Tone{.center = section.flat(middleOfBodies(scene).value_or(Vec3(0))),
               .burst = obstacle.burst,
               .z = infinity});
  }
  for (const Medium& medium : scene.media) addCut(medium, section, flat.media);
  return flat;
}

Section sectionAcross(const Scene& scene, int axis) {
  return {axis, firstSpot(scene).value_or(middleOfBodies(scene).value_or(Vec3(0)))[axis]};
}

Section usualSection(const Scene& scene) {
  // How much each axis has of what the section should hold. A tie goes to z, and then to y.
  Vec3 lost{0.02, 0.01, 0};
  if (const Obstacle* ground = groundOf(scene))
    lost += 2.0 * glm::abs(glm::normalize(std::get<HalfSpace>(*ground->body).direction));
  for (const Source& source : scene.sources) {
    if (const auto* wave = std::get_if<PlaneWave>(&source))
      lost += glm::abs(glm::normalize(wave->heading));
  }
  const std::optional<Vec3> spot = firstSpot(scene);
  if (const std::optional<Vec3> middle = middleOfBodies(scene); spot && middle && spot != middle)
    lost += glm::abs(glm::normalize(*middle - *spot));
  return sectionAcross(scene, lost.x < std::min(lost.y, lost.z) ? 0 : lost.y < lost.z ? 1 : 2);
}

bool isBuried(const Scene& scene, const Section& section) {
  const Obstacle* ground = groundOf(scene);
  return ground != nullptr && outlinesOf(*ground->body, section).empty() &&
         signedDistance(*ground->body,
                        section.placeOf(section.flat(std::get<HalfSpace>(*ground->body).through)),
                        infinity) < 0;
}

}  // namespace farwave
