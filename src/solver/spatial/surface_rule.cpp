#include "solver/spatial/surface_rule.h"

#include <algorithm>
#include <queue>

#include "math/arithmetic.h"
#include "platform/parallel.h"
#include "scene/body_geometry.h"
#include "scene/formula_bounds.h"
#include "scene/geometry.h"

namespace farwave::spatial {
namespace {

// A triangle of a mesh, or one that lies on a sphere. Its first two corners are furthest apart.
class Facet {
 public:
  Facet(std::array<Vec3, 3> corners, const Sphere* sphere) : corners_(corners), sphere_(sphere) {
    const std::array lengths{glm::distance(corners[0], corners[1]),
                             glm::distance(corners[1], corners[2]),
                             glm::distance(corners[2], corners[0])};
    std::rotate(corners_.begin(),
                corners_.begin() + (std::ranges::max_element(lengths) - lengths.begin()),
                corners_.end());
  }

  [[nodiscard]] double size() const { return glm::distance(corners_[0], corners_[1]); }
  [[nodiscard]] Vec3 middle() const {
    return onto((corners_[0] + corners_[1] + corners_[2]) / 3.0);
  }
  [[nodiscard]] Vec3 normalAt(Vec3 place) const {
    return glm::normalize(sphere_ != nullptr ? place - sphere_->center : across());
  }

  // On a sphere, by Van Oosterom and Strackee's formula.
  [[nodiscard]] double area() const {
    if (sphere_ == nullptr) return glm::length(across()) / 2;
    const Vec3 a = normalAt(corners_[0]);
    const Vec3 b = normalAt(corners_[1]);
    const Vec3 c = normalAt(corners_[2]);
    return 2 * square(sphere_->radius) *
           std::atan2(std::abs(glm::dot(a, across())) / square(sphere_->radius),
                      1 + glm::dot(a, b + c) + glm::dot(b, c));
  }

  [[nodiscard]] std::pair<Vec3, Vec3> box() const {
    const double bulge = sphere_ != nullptr ? square(size()) / (4 * sphere_->radius) : 0;
    return {glm::min(corners_[0], glm::min(corners_[1], corners_[2])) - bulge,
            glm::max(corners_[0], glm::max(corners_[1], corners_[2])) + bulge};
  }

  [[nodiscard]] std::array<Facet, 2> halves() const {
    const Vec3 between = onto((corners_[0] + corners_[1]) / 2.0);
    return {Facet({corners_[0], between, corners_[2]}, sphere_),
            Facet({between, corners_[1], corners_[2]}, sphere_)};
  }

  [[nodiscard]] Vec3 onto(Vec3 place) const {
    return sphere_ != nullptr ? sphere_->center + sphere_->radius * normalAt(place) : place;
  }

 private:
  [[nodiscard]] Vec3 across() const {
    return glm::cross(corners_[1] - corners_[0], corners_[2] - corners_[0]);
  }

  std::array<Vec3, 3> corners_;
  const Sphere* sphere_;
};

struct Part {
  Facet facet;
  std::size_t face;              // of a mesh
  std::array<bool, 2> isBare{};  // behind the facet, and in front
  double integral = 0;
  double mass = 0;  // the integral of the value's magnitude
  Vec3 moment{0};
};

void appendParts(const Facet& facet, std::size_t face, double size, std::vector<Part>& parts) {
  if (!(facet.area() > 0)) return;
  if (facet.size() <= size) return parts.push_back({facet, face});
  for (const Facet& half : facet.halves()) appendParts(half, face, size, parts);
}

std::vector<Part> partsOf(const Body& body, double size) {
  std::vector<Part> parts;
  if (const std::optional<PlacedMesh> surface = surfaceOf(body)) {
    const TriangleList& list = surface->mesh->list();
    for (std::size_t face = 0; face < list.triangles.size(); ++face) {
      const auto corner = [&](int i) {
        return surface->linear * list.vertices[list.triangles[face][i]] + surface->offset;
      };
      appendParts({{corner(0), corner(1), corner(2)}, nullptr}, face, size, parts);
    }
    return parts;
  }
  const auto& sphere = std::get<Sphere>(body);
  for (int octant = 0; octant < 8; ++octant) {
    std::array corners{sphere.center, sphere.center, sphere.center};
    for (int axis = 0; axis < 3; ++axis)
      corners[axis][axis] += (octant >> axis & 1) == 0 ? sphere.radius : -sphere.radius;
    appendParts({corners, &sphere}, 0, std::min(size, sphere.radius), parts);
  }
  return parts;
}

// Faces that are nearer than the hairline are in one place.
void findBareSides(Part& part, const Scene& scene, int index, double hairline) {
  const Vec3 middle = part.facet.middle();
  const Body& body = *scene.obstacles[index].body;
  for (const Obstacle& later : std::span(scene.obstacles).subspan(index + 1)) {
    if (std::abs(signedDistance(*later.body, middle, 2 * hairline)) < hairline) return;
  }
  if (const auto* mesh = std::get_if<MeshBody>(&body);
      mesh != nullptr && isRepeatedAt(*mesh, part.face, middle, hairline))
    return;
  if (const auto* box = std::get_if<Cuboid>(&body))
    hairline = std::min({hairline, box->size.x / 2, box->size.y / 2, box->size.z / 2});
  for (const int side : {0, 1}) {
    const Vec3 beside = middle + (2 * side - 1) * hairline * part.facet.normalAt(middle);
    part.isBare[side] = clearanceAt(scene, beside, 2 * hairline) > 0;
  }
}

// The facet whose share is most in doubt is halved first. Interval arithmetic misses no detail, so
// a piston of any size is found.
void integrate(const std::string& value, double bodyRadius, std::span<Part> parts) {
  constexpr int mostHalvings = 50'000;
  struct Leaf {
    double doubt;
    Facet facet;
    Part* part;

    bool operator<(const Leaf& other) const { return doubt < other.doubt; }
  };
  Formula formula(value, Space::Full);
  FormulaBounds bounds(formula);
  const auto sample = [&](const Facet& facet, Part& part) {
    const double share = facet.area() * formula.at(asTyped(facet.middle(), bodyRadius));
    part.integral += share;
    part.mass += std::abs(share);
    part.moment += std::abs(share) * facet.middle();
  };
  std::priority_queue<Leaf> leaves;
  const auto add = [&](const Facet& facet, Part& part) {
    const auto [low, high] = facet.box();
    const Enclosure range =
        bounds.over(asTyped(low, bodyRadius), asTyped(high, bodyRadius), Along::Nothing);
    if (range.most > range.least && facet.size() > 1e-7 * bodyRadius)
      return leaves.push({(range.most - range.least) * facet.area(), facet, &part});
    sample(facet, part);
  };
  for (Part& part : parts) add(part.facet, part);
  for (int halvings = 0; !leaves.empty(); ++halvings) {
    const Leaf leaf = leaves.top();
    leaves.pop();
    if (halvings < mostHalvings) {
      for (const Facet& half : leaf.facet.halves()) add(half, *leaf.part);
    } else {
      sample(leaf.facet, *leaf.part);
    }
  }
}

}  // namespace

std::vector<SurfaceSample> surfaceRuleOf(const Scene& scene, int obstacle, const std::string& value,
                                         double size) {
  const Body& body = *scene.obstacles[obstacle].body;
  std::vector<Part> parts = partsOf(body, size);
  parallelRows({0, static_cast<int>(parts.size())}, [&](Rows rows) {
    for (int i = rows.begin; i < rows.end; ++i)
      findBareSides(parts[i], scene, obstacle, 5e-4 * size);
  });
  std::erase_if(parts, [](const Part& part) { return !part.isBare[0] && !part.isBare[1]; });
  integrate(value, boundOf(body).radius, parts);
  std::vector<SurfaceSample> samples;
  for (const auto& [facet, face, isBare, integral, mass, moment] : parts) {
    const Vec3 place = std::isnormal(mass) ? facet.onto(moment / mass) : facet.middle();
    for (const int side : {0, 1}) {
      if (isBare[side])
        samples.push_back({place, (2.0 * side - 1) * facet.normalAt(place), facet.area(),
                           integral / facet.area()});
    }
  }
  return samples;
}

}  // namespace farwave::spatial
